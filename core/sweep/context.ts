/** What the parts of one sweep share, and what they say to each other. */
import type { FamilyModel } from "../kernels/family.ts";
import type { Estimate } from "../numeric/arrays.ts";
import type { Outcome } from "../call/plan.ts";
import type { Backend } from "./backend.ts";
import type { Watch } from "./watch.ts";
import type { Stretch, Survey } from "./survey.ts";

export interface Context {
  readonly family: FamilyModel;
  readonly T: number;
  readonly survey: Survey;
  readonly backend: Backend;
  readonly watch: Watch;
}

/** How well some members are wanted. */
export interface Demand {
  readonly tolerance: number | undefined;
  /** A size that max|y| is known to reach elsewhere in the sweep. */
  readonly leastSize: number;
}

/** The member whose check sum is furthest from 0. It may not be what the survey took it for. */
export interface Suspect {
  readonly omega: number;
  readonly check: number;
}

export interface Findings extends Estimate {
  readonly suspect?: Suspect;
}

export interface SweepOutcome extends Outcome {
  readonly suspect?: Suspect;
}

/** Solves members that share a contour. The stretches cover them, and count from the first. */
export interface Solver {
  run(omegas: Float64Array, stretches: readonly Stretch[], demand: Demand): Promise<SweepOutcome>;
}

export interface PricedSolver extends Solver {
  /** About how many evaluations of F it would take. */
  work(omegas: Float64Array, stretches: readonly Stretch[], tolerance: number): number;
}
