/** One convolution, ready to be discretised. A kernel on a grid and a family of kernels at T both fit. */
import type { Signal } from "../inputs/signal.ts";
import type { Resonance } from "../inversion/behaviour.ts";
import { accumulate, type Estimate } from "../numeric/arrays.ts";
import type { Growth } from "../quadrature/contour.ts";
import type { Split } from "./correction.ts";

/** The kernel's side of a problem. */
export interface Operator {
  readonly growth: Growth;
  /** The relative rounding error of the quadrature's arithmetic. */
  readonly rounding: number;
  /** Every grid must have a multiple of this many steps. */
  readonly outputSteps: number;
  /** Refinement goes past this many steps only when success is in sight, and never past `mostSteps`. */
  readonly cheapSteps: number;
  readonly mostSteps: number;
  /** How the kernel rings above a frequency. */
  ringing(above: number): Resonance | undefined;
  /** About how large a result an input of size 1 gives. */
  gain(): number;
}

export interface Problem {
  readonly signal: Signal;
  readonly split: Split;
  readonly operator: Operator;
  /** The part of the outputs that needs no quadrature: f ∗ φ and any initial terms. */
  readonly exact: Estimate;
  /** A size that max|y| is known to reach apart from the outputs. */
  readonly leastSize: number;
  /** The same problem on the twin of the signal. */
  twin?(): Problem;
}

/** A request for HCQ[g − φ] at the outputs. The caller answers it, at once or asynchronously. */
export interface Pass {
  readonly split: Split;
  readonly steps: number;
  /** Nodes of the contour for each step. */
  readonly oversampling: number;
}

export interface Outcome {
  readonly values: Float64Array;
  readonly error?: number;
  /** The largest source of the error. */
  readonly cause: string;
}

/** Yields the passes that it needs and is sent their results, so that it serves sweeps on a GPU too. */
export type Passes<Value> = Generator<Pass, Value, Float64Array>;

/** MHCQ at the outputs, on one grid. */
export function* solve({ split, exact }: Problem, steps: number, oversampling: number): Passes<Float64Array> {
  return accumulate(yield { split, steps, oversampling }, exact.values);
}
