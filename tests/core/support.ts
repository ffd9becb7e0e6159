import { ok } from "node:assert/strict";
import type { Result } from "../../mod.ts";

export const ROOT_PI = Math.sqrt(Math.PI);

export function largest(values: Iterable<number>): number {
  let size = 0;
  for (const value of values) size = Math.max(size, Math.abs(value));
  return size;
}

/** Within `bound`, relative to `expected`. */
export function assertClose(found: number, expected: number, bound: number, label = "") {
  ok(Math.abs(found - expected) <= bound * Math.abs(expected), `${label}: ${found} is not ${expected} within ${bound}`);
}

/** Within `bound`, relative to the largest expected value. */
export function assertAllClose(found: ArrayLike<number>, expected: ArrayLike<number>, bound: number, label = "") {
  ok(found.length === expected.length, `${label}: ${found.length} values, not ${expected.length}`);
  const wanted = Float64Array.from(expected), error = largest(wanted.map((value, i) => value - found[i]));
  ok(error <= bound * largest(wanted), `${label}: off by ${error / largest(wanted)}, above ${bound}`);
}

/** The largest error after t = 0, and the largest exact value there. */
export function errorOf({ t, y }: Result, exact: (t: number) => number) {
  const expected = t.slice(1).map(exact);
  return { error: largest(expected.map((value, n) => value - y[n + 1])), size: largest(expected) };
}

/** The result is within `bound` of `exact`, and its estimate, if it has one, is not ten times too small. */
export function assertSolves(result: Result, exact: (t: number) => number, bound: number, label = "") {
  const { error, size } = errorOf(result, exact);
  ok(error <= bound * size, `${label}: off by ${error / size}, above ${bound}`);
  ok(error <= 10 * (result.error ?? Infinity), `${label}: off by ${error}, but estimated ${result.error}`);
}

/** e^(−t) ∗ sin t */
export function dampedSine(t: number): number {
  return (Math.sin(t) - Math.cos(t) + Math.exp(-t)) / 2;
}
