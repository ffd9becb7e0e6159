/** The times at which an interpolant of g must match it. A peak that none of them touches is missed. */
import type { Scope } from "./profile.ts";
import type { Demand } from "./signal.ts";

/** Probes spread over [0, T]: for a close look, which takes about a millisecond, and for a quick one. */
export const EVEN_PROBES = 2 ** 14;
const QUICK_PROBES = 2 ** 7;
/** Further probes come this close to a point, relative to T. Any closer, their times are mostly rounding. */
const CLOSEST = 1e-13;
/** Times near 0 are not rounded like that. A pulse there is sought down to this share of the earliest output. */
const DEEPEST = 1e-30;
/** Towards 0 they start at this share of T, where the even ones get sparse in log t, and shrink by this ratio. */
const TOWARDS_START = { from: 1 / 256, ratio: 0.9 };
/** Towards a landmark their distance shrinks by this ratio. */
const TOWARDS_LANDMARK = 0.3;

/** Increasing times in (0, T). They crowd towards t = 0 and towards each of the `landmarks`. */
export function probeTimes({ T, thorough, whole }: Demand, landmarks: readonly number[] = []): Float64Array {
  if (!thorough) return evenProbes(T, QUICK_PROBES);
  const times = [...towardsStart(T, CLOSEST * T), ...landmarks.flatMap((landmark) => around(landmark, T))];
  // What is left of a function is probed wherever the whole had a panel.
  whole?.edges.forEach((edge, i, edges) => i > 0 && times.push((edges[i - 1] + edge) / 2));
  return joinProbes(evenProbes(T, EVEN_PROBES), times, T);
}

/** The same for variable steps, which follow the start much further. */
export function deepProbeTimes(
  { T, earliest }: Scope,
  landmarks: readonly number[],
  count = EVEN_PROBES,
): Float64Array {
  const times = [...towardsStart(T, DEEPEST * earliest), ...landmarks.flatMap((landmark) => around(landmark, T))];
  return joinProbes(evenProbes(T, count), times, T);
}

/** One in each cell, placed by the golden ratio so that no period escapes them. */
function evenProbes(T: number, count: number): Float64Array {
  const times = new Float64Array(count);
  for (let i = 0; i < count; i++) times[i] = T * (i + 0.5 + Math.imul(i, 0x9e3779b9) / 2 ** 32) / count;
  return times;
}

function towardsStart(T: number, least: number): number[] {
  const times: number[] = [];
  for (let t = TOWARDS_START.from * T; t > least; t *= TOWARDS_START.ratio) times.push(t);
  return times;
}

function around(landmark: number, T: number): number[] {
  const times: number[] = [];
  for (let gap = T / EVEN_PROBES; gap > CLOSEST * T; gap *= TOWARDS_LANDMARK) {
    times.push(landmark - gap, landmark + gap);
  }
  return times;
}

/** `even` increases already, and is too long to be sorted again. */
function joinProbes(even: Float64Array, others: readonly number[], T: number): Float64Array {
  const sorted = Float64Array.from(others).filter((t) => t > 0 && t < T).sort();
  const all = new Float64Array(even.length + sorted.length);
  for (let i = 0, j = 0; i + j < all.length;) {
    all[i + j] = j === sorted.length || even[i] < sorted[j] ? even[i++] : sorted[j++];
  }
  return all;
}
