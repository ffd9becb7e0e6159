/** What MHCQ and the choice of its grids say to each other. */
import type { Outcome } from "../call/plan.ts";
import type { Signal } from "../inputs/signal.ts";
import type { Estimate } from "../numeric/arrays.ts";
import type { Split } from "./correction.ts";
import type { Operator } from "./operator.ts";

/** One convolution, ready to be discretised. */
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

/** A request for MHCQ on one grid: `exact` + HCQ[g − φ] at the outputs. */
export interface Pass {
  readonly problem: Problem;
  readonly steps: number;
  /** Nodes of the contour for each step. */
  readonly oversampling: number;
}

/** Yields the passes that it needs and is sent their values, at once or, in a sweep, when a GPU has them. */
export type Passes<Value> = Generator<Pass, Value, Float64Array>;

export type EstimatedOutcome = Outcome & Estimate;
