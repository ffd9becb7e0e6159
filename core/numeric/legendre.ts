/** Gauss–Legendre quadrature, and the exact Fourier integrals of Legendre polynomials. */

/** The number of nodes. They resolve an octave [y, 2y] of a function that is singular at 0 to 5.8⁻²⁴ ≈ 4e-19. */
export const NODES = 24;

/** P₀(x) … P_NODES(x). */
function legendre(x: number): number[] {
  const P = [1, x];
  for (let n = 1; n < NODES; n++) P.push(((2 * n + 1) * x * P[n] - n * P[n - 1]) / (n + 1));
  return P;
}

export const GAUSS_POINTS: Float64Array = Float64Array.from({ length: NODES }, (_, i) => {
  let x = -Math.cos(Math.PI * (i + 0.75) / (NODES + 0.5));
  for (let iteration = 0; iteration < 6; iteration++) {
    const P = legendre(x);
    x -= P[NODES] * (1 - x) * (1 + x) / (NODES * (P[NODES - 1] - x * P[NODES]));
  }
  return x;
});

const VALUES = Array.from(GAUSS_POINTS, legendre);

export const GAUSS_WEIGHTS: Float64Array = Float64Array.from(
  VALUES,
  (P) => 1 / P.slice(0, NODES).reduce((sum, p, n) => sum + (n + 0.5) * p * p, 0),
);

const PROJECTION = Float64Array.from({ length: NODES * NODES }, (_, index) => {
  const n = Math.floor(index / NODES), i = index % NODES;
  return (n + 0.5) * GAUSS_WEIGHTS[i] * VALUES[i][n];
});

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
  for (let n = 1; n < NODES - 1; n++) out[n + 1] = (2 * n + 1) * inverse * out[n] - out[n - 1];
}

/** jₙ(x) for n below NODES and x > 0. ∫₋₁¹ Pₙ(u) e^(ixu) du = 2iⁿ jₙ(x). */
export function sphericalJ(x: number, out: Float64Array): void {
  const j0 = Math.sin(x) / x, j1 = (j0 - Math.cos(x)) / x;
  out[0] = j0;
  out[1] = j1;
  if (x >= NODES) return recurUpwards(x, out);
  // Upwards is unstable for n > x. The ratios jₙ/jₙ₋₁ are stable downwards.
  let ratio = 0;
  for (let n = NODES + 4 + Math.ceil(x); n > 0; n--) {
    ratio = x / (2 * n + 1 - x * ratio);
    if (n < NODES) out[n] = ratio;
  }
  out[1] = Math.abs(j1) > Math.abs(j0) ? j1 : j0 * out[1];
  for (let n = 2; n < NODES; n++) out[n] *= out[n - 1];
}

/** yₙ(x) for n below NODES. iⁿ(jₙ − iyₙ) is the part of that integral which belongs to the end u = −1. */
export function sphericalY(x: number, out: Float64Array): void {
  out[0] = -Math.cos(x) / x;
  out[1] = (out[0] - Math.sin(x)) / x;
  recurUpwards(x, out);
}
