/** Chooses the grids: one if N is given, one that sees all the samples, or as many as a tolerance needs. */
import { distance, EPSILON, largest } from "../numeric/arrays.ts";
import { fewestSteps } from "../quadrature/contour.ts";
import { blindSpots } from "./blind_spots.ts";
import { type Outcome, type Passes, type Problem, solve } from "./problem.ts";
import { refine } from "./refine.ts";
import type { Settings } from "../call/settings.ts";
import { INVERSION, READING, READING_MARGIN, ROUNDING, summed } from "./shares.ts";

export function* approximate(problem: Problem, settings: Settings): Passes<Outcome> {
  const { tolerance } = settings;
  if (problem.signal.source === "data") {
    // On many samples, refining a method of high order has little to add, at a high price.
    const isFine = problem.signal.features().steps > 2 ** 14 && settings.scheme.order > 4;
    if (tolerance === undefined || isFine) return yield* followData(problem, settings);
  }
  if (tolerance !== undefined) return yield* refine(problem, settings, tolerance);
  const values = yield* solve(problem, settings.N, 8);
  if (settings.correction === "auto" && problem.exact.error > 1e-3 * Math.max(largest(values), problem.leastSize)) {
    const bulk = largest(problem.exact.values);
    if (problem.exact.error > 1e3 * EPSILON * bulk) throw new RangeError(`The correction is unreliable: ${INVERSION}`);
  }
  return { values, cause: "" };
}

/** Samples: one grid that sees them all, and the twin on a finer one for the error. */
function* followData(problem: Problem, settings: Settings): Passes<Outcome> {
  const { T, N } = settings;
  const { signal, operator: { growth, mostSteps }, exact } = problem;
  const wanted = Math.max(0.9 * signal.features().steps, 32, 4 * fewestSteps(growth, T));
  const steps = N * Math.max(1, Math.min(Math.ceil(wanted / N), Math.floor(mostSteps / N)));
  if (signal.features().roughness(T / steps).area > 0.5) {
    throw new RangeError(`The samples are too uneven: ${steps} equal steps pass over most of what they show`);
  }
  const values = yield* solve(problem, steps, 8);
  const other = yield* solve(problem.twin!(), 2 * steps <= mostSteps ? 2 * steps : steps, 8);
  const size = Math.max(largest(values), problem.leastSize), blind = blindSpots(problem, settings, steps, size);
  const reading = { error: READING_MARGIN * distance(values, other), cause: READING.data };
  return summed(values, [reading, { error: exact.error + 2 * EPSILON * size, cause: ROUNDING }, ...blind]);
}
