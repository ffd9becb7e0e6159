/** g as data, read by local polynomial interpolation. */
import { LIMITS } from "../limits.ts";
import { intervalOf, largest } from "../numeric/arrays.ts";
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
    origin,
    extent: { T: span, N: times.length - 1 },
    open(_, { T }) {
      if (T > span * (1 + 1e-12)) {
        throw new RangeError(`Option T must be within the samples' span, ${span}: received ${T}`);
      }
      // Enough steps to see the closest samples, as far as that stays cheap.
      const count = intervalOf(times, T) + 1, steps = Math.max(count, Math.min(T / closest, 16 * count, 2 ** 17));
      const features = { size: largest(data), steps, roughness: () => ({ height: 0, area: 0, at: 0 }) };
      const reading = (dropped: number): Signal => {
        const jet = localJet(times, data, dropped), out = new Float64Array(1);
        const value = (time: number): number => (jet(time, T / steps, 0, out), out[0]);
        return { source: "data", order: POINTS - 1, value, jet, features: () => features };
      };
      return { ...reading(0), twin: () => reading(2) };
    },
  });
}

/** Fills `stencil` with the indices of the points about t, nearest first, and returns how many there are. */
function chooseStencil(times: Float64Array, t: number, h: number, stencil: Int32Array): number {
  const i = intervalOf(times, t), gap = CLOSEST * Math.max(h, times[i + 1] - times[i]);
  const middle = (times[i] + times[i + 1]) / 2, last = times.length - 1;
  const before = (j: number): number =>
    j > 0 && times[j] - times[j - 1] >= gap
      ? j - 1
      : times[j] - gap < times[0]
      ? -1
      : intervalOf(times, times[j] - gap);
  const after = (j: number): number =>
    j < last && times[j + 1] - times[j] >= gap
      ? j + 1
      : times[j] + gap > times[last]
      ? -1
      : intervalOf(times, times[j] + gap) + 1;
  stencil[0] = t < middle ? i : i + 1;
  let count = 1;
  for (let left = before(stencil[0]), right = after(stencil[0]); count < POINTS && (left >= 0 || right >= 0); count++) {
    const goLeft = right < 0 || left >= 0 && middle - times[left] < times[right] - middle;
    stencil[count] = goLeft ? left : right;
    if (goLeft) left = before(left);
    else right = after(right);
  }
  return count;
}

/** The jets of the local interpolants. The twin drops the farthest points of each stencil. */
function localJet(times: Float64Array, data: Float64Array, dropped: number): Signal["jet"] {
  const stencil = new Int32Array(POINTS), x = new Float64Array(POINTS), c = new Float64Array(POINTS);
  return (t, h, n, out) => {
    const available = chooseStencil(times, t, h, stencil);
    const count = available - Math.min(dropped, available > 4 ? 2 : available > 1 ? 1 : 0);
    for (let i = 0; i < count; i++) {
      x[i] = (times[stencil[i]] - t) / h;
      c[i] = data[stencil[i]];
    }
    // Newton's divided differences, then the same polynomial in powers of x.
    for (let j = 1; j < count; j++) for (let i = count - 1; i >= j; i--) c[i] = (c[i] - c[i - 1]) / (x[i] - x[i - j]);
    for (let j = count - 2; j >= 0; j--) for (let i = j; i < count - 1; i++) c[i] -= x[j] * c[i + 1];
    for (let j = 0, factor = 1; j <= n; j++, factor *= j) out[j] = j < count ? factor * c[j] : 0;
  };
}
