/** What the library returns, and what it throws when it cannot. */
import { firstNonFinite } from "../numeric/arrays.ts";

/**
 * A function at the output times.
 *
 * @example
 * ```ts
 * import { convolve, fractional, type Result } from "@hermite/cq";
 * import { equal, ok } from "node:assert/strict";
 *
 * const { t, y, error }: Result = convolve(fractional(1), "2t", { T: 3, N: 6, tolerance: 1e-12 });
 * equal(t[6], 3);
 * ok(Math.abs(y[6] - 9) <= error!);
 * ```
 */
export interface Result<Values = Float64Array> {
  /** The N + 1 times, or the `times` that were asked for. */
  readonly t: Float64Array;
  /** The values. At t = 0 it is the limit from the right, which may be ±Infinity. */
  readonly y: Values;
  /** The estimated largest absolute error. Absent when `N` was given without a `tolerance`, except for samples. */
  readonly error?: number;
  /** Set only when `N` was given alone, and that many steps plainly cannot follow the input. */
  readonly warning?: string;
}

/**
 * Thrown when a tolerance is out of reach. The message names the likely cause.
 *
 * @example
 * ```ts
 * import { AccuracyError, convolve, fractional } from "@hermite/cq";
 * import { ok, throws } from "node:assert/strict";
 *
 * throws(() => convolve(fractional(0.5), "cos(t)", { T: 1, tolerance: 1e-20 }), (thrown) => {
 *   ok(thrown instanceof AccuracyError);
 *   return thrown.best.error < 1e-13;
 * });
 * ```
 */
export class AccuracyError<Values = Float64Array> extends Error {
  /** Always `"AccuracyError"`. */
  override readonly name: "AccuracyError" = "AccuracyError";
  /** The best result found, with its estimated error. After a sweep, `t` holds the frequencies. */
  readonly best: Result<Values> & { readonly error: number };

  /** Takes the message and the best result. */
  constructor(message: string, best: Result<Values> & { readonly error: number }) {
    super(message);
    this.best = best;
  }
}

/** Returns `values` if all are finite. `name` says what the value at an index is. */
export function checkResult(values: Float64Array, name: (index: number) => string): Float64Array {
  const index = firstNonFinite(values);
  if (index >= 0) throw new RangeError(`${name(index)} is beyond the range of doubles: rescale the problem`);
  return values;
}

/** Throws unless the error of `best` is within `tolerance` of `size`. */
export function demandAccuracy(
  best: Result & { readonly error: number },
  size: number,
  tolerance: number,
  cause: string,
): void {
  if (best.error <= tolerance * size) return;
  const reached = (best.error / size).toExponential(1);
  throw new AccuracyError(
    `The tolerance ${tolerance.toExponential()} is out of reach (best: ${reached}): ${cause}`,
    best,
  );
}
