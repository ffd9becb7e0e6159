/** Radau IIA, the Runge–Kutta method behind the paper's RKCQ. */
import { checkInteger } from "../validate.ts";
import { type Method, methods } from "./method.ts";
import { pade } from "./pade.ts";

const R = Math.sqrt(6);

/** The Butcher matrices. A row sums to its stage's time, and the last row holds the weights. */
const TABLEAUX: readonly (readonly (readonly number[])[])[] = [
  [[1]],
  [[5 / 12, -1 / 12], [3 / 4, 1 / 4]],
  [
    [(88 - 7 * R) / 360, (296 - 169 * R) / 1800, (-2 + 3 * R) / 225],
    [(296 + 169 * R) / 1800, (88 + 7 * R) / 360, (-2 - 3 * R) / 225],
    [(16 - R) / 36, (16 + R) / 36, 1 / 9],
  ],
];

/**
 * The Radau IIA method with 1 to 3 stages, of order 2·stages − 1. It reads g at the stage times and needs no
 * derivative.
 *
 * @example
 * ```ts
 * import { convolve, exponential, radau } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = convolve(exponential(0), "cos(t)", { T: 1, N: 16, method: radau(3) });
 * ok(Math.abs(y[16] - Math.sin(1)) < 1e-10);
 * ```
 */
export function radau(stages: number): Method {
  const A = TABLEAUX[checkInteger("The number of stages", stages, 1, 3) - 1];
  const name = `radau(${stages})`;
  const { delta1, scheme } = pade(stages - 1);
  const channels = A.map((row, j) => ({
    derivative: 0,
    lag: j === stages - 1 ? 0 : row.reduce((rest, a) => rest - a, 1),
  }));

  // A step adds h Σⱼ qⱼ(z) gⱼ with q = Σ zᵐ bᵀAᵐ. The product −Δ₁qⱼ is a polynomial, so its series ends.
  const series = [A[stages - 1]];
  for (let m = 1; m < stages; m++) {
    series.push(A.map((_, j) => series[m - 1].reduce((sum, b, i) => sum + b * A[i][j], 0)));
  }
  const numerators = A.map((_, j) => [
    series.map((_, m) => series.slice(0, m + 1).reduce((sum, q, i) => sum - q[j] * delta1[m - i], 0)),
  ]);
  return methods.register({ name, order: scheme.order }, { ...scheme, name, channels, firstNode: 1, numerators });
}
