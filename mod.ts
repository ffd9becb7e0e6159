/**
 * Convolution quadrature with derivatives: y(t) = ∫₀ᵗ f(t − τ) g(τ) dτ from the Laplace transform of the kernel f. The
 * method is that of Ren, Ma and Liu, "A convolution quadrature using derivatives and its application" (2024).
 *
 * - {@link convolve}, {@link caputo} and {@link solveVolterra} compute to a tolerance, or with N steps.
 * - {@link solveFde} solves fractional differential equations, and systems of them.
 * - Kernels: {@link exponential}, {@link fractional}, {@link besselJ}, and {@link laplace} or {@link timeDomain} for
 *   your own.
 * - Inputs: an expression in `t`, a function, {@link derivatives} or {@link samples}.
 * - {@link sweep} and {@link sweepWeights} take many frequencies at once, on the CPU or with WebGPU.
 * - {@link hankel} is the Hankel transform, on the same backends.
 * - {@link hermite}, {@link radau}, {@link bdf}, {@link weights} and {@link solveIvp} show the methods themselves.
 *
 * @example
 * ```ts
 * import { convolve, fractional } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = convolve(fractional(0.5), "1", { T: Math.PI }); // the half-integral of 1 is 2√(t/π)
 * ok(Math.abs(y.at(-1)! - 2) < 1e-12);
 * ```
 *
 * @module
 */

export { caputo } from "./core/caputo.ts";
export { convolve } from "./core/convolve.ts";
export { type FdeOptions, solveFde } from "./core/fde.ts";
export { type IvpResult, solveIvp } from "./core/ivp.ts";
export { solveVolterra, type VolterraOptions } from "./core/volterra.ts";
export { weights } from "./core/weights.ts";
export { hankel, sweep, type SweepControls, type SweepReport, sweepWeights } from "./gpu/sweep.ts";

export { besselJ } from "./core/kernels/bessel.ts";
export { besselFamily } from "./core/kernels/bessel_family.ts";
export { exponential } from "./core/kernels/exponential.ts";
export type { Family } from "./core/kernels/family.ts";
export { fractional } from "./core/kernels/fractional.ts";
export type { Kernel } from "./core/kernels/kernel.ts";
export { laplace, type LaplaceHints } from "./core/kernels/laplace.ts";
export { laplaceFamily } from "./core/kernels/laplace_family.ts";
export { timeDomain } from "./core/kernels/time_domain.ts";

export { derivatives } from "./core/inputs/derivatives.ts";
export type { Input, PreparedInput } from "./core/inputs/input.ts";
export { samples } from "./core/inputs/samples.ts";

export { bdf } from "./core/methods/bdf.ts";
export { hermite, type HermiteMethod } from "./core/methods/hermite.ts";
export type { Method } from "./core/methods/method.ts";
export { radau } from "./core/methods/radau.ts";

export type { Complex } from "./core/numeric/complex.ts";
export { AccuracyError, type Result } from "./core/call/result.ts";
export type { GridOptions, Options } from "./core/call/settings.ts";
