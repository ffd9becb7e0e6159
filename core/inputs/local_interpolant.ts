/** Samples as equal steps read them: a polynomial on a sliding stencil, which is no finer than the step. */
import { intervalOf } from "../numeric/arrays.ts";
import type { Signal } from "./signal.ts";

/** Degree 7 matches the default method, and magnifies noise at most 7 times on an even grid, in its last interval. */
export const POINTS = 8;
/** Points closer than this share of the local spacing are passed over: between them noise would look like a slope. */
export const CLOSEST = 0.75;
/** The two readings are compared at this place of an interval. In its middle, odd terms would vanish. */
export const INSIDE = 0.4;

/** A step of the stencil that passes over more points than this enters a crowd. */
const CROWD = 16;

/** The nearest point at least `gap` from point j in the given direction, or −1. */
function neighbour(times: Float64Array, j: number, direction: 1 | -1, gap: number): number {
  const bound = times[j] + direction * gap;
  if (bound < times[0] || bound > times[times.length - 1]) return -1;
  if (direction * (times[j + direction] - bound) >= 0) return j + direction;
  return intervalOf(times, bound) + (direction > 0 ? 1 : 0);
}

/** Fills `stencil` with the points about t in interval i, nearest first, and returns how many there are. */
function chooseStencil(times: Float64Array, i: number, t: number, h: number, stencil: Int32Array): number {
  const gap = CLOSEST * Math.max(h, times[i + 1] - times[i]);
  const middle = (times[i] + times[i + 1]) / 2;
  stencil[0] = t < middle ? i : i + 1;
  let first = stencil[0];
  let last = stencil[0];
  let left = neighbour(times, first, -1, gap);
  let right = neighbour(times, last, 1, gap);
  let count = 1;
  for (; count < POINTS && (left >= 0 || right >= 0); count++) {
    // Where samples crowd, something happens that a wide stencil cannot follow, so the other side goes first.
    const isLeftCrowded = first - left > CROWD;
    const isRightCrowded = right - last > CROWD;
    const isLeftNearer = left >= 0 && right >= 0 && middle - times[left] < times[right] - middle;
    const prefersLeft = isLeftCrowded === isRightCrowded ? isLeftNearer : isRightCrowded;
    if (right < 0 || left >= 0 && prefersLeft) {
      stencil[count] = first = left;
      left = neighbour(times, first, -1, gap);
    } else {
      stencil[count] = last = right;
      right = neighbour(times, last, 1, gap);
    }
  }
  return count;
}

/** The jets of the local interpolants. */
export function localJet(times: Float64Array, data: Float64Array, isTwin: boolean): Signal["jet"] {
  const stencil = new Int32Array(POINTS);
  const x = new Float64Array(POINTS);
  const c = new Float64Array(POINTS);
  const holds = (i: number, t: number): boolean => times[i] < t && t <= times[i + 1];
  let interval = 0;
  return (t, h, n, out) => {
    if (!holds(interval, t)) interval = holds(interval + 1, t) ? interval + 1 : intervalOf(times, t);
    const count = chooseStencil(times, interval, t, h, stencil);
    for (let i = 0; i < count; i++) {
      x[i] = (times[stencil[i]] - t) / h;
      c[i] = data[stencil[i]];
    }
    // Newton's divided differences, then the same polynomial in powers of x.
    for (let j = 1; j < count; j++) for (let i = count - 1; i >= j; i--) c[i] = (c[i] - c[i - 1]) / (x[i] - x[i - j]);
    if (isTwin) raise(x, c, count, ((1 - INSIDE) * times[interval] + INSIDE * times[interval + 1] - t) / h);
    for (let j = count - 2; j >= 0; j--) for (let i = j; i < count - 1; i++) c[i] -= x[j] * c[i + 1];
    for (let j = 0, factor = 1; j <= n; j++, factor *= j) out[j] = j < count ? factor * c[j] : 0;
  };
}

/**
 * The last terms of Newton's form measure what the data leave open. The twin drops or doubles them, whichever raises it
 * at `inside`, so that about a jump they add up instead of cancelling.
 */
function raise(x: Float64Array, c: Float64Array, count: number, inside: number): void {
  const first = count - (count > POINTS / 2 ? 2 : 1);
  let terms = 0;
  for (let i = count - 1; i >= 0; i--) terms = terms * (inside - x[i]) + (i >= first ? c[i] : 0);
  for (let i = first; i < count; i++) c[i] *= terms > 0 ? 2 : 0;
}
