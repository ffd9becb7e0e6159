/** Doubles the grid until the estimated error meets a tolerance, or clearly will not. */
import { type Outcome, ROUNDING } from "../call/plan.ts";
import type { Settings } from "../call/settings.ts";
import { distance, EPSILON, largest } from "../numeric/arrays.ts";
import { blindSpots } from "./blind_spots.ts";
import { firstSteps, isWorthDoubling, type Progress } from "./budget.ts";
import { Convergence } from "./convergence.ts";
import { type ErrorPart, exactPartError, MANY_ROUNDINGS, outcomeOf, readingError, totalError } from "./error_parts.ts";
import type { EstimatedOutcome, Passes, Problem } from "./problem.ts";

/** Nodes of the contour for each step. They alternate, so that aliasing does not cancel between successive grids. */
const OVERSAMPLINGS = [12, 14];
/** An error that has stopped falling is put down to rounding up to this many roundings. */
const STALLED_ROUNDINGS = 1e7;
/** An error has stopped falling once it keeps this share of what it was. */
const STALLED_SHARE = 1 / 2;

export function* refine(problem: Problem, settings: Settings, tolerance: number): Passes<Outcome> {
  const { exact, operator } = problem;
  const convergence = new Convergence(settings.scheme.order);
  const reading = new ReadingCheck(problem);
  const fadingErrors: number[] = [];
  let best: EstimatedOutcome | undefined;
  for (let steps = firstSteps(problem, settings, tolerance), level = 0;; steps *= 2, level++) {
    const values = yield { problem, steps, oversampling: OVERSAMPLINGS[level % OVERSAMPLINGS.length] };
    const size = Math.max(largest(values), problem.leastSize);
    if (!Number.isFinite(size)) return { values, error: Infinity, cause: "overflow" };
    const bulk = size + largest(exact.values);
    const difference = convergence.add(values, bulk);
    if (difference === Infinity) continue;

    const isStalled = difference > STALLED_SHARE * (fadingErrors.at(-2) ?? Infinity);
    const rounding = operator.rounding * bulk;
    const isRounding = difference < (isStalled ? STALLED_ROUNDINGS : MANY_ROUNDINGS) * rounding;
    const lasting = lastingParts(problem, values, bulk);
    const blind = blindSpots(problem, settings, steps, size);
    const fading = [{ error: difference, cause: slowCause(problem, settings, steps, blind[0], isRounding) }, ...blind];
    fadingErrors.push(totalError(fading));

    const target = tolerance * size;
    const floor = totalError(lasting) + reading.lasting;
    const progress: Progress = { steps, fadingErrors, floor, target, rounding, isStalled };
    const isLast = !isWorthDoubling(problem, settings, progress);
    const mayEnd = isLast || totalError(fading) + floor <= target;
    yield* reading.update(values, steps, mayEnd);

    const outcome = outcomeOf(values, [...lasting, ...fading, ...reading.parts]);
    if (outcome.error <= target) return outcome;
    if (!best || outcome.error <= best.error) best = outcome;
    if (!isLast) continue;
    // Only the last level has the whole estimate, and shows what did not go away.
    const unseen = best === outcome ? 0 : totalError(reading.parts);
    return { ...best, error: best.error + unseen, cause: outcome.cause };
  }
}

/** The errors that no finer grid reduces. `bulk` is the size of the terms that were added up. */
function lastingParts(problem: Problem, values: Float64Array, bulk: number): ErrorPart[] {
  const { operator, exact } = problem;
  const rounding = 2 * EPSILON * bulk + operator.rounding * distance(values, exact.values);
  return [{ error: rounding, cause: ROUNDING }, exactPartError(problem, bulk)];
}

/** The error of reading the input. It costs a pass on the twin, so it is put off until refinement may end. */
class ReadingCheck {
  /** The latest measurement, if there is one. */
  parts: readonly ErrorPart[] = [];
  /** How much of it will stay on finer grids. */
  lasting = 0;
  readonly #problem: Problem;

  constructor(problem: Problem) {
    this.#problem = problem;
  }

  *update(values: Float64Array, steps: number, mayEnd: boolean): Passes<void> {
    const problem = this.#problem;
    const isFixed = !problem.signal.source.isKnownEverywhere;
    const isDue = mayEnd || isFixed || this.parts.length > 0;
    if (!problem.twin || !isDue) return;
    const twinValues = yield { problem: problem.twin(), steps, oversampling: OVERSAMPLINGS[0] };
    const part = readingError(problem, values, twinValues);
    // Part of it may be the twin's own quadrature error, which falls.
    const isStalled = part.error > STALLED_SHARE * (this.parts[0]?.error ?? Infinity);
    this.lasting = isFixed || isStalled ? part.error : 0;
    this.parts = [part];
  }
}

function slowCause(problem: Problem, settings: Settings, steps: number, rough: ErrorPart, isRounding: boolean): string {
  if (rough.error > 0) return rough.cause;
  if (isRounding) return ROUNDING;
  const suspect = problem.signal.source.suspicion;
  return `${settings.scheme.name} has not converged in ${steps} steps; ${suspect}, or T is too long for the method`;
}
