/** g as data, read by local polynomial interpolation. */
import { LIMITS } from "../limits.ts";
import { distance, EPSILON, largest } from "../numeric/arrays.ts";
import { copyNumbers } from "../validate.ts";
import { dataSignal } from "./data_signal.ts";
import { type PreparedInput, preparedInputs } from "./input.ts";

/**
 * An input given as values at increasing times, evenly spaced or not. The first time is the lower limit of the
 * integral. `T` and `N` default to the span of the times and their count less one.
 *
 * @example
 * ```ts
 * import { convolve, exponential, samples } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const t = Array.from({ length: 101 }, (_, i) => i / 50);
 * const { y } = convolve(exponential(0), samples(t, t.map(Math.cos)));
 * ok(Math.abs(y[100] - Math.sin(2)) < 1e-12);
 * ```
 */
export function samples(t: ArrayLike<number>, values: ArrayLike<number>): PreparedInput {
  const given = copyNumbers("t", t, 2, LIMITS.steps + 1), data = copyNumbers("values", values, 2, LIMITS.steps + 1);
  if (data.length !== given.length) {
    throw new RangeError(`The length of values must be that of t, ${given.length}: received ${data.length}`);
  }
  const origin = given[0], times = given.map((time) => time - origin), span = times[times.length - 1];
  let closest = Infinity;
  for (let i = 1; i < times.length; i++) {
    closest = Math.min(closest, times[i] - times[i - 1]);
    if (!(closest > 0)) throw new RangeError(`Times must increase: t[${i}] is ${given[i]}, after ${given[i - 1]}`);
  }
  return preparedInputs.register({ name: `${times.length} samples`, form: "samples" }, {
    times(grid) {
      const shifted = grid.map((time) => origin + time), rounding = 4 * EPSILON * largest(given);
      return shifted.length === given.length && distance(shifted, given) <= rounding ? given.slice() : shifted;
    },
    extent: { T: span, N: times.length - 1 },
    open(_, { T }) {
      if (T > span + 1e-12 * span + 4 * EPSILON * Math.abs(origin)) {
        throw new RangeError(`Option T must be within the samples' span, ${span}: received ${T}`);
      }
      return dataSignal(times, data, T, closest);
    },
  });
}
