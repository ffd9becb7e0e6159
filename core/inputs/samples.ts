/** g as data, read by local polynomial interpolation. */
import { LIMITS } from "../limits.ts";
import { distance, EPSILON, largest } from "../numeric/arrays.ts";
import { copyNumbers } from "../validate.ts";
import { dataSignal } from "./data_signal.ts";
import { type PreparedInput, preparedInputs } from "./input.ts";
import { samplesProfile } from "./samples_profile.ts";

/** Times this many roundings apart are the same. */
const ROUNDINGS = 4;
/** T may pass the last sample by this share of the span, as it does when the times were summed step by step. */
const SPAN_SLACK = 1e-12;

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
  const given = copyNumbers("t", t, 2, LIMITS.steps + 1);
  const data = copyNumbers("values", values, 2, LIMITS.steps + 1);
  if (data.length !== given.length) {
    throw new RangeError(`The length of values must be that of t, ${given.length}: received ${data.length}`);
  }
  const origin = given[0];
  const times = given.map((time) => time - origin);
  const span = times[times.length - 1];
  for (let i = 1; i < times.length; i++) {
    if (times[i] > times[i - 1]) continue;
    throw new RangeError(`Times must increase: t[${i}] is ${given[i]}, after ${given[i - 1]}`);
  }
  const table = { times, data, origin };
  const checkSpan = (T: number): void => {
    if (T <= span + SPAN_SLACK * span + ROUNDINGS * EPSILON * Math.abs(origin)) return;
    throw new RangeError(`Option T must be within the samples' span, ${span}: received ${T}`);
  };
  return preparedInputs.register({ name: `${times.length} samples`, form: "samples" }, {
    times(grid) {
      const shifted = grid.map((time) => origin + time);
      const rounding = ROUNDINGS * EPSILON * largest(given);
      return shifted.length === given.length && distance(shifted, given) <= rounding ? given.slice() : shifted;
    },
    extent: { origin, T: span, N: times.length - 1 },
    values: () => samplesProfile(table, { T: span, earliest: span }).value,
    open(_, { T }) {
      checkSpan(T);
      return dataSignal(times, data, T);
    },
    profile(_, scope) {
      checkSpan(scope.T);
      return samplesProfile(table, scope);
    },
  });
}
