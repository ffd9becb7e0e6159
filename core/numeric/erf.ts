/** The error function. */
import { add, type Complex, divide, multiply, scale } from "./complex.ts";
import { abs, exp, ONE, ZERO } from "./elementary.ts";

/** The trapezoidal rule on e^(−t²) is wrong by e^(−π²/SPACING²), which is 7e-18. */
const SPACING = 0.5;
/** Nodes t ≥ 0 with their weights, on the multiples of the spacing and half-way between them, until e^(−t²) is 1e-18. */
const GRIDS = [0, 0.5].map((offset) =>
  Array.from({ length: 14 }, (_, k) => (k + offset) * SPACING)
    .map((t) => ({ square: t * t, weight: (t === 0 ? 1 : 2) * SPACING / Math.PI * Math.exp(-t * t) }))
);

/** erf by its series of positive terms, which has no cancellation. */
export function erf(x: number): number {
  if (Math.abs(x) > 6) return Math.sign(x);
  let sum = 0;
  for (let n = 0, term = x; Math.abs(term) > 1e-18 * Math.abs(sum); n++) {
    sum += term;
    term *= 2 * x * x / (2 * n + 3);
  }
  return Number.isNaN(x) ? x : 2 / Math.sqrt(Math.PI) * Math.exp(-x * x) * sum;
}

/** erfc by its continued fraction where 1 − erf would cancel. */
export function erfc(x: number): number {
  if (!(x > 1)) return 1 - erf(x);
  let fraction = x;
  for (let n = 220; n > 0; n--) fraction = x + n / 2 / fraction;
  return Math.exp(-x * x) / Math.sqrt(Math.PI) / fraction;
}

/** erf z by the same series, for |z| up to about 1. */
export function erfNearZero(z: Complex): Complex {
  const square = multiply(z, z);
  let sum = ZERO;
  for (let n = 0, term = ONE; abs(term) > 1e-18; n++) {
    sum = add(sum, term);
    term = scale(multiply(term, square), 2 / (2 * n + 3));
  }
  return scale(multiply(multiply(z, sum), exp(scale(square, -1))), 2 / Math.sqrt(Math.PI));
}

/**
 * e^(z²) erfc z for Re z ≥ 0. It is (z/π) ∫ e^(−t²)/(z² + t²) dt, taken by the trapezoidal rule, plus the residue of
 * the poles t = ±iz while they lie near enough to matter. Of two grids, the one farther from the poles serves.
 */
export function scaledErfc(z: Complex): Complex {
  const isShifted = Math.round(2 * Math.abs(z.im) / SPACING) % 2 === 0;
  const inverse = divide(ONE, z);
  const isLarge = abs(z) > 1;
  let sum = ZERO;
  for (const { square, weight } of GRIDS[isShifted ? 1 : 0]) {
    const share = isLarge
      ? divide(ONE, add(z, scale(inverse, square)))
      : divide(z, { re: (z.re - z.im) * (z.re + z.im) + square, im: 2 * z.re * z.im });
    sum = add(sum, scale(share, weight));
  }
  if (z.re >= Math.PI / SPACING) return sum;
  const wave = scale(exp(scale(z, 2 * Math.PI / SPACING)), isShifted ? 1 : -1);
  return add(sum, divide(scale(exp(multiply(z, z)), 2), add(ONE, wave)));
}
