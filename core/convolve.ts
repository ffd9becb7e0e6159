/** The convolution (1.1) by MHCQ. */
import { openInput, timesOf } from "./call/input.ts";
import type { Result } from "./call/result.ts";
import { type Options, readSettings } from "./call/settings.ts";
import { type Input, readInput } from "./inputs/input.ts";
import { remembering } from "./kernels/derived.ts";
import { type Kernel, type KernelModel, kernels } from "./kernels/kernel.ts";
import { convolveOnEqualSteps } from "./mhcq/mhcq.ts";
import { resultOnGrid } from "./mhcq/on_grid.ts";
import { originOf } from "./mhcq/origin.ts";
import { peel } from "./mhcq/singular.ts";

/**
 * y(t) = ∫₀ᵗ f(t − τ) g(τ) dτ at t = nT/N for n = 0 … N, in O(N log N).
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
  return convolveOmitting(kernels.open(kernel), g, options, 0);
}

/** The same, for g less its Taylor terms below the degree `omitted`. */
export function convolveOmitting(kernel: KernelModel, g: Input, options: Options, omitted: number): Result {
  const input = readInput(g);
  const settings = readSettings(options, [], input.extent);
  const signal = openInput("The input g", input, settings, settings.tolerance !== undefined);
  const task = { kernel: remembering(kernel), signal, peeled: peel(signal, settings), settings, omitted };
  return resultOnGrid(convolveOnEqualSteps, task, originOf(task), timesOf(input, settings));
}
