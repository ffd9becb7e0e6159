/** The weights (2.10) of one kernel. */
import type { Kernel, KernelModel } from "./kernels/kernel.ts";
import { isGivenInTime, openKernel } from "./kernels/time_domain.ts";
import { LIMITS } from "./limits.ts";
import { chooseContour } from "./quadrature/contour.ts";
import { Symbols } from "./quadrature/symbols.ts";
import { channelScales, weightWriter } from "./quadrature/trapezoid.ts";
import { checkResult } from "./call/result.ts";
import { type Grid, type GridOptions, readGrid } from "./call/settings.ts";

/**
 * The first rows of the matrices W₀ … W_N of (2.10). Entry `[n][j]` multiplies g⁽ʲ⁾ itself, so that (2.11) reads
 * y(tₙ) ≈ Σₘ Σⱼ `W[m][j]` g⁽ʲ⁾(tₙ₋ₘ). For Radau IIA it multiplies g at stage j of the step that ends at tₙ₋ₘ.
 *
 * @example
 * ```ts
 * import { exponential, hermite, weights } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const W = weights(exponential(0), { T: 1, N: 4, method: hermite(1) });
 * ok(Math.abs(W[2][0] - 0.25) < 1e-14); // a plain integral weighs inner nodes by h
 * ```
 */
export function weights(kernel: Kernel, options: GridOptions): Float64Array[] {
  const model = openKernel(kernel);
  if (isGivenInTime(model)) {
    throw new TypeError("The weights (2.10) need a transform, and this kernel is given in time");
  }
  const grid = readGrid(options, [], LIMITS.steps);
  const all = flatWeights(model, grid), channels = grid.scheme.channels.length;
  return Array.from({ length: grid.N + 1 }, (_, n) => all.subarray(n * channels, (n + 1) * channels));
}

/** The weights of one kernel, as [n][j]. */
function flatWeights(kernel: KernelModel, { T, N, scheme }: Grid): Float64Array {
  const contour = chooseContour(scheme, kernel.behaviour(T).growth, T, N);
  const symbols = new Symbols(kernel.transform, scheme, contour, T / N), channels = scheme.channels.length;
  const out = new Float64Array((N + 1) * channels);
  weightWriter(contour, channelScales(scheme, T / N))(out, (coset, rows) => {
    for (let first = 0; first < contour.size; first += symbols.block) symbols.store(coset, first, rows, first);
  });
  return checkResult(out, (index) => `The weight W[${Math.floor(index / channels)}]`);
}
