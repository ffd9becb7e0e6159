/** Chooses the grids: one if N is given, or as many as a tolerance needs. */
import { accumulate, distance, EPSILON, largest } from "../numeric/arrays.ts";
import { fewestSteps } from "../quadrature/contour.ts";
import { blindSpots, type Share } from "./blind_spots.ts";
import { Convergence } from "./convergence.ts";
import type { Outcome, Pass, Problem } from "./problem.ts";
import type { Settings } from "./settings.ts";

/** Yields the passes that it needs and is sent their results, so that it serves sweeps on a GPU too. */
export type Passes<Value> = Generator<Pass, Value, Float64Array>;

/** Two readings of an input share some of their error, so their difference understates it. */
const READING_MARGIN = 4;

export function* approximate(problem: Problem, settings: Settings): Passes<Outcome> {
  if (settings.tolerance !== undefined) return yield* refine(problem, settings, settings.tolerance);
  if (problem.signal.source === "data") return yield* followData(problem, settings);
  const values = yield* solve(problem, settings.N, 8);
  if (settings.correction === "auto" && problem.exact.error > 1e-3 * Math.max(largest(values), problem.leastSize)) {
    const bulk = largest(problem.exact.values);
    if (problem.exact.error > 1e3 * EPSILON * bulk) throw new RangeError(`The correction is unreliable: ${INVERSION}`);
  }
  return { values, cause: "" };
}

function* solve({ split, exact }: Problem, steps: number, oversampling: number): Passes<Float64Array> {
  return accumulate(yield { split, steps, oversampling }, exact.values);
}

/** Samples without a tolerance: one grid that sees them all, and the twin on a finer one for the error. */
function* followData(problem: Problem, { T, N }: Settings): Passes<Outcome> {
  const { signal, operator: { growth, mostSteps }, exact } = problem;
  const wanted = Math.max(0.9 * signal.features().steps, 32, 4 * fewestSteps(growth, T));
  const steps = N * Math.max(1, Math.min(Math.ceil(wanted / N), Math.floor(mostSteps / N)));
  const values = yield* solve(problem, steps, 8);
  const other = yield* solve(problem.twin!(), 2 * steps <= mostSteps ? 2 * steps : steps, 8);
  return { values, error: READING_MARGIN * distance(values, other) + exact.error, cause: "" };
}

function* refine(problem: Problem, settings: Settings, tolerance: number): Passes<Outcome> {
  const { exact, operator } = problem, convergence = new Convergence(settings.scheme.order);
  const errors: number[] = [];
  let best: Required<Outcome> | undefined, reading: Share | undefined;
  for (let steps = firstSteps(problem, settings, tolerance), level = 0;; steps *= 2, level++) {
    // The contour differs from level to level, so that its aliasing does not cancel in their difference.
    const values = yield* solve(problem, steps, level % 2 === 0 ? 12 : 14);
    const size = Math.max(largest(values), problem.leastSize), bulk = size + largest(exact.values);
    if (!Number.isFinite(size)) return { values, error: Infinity, cause: "overflow" };
    const target = tolerance * size, difference = convergence.add(values, bulk);
    if (difference === Infinity) continue;

    const stalled = errors.length > 1 && difference > errors[errors.length - 2] / 2;
    const lasting = [
      { error: 2 * EPSILON * bulk + operator.rounding * distance(values, exact.values), cause: ROUNDING },
      { error: exact.error, cause: exact.error < 1e3 * EPSILON * bulk ? ROUNDING : INVERSION },
    ];
    const fading = [
      { error: difference, cause: slowCause(problem, settings, steps, stalled || difference < 1e3 * EPSILON * bulk) },
      ...blindSpots(problem, settings, steps, size),
    ];
    errors.push(total(fading));
    const floor = total(lasting) + (reading?.error ?? 0), remaining = errors[errors.length - 1];
    const noisy = stalled && remaining < 1e5 * operator.rounding * bulk;
    const last = noisy || remaining < floor / 4 || 2 * steps > operator.mostSteps ||
      steps >= operator.cheapSteps && !isInSight(errors, target - floor, steps, reachOf(problem, settings));
    if (problem.twin && (last || remaining + floor <= target || problem.signal.source === "data")) {
      const other = yield* solve(problem.twin(), steps, 12);
      reading = { error: READING_MARGIN * distance(values, other), cause: READING[problem.signal.source] };
    }

    const shares = [...lasting, ...fading, ...(reading ? [reading] : [])], error = total(shares);
    const { cause } = shares.reduce((a, b) => b.error > a.error ? b : a);
    if (error <= target) return { values, error, cause };
    if (!best || error < best.error || best.error === Infinity) best = { values, error, cause };
    if (last) return { ...best, error: best.error + (best.values === values ? 0 : reading?.error ?? 0) };
    // Part of the twin's difference may be quadrature error, so it is measured again, unless it is far too large.
    if (reading && reading.error < 8 * remaining && problem.signal.source !== "data") reading = undefined;
  }
}

const ROUNDING = "rounding errors are that large; the result may be a small difference of large terms";
const INVERSION = "the transform cannot be inverted that well; it may cancel, hold a delay, or oscillate very fast";
const READING = {
  formula: "",
  interpolant: "the values of the function do not determine its derivatives that well; try it as an expression",
  data: "the samples do not determine the input that well",
};

function total(shares: readonly Share[]): number {
  return shares.reduce((sum, { error }) => sum + error, 0);
}

function slowCause(problem: Problem, settings: Settings, steps: number, noisy: boolean): string {
  const [rough] = blindSpots(problem, settings, steps, Infinity);
  if (rough.error > 0) return rough.cause;
  if (noisy) return ROUNDING;
  const suspect = problem.signal.source === "interpolant"
    ? "the function may be noisy"
    : "the result may not be smooth";
  return `${settings.scheme.name} has not converged in ${steps} steps; ${suspect}, or T is too long for the method`;
}

/** The most steps worth trying. A smooth input converges predictably, and may take longer. */
function reachOf({ signal, operator: { cheapSteps, mostSteps } }: Problem, { T }: Settings): number {
  const isSmooth = signal.features().roughness(T / (8 * cheapSteps)).height === 0;
  return Math.min(mostSteps, (isSmooth ? 32 : 4) * cheapSteps);
}

/** Whether the latest rate brings the error down to the target within `reach` steps. */
function isInSight(errors: readonly number[], target: number, steps: number, reach: number): boolean {
  const [before, last] = errors.length < 2 ? [256 * errors[0], errors[0]] : errors.slice(-2);
  const doublings = Math.max(1, Math.ceil(Math.log(target / last) / Math.log(last / before)));
  return target > 0 && last < before && steps * 2 ** doublings <= reach;
}

/** The first of three grids whose last has no blind spot, if that is within reach. Coarser ones could not succeed. */
function firstSteps(problem: Problem, settings: Settings, tolerance: number): number {
  const { growth, outputSteps, cheapSteps, mostSteps } = problem.operator;
  const fewest = fewestSteps(growth, settings.T), reach = reachOf(problem, settings);
  const least = Math.max(4, fewest, Math.min(problem.signal.features().steps, cheapSteps / 4));
  let steps = outputSteps;
  while (steps < least && 8 * steps <= mostSteps) steps *= 2;
  for (let trial = steps; 4 * trial <= reach; trial *= 2) {
    if (total(blindSpots(problem, settings, 4 * trial, Infinity)) <= tolerance) return trial;
  }
  return steps;
}
