/** The work of a sweep as plain numbers, and what a CPU or GPU backend does with it. */
import type { Formula } from "../kernels/family.ts";
import type { ComplexArray } from "../numeric/complex.ts";
import type { Contour } from "../quadrature/contour.ts";

/**
 * The sums of a job in powers of u = from/ω, exact to rounding for ω ≥ from:
 * out[row] = (1/ω) Σⱼ coefficients[row · terms + j] uʲ.
 */
export interface FarSeries {
  readonly from: number;
  readonly terms: number;
  readonly coefficients: Float64Array;
}

/** Linear functionals of F. For each ω, out[row] = Re Σᵢ matrix[row · s.length + i] F(s[i], ω). */
export interface SumJob {
  readonly type: "sums";
  readonly formula: Formula;
  /** Points of the right half-plane. */
  readonly s: ComplexArray;
  /** The numbers that each ω yields. */
  readonly outputs: number;
  readonly matrix: ComplexArray;
  /** A shorter route to the same sums, where the formula has one. */
  readonly far?: FarSeries;
}

/**
 * Weights by FFT, for grids too long for a matrix. With M = contour.size, node = c·M + l and p = node·roots + i:
 *
 *     W[node][j]          = Σᵢ F(s[p], ω) · factors[p · channels + j]
 *     X[c][n][j]          = Σₗ W[c·M + l][j] · e^(2πi·ln/M)
 *     out[n·channels + j] = scales[j] · Re Σ_c synthesis[c][n] · X[c][n mod M][j],   n = 0 … contour.steps
 */
export interface TransformJob {
  readonly type: "transform";
  readonly formula: Formula;
  readonly s: ComplexArray;
  readonly outputs: number;
  readonly contour: Contour;
  readonly roots: number;
  readonly channels: number;
  readonly factors: ComplexArray;
  readonly synthesis: readonly ComplexArray[];
  readonly scales: readonly number[];
}

export type Job = SumJob | TransformJob;

/** Runs one job for some frequencies, and fills `out` as [ω][output]. */
export interface Runner {
  (omegas: Float64Array, out: Float64Array): void | Promise<void>;
  /** Frees what the job holds, ahead of the backend's `close`. */
  release?(): void;
}

export interface Backend {
  readonly backend: "cpu" | "gpu";
  readonly precision: "f64" | "double-single";
  /** The relative rounding error of its sums. */
  readonly rounding: number;
  /** How far its outputs so far may lie from the CPU's, in absolute terms. */
  readonly deviation: number;
  /** How many evaluations of F it likes to be handed at once. Progress and aborts are seen between such batches. */
  readonly batchWork: number;
  /** What one more job costs it, in evaluations of F. */
  readonly jobWork: number;
  /** Tells it of all the frequencies that a job is about to run for. The fields above may change in response. */
  foresee?(job: Job, omegas: Float64Array): Promise<void>;
  /** Readies a job for many batches. What it takes lasts until `close`. */
  prepare(job: Job): Runner | Promise<Runner>;
  /** Releases everything. Called once, also after an error or an abort. */
  close(): void;
}
