/** Gauss–Legendre quadrature, and the exact Fourier integrals of Legendre polynomials. */

/** The number of nodes. They resolve an octave [y, 2y] of a function that is singular at 0 to 5.8⁻²⁴ ≈ 4e-19. */
export const NODES = 24;

export interface GaussRule {
  /** Increasing, within (−1, 1). */
  readonly points: Float64Array;
  readonly weights: Float64Array;
  /** projection[n·count + i] weighs the value at point i in the coefficient of Pₙ. */
  readonly projection: Float64Array;
}

/** P₀(x) … P_degree(x). */
function legendre(x: number, degree: number): number[] {
  const P = [1, x];
  for (let n = 1; n < degree; n++) P.push(((2 * n + 1) * x * P[n] - n * P[n - 1]) / (n + 1));
  return P;
}

/** Root i of P_count, by Newton's method. */
function gaussPoint(i: number, count: number): number {
  let x = -Math.cos(Math.PI * (i + 0.75) / (count + 0.5));
  for (let iteration = 0; iteration < 6; iteration++) {
    const P = legendre(x, count);
    x -= P[count] * (1 - x) * (1 + x) / (count * (P[count - 1] - x * P[count]));
  }
  return x;
}

export function gaussRule(count: number): GaussRule {
  const points = Float64Array.from({ length: count }, (_, i) => gaussPoint(i, count));
  const values = Array.from(points, (x) => legendre(x, count - 1));
  const weights = Float64Array.from(values, (P) => 1 / P.reduce((sum, p, n) => sum + (n + 0.5) * p * p, 0));
  const projection = Float64Array.from({ length: count * count }, (_, index) => {
    const n = Math.floor(index / count);
    const i = index % count;
    return (n + 0.5) * weights[i] * values[i][n];
  });
  return { points, weights, projection };
}

const RULE = gaussRule(NODES);
export const GAUSS_POINTS: Float64Array = RULE.points;
export const GAUSS_WEIGHTS: Float64Array = RULE.weights;
export const PROJECTION: Float64Array = RULE.projection;

/** The coefficient of Pₙ in the polynomial with these values at the Gauss points. */
export function legendreCoefficient(values: Float64Array, n: number): number {
  const level = values[NODES / 2];
  let sum = 0;
  for (let i = 0; i < NODES; i++) sum += PROJECTION[n * NODES + i] * (values[i] - level);
  return n === 0 ? sum + level : sum;
}

/** Continues out[0] and out[1] by the recurrence that the spherical Bessel functions jₙ(x) and yₙ(x) share. */
function recurUpwards(x: number, out: Float64Array): void {
  const inverse = 1 / x;
  for (let n = 1; n < out.length - 1; n++) out[n + 1] = (2 * n + 1) * inverse * out[n] - out[n - 1];
}

/**
 * Fills `out` with jₙ(x), for x > 0. ∫₋₁¹ Pₙ(u) e^(ixu) du = 2iⁿ jₙ(x). A caller may know the cosine and sine better
 * than the rounded x tells them.
 */
export function sphericalJ(x: number, out: Float64Array, cosine = Math.cos(x), sine = Math.sin(x)): void {
  const count = out.length;
  const j0 = sine / x;
  const j1 = (j0 - cosine) / x;
  out[0] = j0;
  out[1] = j1;
  if (x >= count) return recurUpwards(x, out);
  // Upwards is unstable for n > x. The ratios jₙ/jₙ₋₁ are stable downwards.
  let ratio = 0;
  for (let n = count + 4 + Math.ceil(x); n > 0; n--) {
    ratio = x / (2 * n + 1 - x * ratio);
    if (n < count) out[n] = ratio;
  }
  out[1] = Math.abs(j1) > Math.abs(j0) ? j1 : j0 * out[1];
  for (let n = 2; n < count; n++) out[n] *= out[n - 1];
}

/** The same for yₙ(x). iⁿ(jₙ − iyₙ) is the part of that integral which belongs to the end u = −1. */
export function sphericalY(x: number, out: Float64Array): void {
  out[0] = -Math.cos(x) / x;
  out[1] = (out[0] - Math.sin(x)) / x;
  recurUpwards(x, out);
}
