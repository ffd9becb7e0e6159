/** From a user's input to a checked result on the output grid, for convolve, caputo and solveVolterra. */
import type { InputModel, Signal } from "../inputs/signal.ts";
import { LIMITS } from "../limits.ts";
import { highestDerivative } from "../methods/method.ts";
import { largest, nodeTime, uniformGrid } from "../numeric/arrays.ts";
import { evaluate, type Task } from "./evaluate.ts";
import { type Origin, valueAtOrigin } from "./origin.ts";
import { checkResult, demandAccuracy, type Result } from "../call/result.ts";
import type { Grid } from "../call/settings.ts";

const UNCLEAR_START = "a formula may cancel there, or two powers of t may lie close";

export function openInput(name: string, input: InputModel, { T, scheme }: Grid, thorough: boolean): Signal {
  return input.open(name, { T, order: highestDerivative(scheme), method: scheme.name, thorough });
}

export function timesOf(input: InputModel, { T, N }: Grid): Float64Array {
  return input.times?.(uniformGrid(T, N)) ?? uniformGrid(T, N);
}

/** The whole result, given the value at the origin and the times to label it with. */
export function resultOnGrid(task: Task, origin: Origin, t: Float64Array): Result {
  const { N, tolerance } = task.settings, y = new Float64Array(N + 1);
  const leastSize = Number.isFinite(origin.value) ? Math.abs(origin.value) : 0;
  const { values, error, cause } = evaluate(task, N, leastSize);
  y[0] = origin.value;
  y.set(checkResult(values, (n) => `The result at t = ${t[n + 1]}`), 1);
  if (origin.error === Infinity || error === undefined && origin.error > 1e-3 * Math.max(largest(values), leastSize)) {
    throw new RangeError(`The result at t = 0 cannot be found: ${UNCLEAR_START}`);
  }
  if (error === undefined) return { t, y };
  const result = { t, y, error: Math.max(error + labelError(t, y, task.settings.T), origin.error) };
  if (tolerance !== undefined) {
    const why = origin.error > error ? `the limit at t = 0 is not known that well; ${UNCLEAR_START}` : cause;
    const size = Math.max(largest(values), leastSize), isMet = result.error <= tolerance * size;
    demandAccuracy(result, isMet || task.settings.ownGrid ? size : Math.max(size, peakOf(task)), tolerance, why);
  }
  return result;
}

/** What the rounding of times far from 0, such as those of a clock, does to the values that they label. */
function labelError(t: Float64Array, y: Float64Array, T: number): number {
  const N = t.length - 1;
  let error = 0;
  for (let n = 2; n <= N && t[0] !== 0; n++) {
    error = Math.max(error, Math.abs((t[n] - t[0] - nodeTime(n, N, T)) * (y[n] - y[n - 1])) * N / T);
  }
  return error;
}

/** max|y| between the outputs, which the default grid can miss when the result decays fast; 0 if that is unclear. */
function peakOf(task: Task): number {
  const { values, error } = evaluate({ ...task, settings: { ...task.settings, tolerance: 0.01 } }, 2 ** 13, 0);
  return error! < 0.1 * largest(values) ? largest(values) : 0;
}

export function originOf({ kernel, signal, settings, omitted }: Task): Origin {
  const asymptote = kernel.asymptote(settings.T);
  if (!(asymptote.order <= LIMITS.fractionalOrder)) {
    throw new RangeError("The transform F must grow no faster than a power of s: it belongs to no causal kernel");
  }
  // A derivative of whole order is the ordinary one: the terms of lower degree leave nothing after t = 0.
  const isPlain = kernel.exponent !== undefined && Number.isInteger(kernel.exponent);
  return valueAtOrigin(asymptote, signal, settings, isPlain ? Math.max(0, asymptote.order) : omitted);
}
