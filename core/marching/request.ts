/** What a user asks of an equation, and the way from a solution to the result or the refusal. */
import type { Origin } from "../call/origin.ts";
import { AccuracyError, type Result } from "../call/result.ts";
import { largest } from "../numeric/arrays.ts";

export interface Request<Values> {
  /** The outputs on the user's clock, and counted from the lower limit. */
  readonly t: Float64Array;
  readonly elapsed: Float64Array;
  /** Samples set their own accuracy, and then there may be none. */
  readonly tolerance: number | undefined;
  /** The value at the lower limit of a single equation, if it is a limit that had to be found. */
  readonly origin?: Origin;
  /** An error that no comparison of solutions shows. */
  readonly doubt?: number;
  shape(components: readonly Float64Array[]): Values;
}

export interface Solution {
  /** Each component at the outputs. */
  readonly values: readonly Float64Array[];
  /** At as many outputs as were reached. */
  readonly errors: Float64Array;
  /** The largest value between the outputs. They may all lie at zeros. */
  readonly peak: number;
  /** The largest error that came from a or the kernel. */
  readonly noise: number;
  /** Set if it stops short: when, whether the user's function is at fault, and what to say. */
  readonly ending?: { readonly t: number; readonly isFault: boolean; tell(at: string): string };
}

export type Estimated<Values> = Result<Values> & { readonly error: number };

/** An error below this share of the solution is plain rounding, with no horizon to name. */
const PLAIN_ROUNDING = 1e-12;
/** An error up to this many times the noise in the data is put down to that. */
const FROM_NOISE = 1e3;

/** @throws {AccuracyError} If the solution stops short, or misses the tolerance. */
export function resultOf<Values>(request: Request<Values>, solution: Solution): Estimated<Values> {
  const { t, elapsed, tolerance = Number.MAX_VALUE, origin, doubt = 0, shape } = request;
  const { values, ending } = solution;
  const at = (time: number): string => `t = ${Number((t[0] - elapsed[0] + time).toPrecision(6))}`;
  if (ending?.isFault) throw new RangeError(ending.tell(at(ending.t)));

  const errors = solution.errors.map((error) => error + doubt);
  if (origin && elapsed[0] === 0) {
    if (origin.error === Infinity) {
      throw new RangeError(`The solution at ${at(0)} cannot be found: a formula may cancel there`);
    }
    [values[0][0], errors[0]] = [origin.value, origin.error];
  }
  const upTo = (count: number): Estimated<Values> => {
    const cut = (all: Float64Array): Float64Array => all.length === count ? all : all.slice(0, count);
    return { t: cut(t), y: shape(values.map(cut)), error: largest(errors, 0, count) };
  };
  const hasPeak = !ending && Number.isFinite(origin?.value ?? 0);
  const size = Math.max(
    hasPeak ? solution.peak : 0,
    ...values.map((own) => finiteSize(own.subarray(0, errors.length))),
  );
  const lost = errors.findIndex((error) => !(error < Infinity && error <= Math.max(tolerance, PLAIN_ROUNDING) * size));
  const horizon = lost < 0 ? errors.length : lost;
  if (ending) throw new AccuracyError(ending.tell(at(ending.t)), upTo(horizon));

  const whole = upTo(errors.length);
  if (!(whole.error < Infinity)) {
    throw new AccuracyError("The solution grows beyond the range of doubles", upTo(horizon));
  }
  if (request.tolerance === undefined || whole.error <= tolerance * size) return whole;

  const opening = `The tolerance ${tolerance.toExponential()} is out of reach`;
  const reached = `${opening} (best: ${(whole.error / size).toExponential(1)})`;
  if (lost < 0) throw new AccuracyError(`${reached}: rounding limits it`, whole);
  if (whole.error <= FROM_NOISE * (solution.noise + doubt + (origin?.error ?? 0))) {
    throw new AccuracyError(`${reached}: a and the kernel do not determine the solution that well`, whole);
  }
  throw new AccuracyError(
    `${opening} from ${at(elapsed[horizon])} on: the solution magnifies the smallest errors, as one does that is ` +
      "chaotic, unstable or about to blow up",
    upTo(horizon),
  );
}

/** A solution may be infinite at the lower limit. */
function finiteSize(values: Float64Array): number {
  return values.reduce((most, value) => Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most, 0);
}
