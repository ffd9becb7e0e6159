/** The cubic spline with not-a-knot ends. */

/** The fewest points that determine it. */
export const SPLINE_POINTS = 4;

/** Its slopes at the increasing points x. */
export function splineSlopes(x: Float64Array, y: Float64Array): Float64Array {
  const last = x.length - 1;
  const width = (i: number): number => x[i + 1] - x[i];
  const chord = (i: number): number => (y[i + 1] - y[i]) / width(i);
  /** The equation of an end, as share·m(end) + m(next) = right: its two intervals share one cubic. */
  const end = (outer: number, inner: number): { share: number; right: number } => {
    const share = width(inner) / (width(outer) + width(inner));
    return { share, right: share * (3 - share) * chord(outer) + (1 - share) ** 2 * chord(inner) };
  };

  // Elimination leaves m[i] = slopes[i] − factors[i]·m[i + 1].
  const slopes = new Float64Array(last + 1);
  const factors = new Float64Array(last);
  const start = end(0, 1);
  factors[0] = 1 / start.share;
  slopes[0] = start.right / start.share;
  for (let i = 1; i < last; i++) {
    const before = width(i) / (width(i - 1) + width(i));
    const pivot = 2 - before * factors[i - 1];
    factors[i] = (1 - before) / pivot;
    slopes[i] = (3 * (before * chord(i - 1) + (1 - before) * chord(i)) - before * slopes[i - 1]) / pivot;
  }
  const finish = end(last - 1, last - 2);
  slopes[last] = (finish.right - slopes[last - 1]) / (finish.share - factors[last - 1]);
  for (let i = last - 1; i >= 0; i--) slopes[i] -= factors[i] * slopes[i + 1];
  return slopes;
}

/** The Legendre series of the cubic with these values at −1 and 1, and these slopes there. */
export function hermiteCubic(
  left: number,
  right: number,
  leftSlope: number,
  rightSlope: number,
  out: Float64Array,
): void {
  const chord = (right - left) / 2;
  out[3] = ((leftSlope + rightSlope) / 2 - chord) / 5;
  out[2] = (rightSlope - leftSlope) / 6;
  out[1] = chord - out[3];
  out[0] = (left + right) / 2 - out[2];
}
