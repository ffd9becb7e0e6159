/** The worst of several outcomes of one sweep. */
import type { Outcome } from "../call/plan.ts";
import { largest } from "../numeric/arrays.ts";
import type { Demand, Suspect, SweepOutcome } from "./context.ts";

export class Tally {
  /** With the largest value so far as its least size. */
  demand: Demand;
  worst: Omit<Outcome, "values"> = { cause: "" };
  suspect: Suspect | undefined;

  constructor(demand: Demand) {
    this.demand = demand;
  }

  /** Returns the outcome's values. */
  note({ values, error, cause, warning, suspect }: SweepOutcome): Float64Array {
    if (warning !== undefined) this.worst = { warning, ...this.worst };
    if (suspect && !(suspect.check <= this.suspect?.check!)) this.suspect = suspect;
    if (error === undefined) return values;
    if (!(error <= this.worst.error!)) this.worst = { ...this.worst, error, cause };
    const size = largest(values);
    if (size > this.demand.leastSize && size < Infinity) this.demand = { ...this.demand, leastSize: size };
    return values;
  }
}

/** The error that is allowed, as far as the size of the result is known. */
export function targetOf({ tolerance, leastSize }: Demand): number {
  return tolerance! * leastSize;
}

/** One shared route seldom gains more than this factor on the other. */
const MOST_GAINED = 1e4;

/** Whether the outcome misses the tolerance, as far as the size of the result is known, and another route may not. */
export function isWorthRetrying({ values, error }: SweepOutcome, { tolerance, leastSize }: Demand): boolean {
  const target = tolerance! * Math.max(leastSize, largest(values));
  return error === Infinity || error! > target && error! < MOST_GAINED * target;
}
