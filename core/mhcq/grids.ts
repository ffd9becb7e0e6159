/** Chooses the grids: one if N is given, one that sees all the samples, or as many as a tolerance needs. */
import { type Outcome, ROUNDING } from "../call/plan.ts";
import type { Settings } from "../call/settings.ts";
import { EPSILON, largest } from "../numeric/arrays.ts";
import { fewestSteps, OVERSAMPLING } from "../quadrature/contour.ts";
import { blindSpots } from "./blind_spots.ts";
import { MANY_ROUNDINGS, outcomeOf, readingError } from "./error_parts.ts";
import { gridWarning } from "./grid_warning.ts";
import type { Passes, Problem } from "./problem.ts";
import { refine } from "./refine.ts";

/** On more samples than this, refining a method above this order has little to add, at a high price. */
const FINE_SAMPLES = { steps: 2 ** 14, order: 4 };
/** One discretisation is refused if its correction is less certain than this, relative to max|y|. */
const WORST_CORRECTION = 1e-3;
/** A grid sees the samples with this share of their own steps: a few less are no reason to double it. */
const ENOUGH_OF_OWN_STEPS = 0.9;
/** Samples take at least this many steps, so that the method's error stays below that of reading a few of them. */
const FEWEST_SAMPLE_STEPS = 32;
/** They also take this many times the fewest steps that can follow a growing kernel. */
const GROWTH_MARGIN = 4;
/** Samples are refused if the grid passes over more than this share of their area. */
const MOST_PASSED_OVER = 0.5;

export function chooseGrids(problem: Problem, settings: Settings): Passes<Outcome> {
  const { tolerance, scheme } = settings;
  const { ownSteps } = problem.signal;
  if (ownSteps === undefined) {
    return tolerance === undefined ? discretiseOnce(problem, settings) : refine(problem, settings, tolerance);
  }
  const isFine = ownSteps > FINE_SAMPLES.steps && scheme.order > FINE_SAMPLES.order;
  if (tolerance === undefined || isFine) return followSamples(problem, settings, ownSteps);
  return refine(problem, settings, tolerance);
}

/** Exactly the N steps that were asked for, with no estimate. */
function* discretiseOnce(problem: Problem, { N, correction }: Settings): Passes<Outcome> {
  const mistake = problem.split.mistake();
  const values = yield { problem, steps: N, oversampling: OVERSAMPLING };
  if (correction === "auto") checkCorrection(problem, values);
  const share = (): number => problem.operator.gain() / Math.max(largest(values), problem.leastSize);
  return { values, cause: "", warning: gridWarning(N, mistake, share) };
}

function checkCorrection({ exact, leastSize, operator }: Problem, values: Float64Array): void {
  const spoilsResult = exact.error > WORST_CORRECTION * Math.max(largest(values), leastSize);
  if (spoilsResult && exact.error > MANY_ROUNDINGS * EPSILON * largest(exact.values)) {
    throw new RangeError(`The correction is unreliable: ${operator.inversionLimit()}`);
  }
}

/** One grid that sees all the samples, and the twin on a finer one for the error. */
function* followSamples(problem: Problem, settings: Settings, ownSteps: number): Passes<Outcome> {
  const { T, N } = settings;
  const { signal, operator: { growth, mostSteps }, exact } = problem;
  const wanted = Math.max(ENOUGH_OF_OWN_STEPS * ownSteps, FEWEST_SAMPLE_STEPS, GROWTH_MARGIN * fewestSteps(growth, T));
  const steps = N * Math.max(1, Math.min(Math.ceil(wanted / N), Math.floor(mostSteps / N)));
  if (signal.features().roughness(T / steps).area > MOST_PASSED_OVER) {
    throw new RangeError(`The samples are too uneven: ${steps} equal steps pass over most of what they show`);
  }
  const values = yield { problem, steps, oversampling: OVERSAMPLING };
  const twinSteps = 2 * steps <= mostSteps ? 2 * steps : steps;
  const twinValues = yield { problem: problem.twin!(), steps: twinSteps, oversampling: OVERSAMPLING };
  const size = Math.max(largest(values), problem.leastSize);
  return outcomeOf(values, [
    readingError(problem, values, twinValues),
    { error: exact.error + 2 * EPSILON * size, cause: ROUNDING },
    ...blindSpots(problem, settings, steps, size),
  ]);
}
