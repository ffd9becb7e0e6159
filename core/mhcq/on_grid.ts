/** From the values that a route finds to a checked result, for convolve, caputo and solveVolterra. */
import { checkResult, demandAccuracy, type Result } from "../call/result.ts";
import { largest, nodeTime } from "../numeric/arrays.ts";
import type { Origin } from "./origin.ts";
import type { Outcome } from "./problem.ts";
import type { Task } from "./task.ts";

/** A way to find the values of a task after t = 0. */
export type Route = (task: Task) => Outcome;

/** A task whose outputs are those of its settings. */
export type Convolution = Omit<Task, "outputSteps" | "leastSize">;

const UNCLEAR_START = "a formula may cancel there, or two powers of t may lie close";
/** A result without an estimate is refused if its first value is less certain than this, relative to max|y|. */
const WORST_ORIGIN = 1e-3;
/** The search for a peak between the outputs: its grid, the tolerance that it asks for, and the error that it accepts. */
const PEAK_SEARCH = { steps: 2 ** 13, tolerance: 0.01, accepted: 0.1 };

/** The whole result, given the value at the origin and the times to label it with. */
export function resultOnGrid(route: Route, convolution: Convolution, origin: Origin, t: Float64Array): Result {
  const { T, N, tolerance, ownGrid } = convolution.settings;
  const leastSize = Number.isFinite(origin.value) ? Math.abs(origin.value) : 0;
  const { values, error, cause, warning } = route({ ...convolution, outputSteps: N, leastSize });
  const y = new Float64Array(N + 1);
  y[0] = origin.value;
  y.set(checkResult(values, (n) => `The result at t = ${t[n + 1]}`), 1);

  const size = Math.max(largest(values), leastSize);
  const isOriginUnknown = error === undefined ? origin.error > WORST_ORIGIN * size : origin.error === Infinity;
  if (isOriginUnknown) throw new RangeError(`The result at t = 0 cannot be found: ${UNCLEAR_START}`);
  if (error === undefined) return warning === undefined ? { t, y } : { t, y, warning };

  const result = { t, y, error: Math.max(error + labelError(t, y, T), origin.error) };
  if (tolerance === undefined || result.error <= tolerance * size) return result;
  const why = origin.error > error ? `the limit at t = 0 is not known that well; ${UNCLEAR_START}` : cause;
  demandAccuracy(result, ownGrid ? size : Math.max(size, peakOf(route, convolution)), tolerance, why);
  return result;
}

/** What the rounding of times far from 0, such as those of a clock, does to the values that they label. */
function labelError(t: Float64Array, y: Float64Array, T: number): number {
  if (t[0] === 0) return 0;
  const N = t.length - 1;
  let error = 0;
  for (let n = 2; n <= N; n++) {
    const shift = t[n] - t[0] - nodeTime(n, N, T);
    error = Math.max(error, Math.abs(shift * (y[n] - y[n - 1])) * N / T);
  }
  return error;
}

/** max|y| between the outputs, which the default grid can miss when the result decays fast; 0 if that is unclear. */
function peakOf(route: Route, convolution: Convolution): number {
  const settings = { ...convolution.settings, tolerance: PEAK_SEARCH.tolerance };
  const { values, error } = route({ ...convolution, settings, outputSteps: PEAK_SEARCH.steps, leastSize: 0 });
  const peak = largest(values);
  return error! < PEAK_SEARCH.accepted * peak ? peak : 0;
}
