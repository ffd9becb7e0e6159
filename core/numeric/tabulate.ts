/** Evaluates a costly function at many points, by interpolation wherever it proves smooth. */
import { type Estimate, largest } from "./arrays.ts";
import { ChebyshevRule, clenshaw } from "./chebyshev.ts";

const RULE = new ChebyshevRule(24);
/** A run of points shorter than this is not worth a trial interpolant. */
const SHORTEST_RUN = 128;

/**
 * `points` do not decrease, and those below `exactBelow` are never interpolated. `evaluate` gives a value and its error;
 * the interpolants add no more than that again.
 */
export function tabulate(
  evaluate: (x: number) => readonly [number, number],
  points: Float64Array,
  exactBelow = 0,
): Estimate {
  const values = new Float64Array(points.length);
  let error = 0;

  function fill(first: number, end: number): void {
    if (end - first < SHORTEST_RUN) {
      for (let i = first; i < end; i++) {
        const [value, bound] = evaluate(points[i]);
        values[i] = value;
        error = Math.max(error, bound);
      }
      return;
    }
    const from = points[first], to = points[end - 1];
    if (from < exactBelow) return halve(first, end);
    const samples = Array.from(RULE.points, (_, i) => evaluate(RULE.point(i, from, to)));
    const c = RULE.coefficients(Float64Array.from(samples, ([value]) => value));
    const bound = Math.max(...samples.map(([, bound]) => bound)), tail = largest(c, c.length - 6);
    if (!(tail <= bound / 2)) return halve(first, end);
    for (let i = first; i < end; i++) values[i] = clenshaw(c, 2 * (points[i] - from) / (to - from || 1) - 1);
    error = Math.max(error, bound + 2 * tail);
  }

  function halve(first: number, end: number): void {
    fill(first, (first + end) >> 1);
    fill((first + end) >> 1, end);
  }

  fill(0, points.length);
  return { values, error };
}
