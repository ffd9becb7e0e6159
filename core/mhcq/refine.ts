/** Doubles the grid until the estimated error meets a tolerance, or clearly will not. */
import { distance, EPSILON, largest } from "../numeric/arrays.ts";
import { blindSpots } from "./blind_spots.ts";
import { firstSteps, isInSight, reachOf } from "./budget.ts";
import { Convergence } from "./convergence.ts";
import type { EstimatedOutcome, Outcome, Passes, Problem } from "./problem.ts";
import type { Settings } from "../call/settings.ts";
import { type ErrorPart, exactPartError, outcomeOf, readingError, ROUNDING, totalError } from "./error_parts.ts";

export function* refine(problem: Problem, settings: Settings, tolerance: number): Passes<Outcome> {
  const { exact, operator } = problem, convergence = new Convergence(settings.scheme.order);
  const errors: number[] = [];
  let best: EstimatedOutcome | undefined, reading: ErrorPart | undefined, lastingReading = 0;
  for (let steps = firstSteps(problem, settings, tolerance), level = 0;; steps *= 2, level++) {
    // The contour differs from level to level, so that its aliasing does not cancel in their difference.
    const values = yield { problem, steps, oversampling: level % 2 === 0 ? 12 : 14 };
    const size = Math.max(largest(values), problem.leastSize), bulk = size + largest(exact.values);
    if (!Number.isFinite(size)) return { values, error: Infinity, cause: "overflow" };
    const target = tolerance * size, difference = convergence.add(values, bulk);
    if (difference === Infinity) continue;

    const stalled = errors.length > 1 && difference > errors[errors.length - 2] / 2;
    const lasting = [
      { error: 2 * EPSILON * bulk + operator.rounding * distance(values, exact.values), cause: ROUNDING },
      exactPartError(problem, bulk),
    ];
    const blind = blindSpots(problem, settings, steps, size);
    const isRounding = difference < (stalled ? 1e7 : 1e3) * operator.rounding * bulk;
    const fading = [{ error: difference, cause: slowCause(problem, settings, steps, blind, isRounding) }, ...blind];
    errors.push(totalError(fading));
    const floor = totalError(lasting) + lastingReading, remaining = errors[errors.length - 1];
    // Rounding errors average out slowly on finer grids, which is worth trying when the target is near.
    const noisy = stalled && remaining < 1e5 * operator.rounding * bulk &&
      (remaining > 30 * target || 4 * steps >= operator.cheapSteps);
    const last = noisy || remaining < floor / 4 || 2 * steps > operator.mostSteps ||
      steps >= operator.cheapSteps && !isInSight(errors, target - floor, steps, reachOf(problem, settings));
    const isData = !problem.signal.source.isKnownEverywhere;
    if (problem.twin && (last || remaining + floor <= target || reading || isData)) {
      const { error, cause } = readingError(
        problem,
        values,
        yield { problem: problem.twin(), steps, oversampling: 12 },
      );
      // Part of it may be the twin's own quadrature error. It counts as lasting once it stops falling.
      lastingReading = isData || reading && error > reading.error / 2 ? error : 0;
      reading = { error, cause };
    }

    const outcome = outcomeOf(values, [...lasting, ...fading, ...(reading ? [reading] : [])]);
    if (outcome.error <= target) return outcome;
    if (!best || outcome.error <= best.error) best = outcome;
    if (last) {
      // Only the last level has the whole estimate, and shows what did not go away.
      return { ...best, error: best.error + (best === outcome ? 0 : reading?.error ?? 0), cause: outcome.cause };
    }
  }
}

function slowCause(
  problem: Problem,
  settings: Settings,
  steps: number,
  [rough]: readonly ErrorPart[],
  isRounding: boolean,
): string {
  if (rough.error > 0) return rough.cause;
  if (isRounding) return ROUNDING;
  const suspect = problem.signal.source.suspicion;
  return `${settings.scheme.name} has not converged in ${steps} steps; ${suspect}, or T is too long for the method`;
}
