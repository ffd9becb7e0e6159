/** The parts of an error estimate, each with the cause to report if it is the largest. */
import { ROUNDING } from "../call/plan.ts";
import { distance, EPSILON } from "../numeric/arrays.ts";
import type { EstimatedOutcome, Problem } from "./problem.ts";

export interface ErrorPart {
  readonly error: number;
  readonly cause: string;
}

/** An error of up to this many roundings is put down to rounding. */
export const MANY_ROUNDINGS = 1e3;
/** Two readings of an input share some of their error, so their difference understates it. */
const READING_MARGIN = 4;

/** The error of the exact part. `bulk` is the size of the terms that were added up. */
export function exactPartError({ exact: { error }, operator }: Problem, bulk: number): ErrorPart {
  return { error, cause: error < MANY_ROUNDINGS * EPSILON * bulk ? ROUNDING : operator.inversionLimit() };
}

/** The error of reading the input, from the values on its signal and on that one's twin. */
export function readingError({ signal }: Problem, values: Float64Array, twinValues: Float64Array): ErrorPart {
  return { error: READING_MARGIN * distance(values, twinValues), cause: signal.source.misreading };
}

export function totalError(parts: readonly ErrorPart[]): number {
  return parts.reduce((sum, { error }) => sum + error, 0);
}

export function outcomeOf(values: Float64Array, parts: readonly ErrorPart[]): EstimatedOutcome {
  const worst = parts.reduce((a, b) => b.error > a.error ? b : a);
  return { values, error: totalError(parts), cause: worst.cause };
}
