/** Volterra equations of convolution type, such as (4.1), as convolutions with 1/F and 1/(1 − F). */
import { openInput, timesOf } from "./call/input.ts";
import type { Result } from "./call/result.ts";
import { type Options, readSettings } from "./call/settings.ts";
import { type Input, readInput } from "./inputs/input.ts";
import { reciprocal, remembering, resolvent } from "./kernels/derived.ts";
import { type Kernel, kernels } from "./kernels/kernel.ts";
import { LIMITS } from "./limits.ts";
import { convolveOnEqualSteps } from "./mhcq/mhcq.ts";
import { resultOnGrid } from "./mhcq/on_grid.ts";
import { valueAtOrigin } from "./mhcq/origin.ts";
import { peel } from "./mhcq/singular.ts";
import { checkChoice } from "./validate.ts";

/**
 * The options of {@link convolve}, and the kind of equation.
 *
 * @example
 * ```ts
 * import { fractional, solveVolterra, type VolterraOptions } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const options: VolterraOptions = { kind: 1, T: 1 };
 * const { y } = solveVolterra(fractional(1), "sin(t)", options); // ∫u = sin t
 * ok(Math.abs(y.at(-1)! - Math.cos(1)) < 1e-10);
 * ```
 */
export interface VolterraOptions extends Options {
  /** 1 solves f ∗ u = a, and 2 solves u = a + f ∗ u. */
  kind: 1 | 2;
}

/**
 * Solves f ∗ u = a (first kind) or u = a + f ∗ u (second kind). The solution u comes back as `y`.
 *
 * @example
 * ```ts
 * import { exponential, solveVolterra } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = solveVolterra(exponential(0), "1", { kind: 2, T: 10 }); // u = 1 + ∫u
 * ok(Math.abs(y.at(-1)! / Math.exp(10) - 1) < 1e-10);
 * ```
 *
 * @throws {RangeError} If the equation has no bounded solution.
 * @throws {AccuracyError} If the tolerance is out of reach.
 */
export function solveVolterra(kernel: Kernel, a: Input, options: VolterraOptions): Result {
  const model = kernels.open(kernel);
  const input = readInput(a);
  const settings = readSettings(options, ["kind"], input.extent);
  const kind = checkChoice("Option kind", options.kind, [1, 2]);
  const inverse = remembering(kind === 1 ? reciprocal(model) : resolvent(model));
  const signal = openInput("The right-hand side a", input, settings, settings.tolerance !== undefined);

  const asymptote = inverse.asymptote(settings.T);
  if (!(asymptote.order <= LIMITS.fractionalOrder) || !Number.isFinite(asymptote.coefficient)) {
    throw new RangeError(
      `The equation has no bounded solution in general: ${kind === 1 ? "F" : "1 − F"} vanishes faster ` +
        "than any power of s, as for a diffusion or a delay",
    );
  }
  const origin = valueAtOrigin(asymptote, signal, settings, 0);
  if (origin.power !== undefined) {
    const [needed, found] = [asymptote.order, origin.power].map((power) => Number(power.toPrecision(4)));
    throw new RangeError(
      `The equation has no bounded solution: with this kernel, a must vanish like t^${needed} at the lower limit, but ` +
        (found === 0 ? `a(0) = ${signal.value(0)}` : `it starts like t^${found}`),
    );
  }
  const peeled = peel(signal, settings);
  for (const { start, phi: { coefficients } } of peeled.terms) {
    const isJump = coefficients[0] !== 0;
    if (start > 0 && asymptote.order > (isJump ? 0 : 1)) {
      const where = Number(start.toPrecision(12));
      throw new RangeError(`The equation has no bounded solution: a has a ${isJump ? "jump" : "kink"} at t = ${where}`);
    }
  }
  const task = { kernel: inverse, signal, peeled, settings, omitted: 0 };
  return resultOnGrid(convolveOnEqualSteps, task, origin, timesOf(input, settings));
}
