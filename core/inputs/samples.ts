/** g as data, read by local polynomial interpolation. */
import { LIMITS } from "../limits.ts";
import { distance, EPSILON, intervalOf, largest } from "../numeric/arrays.ts";
import { copyNumbers } from "../validate.ts";
import { type PreparedInput, preparedInputs } from "./input.ts";
import type { Signal } from "./signal.ts";

/** Degree 7 matches the default method, and magnifies noise at most 7 times on an even grid, in its last interval. */
const POINTS = 8;
/** Points closer than this share of the local spacing are passed over: between them noise would look like a slope. */
const CLOSEST = 0.75;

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
      if (T > span * (1 + 1e-12)) {
        throw new RangeError(`Option T must be within the samples' span, ${span}: received ${T}`);
      }
      // Enough steps to see the closest samples, as far as that stays cheap.
      const count = intervalOf(times, T) + 1, steps = Math.max(count, Math.min(T / closest, 16 * count, 2 ** 17));
      const size = largest(data), smooth = { height: 0, area: 0, at: 0 };
      const features = { size, area: size * T, breaks: [], steps, roughness: () => smooth, startHeight: () => 0 };
      const reading = (isTwin: boolean): Signal => {
        const jet = localJet(times, data, isTwin), out = new Float64Array(1);
        const value = (time: number): number => (jet(time, T / steps, 0, out), out[0]);
        return { source: "data", order: POINTS - 1, value, jet, features: () => features };
      };
      return { ...reading(false), twin: () => reading(true) };
    },
  });
}

/** The nearest point at least `gap` from point j in the given direction, or −1. */
function neighbour(times: Float64Array, j: number, direction: 1 | -1, gap: number): number {
  const bound = times[j] + direction * gap;
  if (bound < times[0] || bound > times[times.length - 1]) return -1;
  if (direction * (times[j + direction] - bound) >= 0) return j + direction;
  return intervalOf(times, bound) + (direction > 0 ? 1 : 0);
}

/** Fills `stencil` with the points about t in interval i, nearest first, and returns how many there are. */
function chooseStencil(times: Float64Array, i: number, t: number, h: number, stencil: Int32Array): number {
  const gap = CLOSEST * Math.max(h, times[i + 1] - times[i]), middle = (times[i] + times[i + 1]) / 2;
  stencil[0] = t < middle ? i : i + 1;
  let count = 1, left = neighbour(times, stencil[0], -1, gap), right = neighbour(times, stencil[0], 1, gap);
  for (; count < POINTS && (left >= 0 || right >= 0); count++) {
    const goLeft = right < 0 || left >= 0 && middle - times[left] < times[right] - middle;
    stencil[count] = goLeft ? left : right;
    if (goLeft) left = neighbour(times, left, -1, gap);
    else right = neighbour(times, right, 1, gap);
  }
  return count;
}

/** The jets of the local interpolants. */
function localJet(times: Float64Array, data: Float64Array, isTwin: boolean): Signal["jet"] {
  const stencil = new Int32Array(POINTS), x = new Float64Array(POINTS), c = new Float64Array(POINTS);
  let interval = 0;
  return (t, h, n, out) => {
    if (!(times[interval] < t && t <= times[interval + 1])) {
      interval = times[interval + 1] < t && t <= times[interval + 2] ? interval + 1 : intervalOf(times, t);
    }
    const count = chooseStencil(times, interval, t, h, stencil);
    for (let i = 0; i < count; i++) {
      x[i] = (times[stencil[i]] - t) / h;
      c[i] = data[stencil[i]];
    }
    // Newton's divided differences, then the same polynomial in powers of x.
    for (let j = 1; j < count; j++) for (let i = count - 1; i >= j; i--) c[i] = (c[i] - c[i - 1]) / (x[i] - x[i - j]);
    if (isTwin) raise(x, c, count, (0.6 * times[interval] + 0.4 * times[interval + 1] - t) / h);
    for (let j = count - 2; j >= 0; j--) for (let i = j; i < count - 1; i++) c[i] -= x[j] * c[i + 1];
    for (let j = 0, factor = 1; j <= n; j++, factor *= j) out[j] = j < count ? factor * c[j] : 0;
  };
}

/**
 * The last terms of Newton's form measure what the data leave open. The twin drops or doubles them, whichever raises it
 * at `inside`, so that about a jump they add up instead of cancelling.
 */
function raise(x: Float64Array, c: Float64Array, count: number, inside: number): void {
  const first = count - (count > 4 ? 2 : 1);
  let terms = 0;
  for (let i = count - 1; i >= 0; i--) terms = terms * (inside - x[i]) + (i >= first ? c[i] : 0);
  for (let i = first; i < count; i++) c[i] *= terms > 0 ? 2 : 0;
}
