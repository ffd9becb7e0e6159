/** The Caputo derivative. */
import { resultOf } from "./call/plan.ts";
import type { Result } from "./call/result.ts";
import { type Options, readSettings } from "./call/settings.ts";
import { type Input, readInput } from "./inputs/input.ts";
import { powerKernel } from "./kernels/fractional.ts";
import { LIMITS } from "./limits.ts";
import { chooseRoute } from "./route.ts";
import { checkNumber } from "./validate.ts";

/**
 * The Caputo derivative of order α > 0: the Riemann–Liouville derivative of g less its Taylor terms of degree below α.
 * For a smooth g that is the fractional integral of order m − α of g⁽ᵐ⁾, with m = ⌈α⌉.
 *
 * @example
 * ```ts
 * import { caputo } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = caputo(0.5, "2 + t", { T: 1 }); // the constant drops out
 * ok(Math.abs(y.at(-1)! - 2 / Math.sqrt(Math.PI)) < 1e-12);
 * ```
 *
 * @throws {AccuracyError} If the tolerance is out of reach.
 */
export function caputo(alpha: number, g: Input, options: Options = {}): Result {
  const most = LIMITS.fractionalOrder;
  checkNumber("The order alpha", alpha, `above 0 and at most ${most}`, (x) => x > 0 && x <= most);
  const input = readInput(g);
  const settings = readSettings(options, ["times"], input.extent);
  const kernel = powerKernel(-alpha);
  return resultOf(chooseRoute({ kernel, input, name: "The input g", settings, omitted: Math.ceil(alpha) }), settings);
}
