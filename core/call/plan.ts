/** What either route makes of a convolution, and the way from there to a checked result. */
import { largest } from "../numeric/arrays.ts";
import type { Origin } from "./origin.ts";
import { AccuracyError, checkResult, demandAccuracy, type Result } from "./result.ts";
import type { Settings } from "./settings.ts";

/** Values after t = 0. */
export interface Outcome {
  readonly values: Float64Array;
  /** Absent for one discretisation, which has no estimate. */
  readonly error?: number;
  /** The largest source of the error. */
  readonly cause: string;
  /** Set if one discretisation was asked for, and plainly cannot follow g. */
  readonly warning?: string;
}

export const ROUNDING = "rounding errors are that large; the result may be a small difference of large terms";

/** A convolution on its route. Nothing costly has been done yet. */
export interface Plan {
  /** The times of the outputs, on the input's own clock. */
  readonly t: Float64Array;
  /** The limit at the lower end, unless no output is there. */
  readonly origin?: Origin;
  solve(): Outcome;
  /** max|y| on a finer grid, or 0 if that is unclear. The default grid can miss a result that decays fast. */
  peak(): number;
  /** The size that the result would have if nothing cancelled in it. */
  bulk(): number;
}

const UNCLEAR_START = "a formula may cancel there, or two powers of t may lie close";
/** A result without an estimate is refused if its first value is less certain than this, relative to max|y|. */
const WORST_ORIGIN = 1e-3;

/** Values within this many times their estimated error may all be 0. */
const ZERO_MARGIN = 4;

export function resultOf(plan: Plan, { tolerance, ownGrid }: Settings): Result {
  const { t, origin } = plan;
  const { values, error, cause, warning } = plan.solve();
  const first = t.length - values.length;
  const y = new Float64Array(t.length);
  y.set(checkResult(values, (n) => `The result at t = ${t[first + n]}`), first);
  if (origin) y[0] = origin.value;

  const size = Math.max(largest(values), finiteSize(origin));
  const originError = origin?.error ?? 0;
  const isOriginUnknown = error === undefined
    ? originError > WORST_ORIGIN * size
    : originError === Infinity && error < Infinity;
  if (isOriginUnknown) throw new RangeError(`The result at t = 0 cannot be found: ${UNCLEAR_START}`);
  if (error === undefined) return warning === undefined ? { t, y } : { t, y, warning };

  const result = { t, y, error: Math.max(error, originError) };
  if (tolerance === undefined) {
    if (result.error < Infinity) return result;
    throw new AccuracyError(`The result cannot be found: ${cause}`, result);
  }
  if (result.error <= tolerance * size) return result;
  // No error is small beside a result that is 0, so that one is judged by its terms.
  if (size <= ZERO_MARGIN * result.error && result.error <= tolerance * plan.bulk()) return result;
  const why = originError > error ? `the limit at t = 0 is not known that well; ${UNCLEAR_START}` : cause;
  demandAccuracy(result, ownGrid || error === Infinity ? size : Math.max(size, plan.peak()), tolerance, why);
  return result;
}

/** What the value at the origin adds to max|y|. */
export function finiteSize(origin: Origin | undefined): number {
  return origin && Number.isFinite(origin.value) ? Math.abs(origin.value) : 0;
}

/** A peak counts if its error is below this share of it. */
const PEAK_ERROR = 0.1;

export function peakOf({ values, error }: Outcome): number {
  const peak = largest(values);
  return error! < PEAK_ERROR * peak ? peak : 0;
}
