/** The convolution (1.1). For MHCQ, the paper's method, read on in mhcq/mhcq.ts. */
import { resultOf } from "./call/plan.ts";
import type { Result } from "./call/result.ts";
import { type Options, readSettings, readVariableSettings } from "./call/settings.ts";
import { type Input, readInput } from "./inputs/input.ts";
import { remembering } from "./kernels/derived.ts";
import type { Kernel } from "./kernels/kernel.ts";
import { isGivenInTime, openKernel } from "./kernels/time_domain.ts";
import { chooseRoute } from "./route.ts";

/**
 * y(t) = ∫₀ᵗ f(t − τ) g(τ) dτ at t = nT/N for n = 0 … N, in O(N log N), or at any `times`.
 *
 * @example
 * ```ts
 * import { convolve, fractional } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { t, y, error } = convolve(fractional(0.5), "t", { T: 4, N: 8, tolerance: 1e-12 });
 * ok(Math.abs(y[8] - 4 / 3 * Math.sqrt(t[8] ** 3 / Math.PI)) <= error!);
 * ```
 *
 * @throws {AccuracyError} If the tolerance is out of reach.
 */
export function convolve(kernel: Kernel, g: Input, options: Options = {}): Result {
  const model = openKernel(kernel);
  const input = readInput(g);
  const settings = isGivenInTime(model)
    ? readVariableSettings(options, [], input.extent ?? model.input.extent, "a kernel given in time")
    : readSettings(options, ["times"], input.extent);
  const f = isGivenInTime(model) ? model : remembering(model);
  return resultOf(chooseRoute({ kernel: f, input, name: "The input g", settings, omitted: 0 }), settings);
}
