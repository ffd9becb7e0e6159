/** Backward differentiation, the multistep method behind the paper's BDFCQ. */
import { checkInteger } from "../validate.ts";
import { type Method, methods } from "./method.ts";

/**
 * The backward differentiation formula of order 1 or 2. Higher orders are not A-stable.
 *
 * @example
 * ```ts
 * import { bdf, convolve, exponential } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = convolve(exponential(0), "cos(t)", { T: 1, N: 1000, method: bdf(2) });
 * ok(Math.abs(y[1000] - Math.sin(1)) < 1e-6);
 * ```
 */
export function bdf(order: number): Method {
  const name = `bdf(${checkInteger("The order of BDF", order, 1, 2)})`;
  return methods.register({ name, order }, {
    name,
    order,
    errorConstant: 1 / (order + 1),
    channels: [{ derivative: 0, lag: 0 }],
    firstNode: 0,
    // P = δ(ζ) − z, with δ = w or w + w²/2.
    characteristic: [[0, -1], [1], [1 / 2]].slice(0, order + 1),
    numerators: [[[-1]]],
    decay: (z) => order === 1 ? 1 - z : 2 - Math.sqrt(1 + 2 * z),
  });
}
