/** Small helpers for arrays of doubles. */

export const EPSILON = Number.EPSILON;
/** Its multiples spread evenly, modulo 1. */
export const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Values with an estimate of their largest absolute error. */
export interface Estimate {
  readonly values: Float64Array;
  readonly error: number;
}

const SLAB = 2 ** 12;
let slab = new Float64Array(0);
let used = 0;

/** Zeros. Short arrays are cut from a shared buffer, since one of their own costs more than all their arithmetic. */
export function zeros(length: number): Float64Array {
  if (length > SLAB / 32) return new Float64Array(length);
  if (used + length > slab.length) [slab, used] = [new Float64Array(SLAB), 0];
  return slab.subarray(used, used += length);
}

/** The largest absolute value. NaN if any value is NaN. */
export function largest(values: ArrayLike<number>, from = 0, to: number = values.length): number {
  let size = 0;
  for (let i = from; i < to; i++) size = Math.max(size, Math.abs(values[i]));
  return size;
}

/** The largest absolute difference between two arrays of one length. */
export function distance(a: Float64Array, b: Float64Array): number {
  let size = 0;
  for (let i = 0; i < a.length; i++) size = Math.max(size, Math.abs(a[i] - b[i]));
  return size;
}

/** The index of the first NaN or infinity, or −1. */
export function firstNonFinite(values: Float64Array, count: number = values.length): number {
  for (let i = 0; i < count; i++) if (!Number.isFinite(values[i])) return i;
  return -1;
}

/** Adds `term` to `sum`, in place, and returns `sum`. */
export function accumulate(sum: Float64Array, term: Float64Array): Float64Array {
  for (let i = 0; i < sum.length; i++) sum[i] += term[i];
  return sum;
}

/** The time of node n among N steps on [0, T]. The last node is T itself, whatever the rounding. */
export function nodeTime(n: number, N: number, T: number): number {
  return n >= N ? T : n * T / N;
}

/** The N + 1 times of N equal steps on [0, T]. */
export function uniformGrid(T: number, N: number): Float64Array {
  const t = new Float64Array(N + 1);
  for (let n = 0; n <= N; n++) t[n] = nodeTime(n, N, T);
  return t;
}

/** The last index whose value lies below x in an increasing array, kept within the array's intervals. */
export function intervalOf(edges: Float64Array, x: number): number {
  let low = 0, high = edges.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (edges[middle] < x) low = middle;
    else high = middle;
  }
  return low;
}

/** Adds `term` to `sum`, whose values it overwrites. */
export function addEstimates(sum: Estimate, term: Estimate): Estimate {
  return { values: accumulate(sum.values, term.values), error: sum.error + term.error };
}
