/** Functions e^(−decay·x) p(x) of x = t/T: the starting behaviour of g, whose convolution is known exactly. */
import { EPSILON } from "./arrays.ts";
import type { ComplexArray } from "./complex.ts";
import { factorial } from "./gamma.ts";
import { horner } from "./polynomial.ts";

export interface DampedPolynomial {
  readonly decay: number;
  readonly coefficients: Float64Array;
}

export function valueAt({ decay, coefficients }: DampedPolynomial, x: number): number {
  if (decay === 0) return horner(coefficients, x);
  return decay * x > 745 ? 0 : Math.exp(-decay * x) * horner(coefficients, x);
}

/** The function and its first `order` derivatives in x, the j-th times scale^j. */
export function derivativesOf(phi: DampedPolynomial, order: number, scale: number): DampedPolynomial[] {
  const all = [phi];
  for (let j = 0; j < order; j++) {
    const coefficients = all[j].coefficients.map((a, q, p) => scale * ((q + 1) * (p[q + 1] ?? 0) - phi.decay * a));
    all.push({ decay: phi.decay, coefficients });
  }
  return all;
}

/** The one with this decay whose Taylor series at 0 starts with `taylor`. */
function withDecay(taylor: Float64Array, decay: number): DampedPolynomial {
  const coefficients = taylor.map((_, q) => {
    let sum = 0;
    for (let j = 0; j <= q; j++) sum += taylor[q - j] * (decay ** j / factorial(j));
    return sum;
  });
  return { decay, coefficients };
}

/** The sum of the largest sizes on [0, 1] of the terms times x^power: what rounding errors are proportional to. */
export function bulk({ decay, coefficients }: DampedPolynomial, power = 0): number {
  return coefficients.reduce((sum, a, q) => {
    const p = q + power, x = p === 0 ? 0 : Math.min(1, p / decay);
    return sum + Math.abs(a) * x ** p * Math.exp(-decay * x);
  }, 0);
}

/** The relative rounding error of a sum over the terms of φ, which may cancel. */
export function roundingOf(phi: DampedPolynomial): number {
  let size = 0;
  for (let i = 0; i <= 16; i++) size = Math.max(size, Math.abs(valueAt(phi, i / Math.max(16, phi.decay))));
  return 2 * EPSILON * (1 + (bulk(phi) / size || 0));
}

/** The least damped φ with this Taylor series whose terms, times x^power, stay within `allowed`. */
export function tame(taylor: Float64Array, allowed: number, power = 0): DampedPolynomial {
  let phi = withDecay(taylor, 0);
  for (let decay = 1; bulk(phi, power) > allowed && decay < 1e15; decay *= Math.SQRT2) phi = withDecay(taylor, decay);
  return phi;
}

/** Writes Σ series[q]·(x + iy)^(q+1) to place i. With x + iy = 1/(s + decay), such a sum is the transform of φ. */
export function storePoleSeries(series: Float64Array, x: number, y: number, out: ComplexArray, i: number): void {
  let re = 0;
  let im = 0;
  for (let q = series.length - 1; q >= 0; q--) {
    const next = (re + series[q]) * x - im * y;
    im = (re + series[q]) * y + im * x;
    re = next;
  }
  out.re[i] = re;
  out.im[i] = im;
}
