/** The short route to a Bessel sweep at high frequencies: building its series, and summing it. */
import { EPSILON } from "../numeric/arrays.ts";
import { besselTaylor } from "../numeric/bessel.ts";
import { type ComplexArray, modulus } from "../numeric/complex.ts";
import type { FarSeries } from "./backend.ts";

/**
 * Bessel's ωF is a power series in s/ω. Once ω is well beyond every point s, the sum over the points can be taken
 * term by term in advance, and a frequency costs one short polynomial instead of a square root a point.
 */
export function farSeries(m: number, s: ComplexArray, outputs: number, matrix: ComplexArray): FarSeries {
  const points = s.re.length, ratio = 1 / Math.max(3, m);
  const radius = s.re.reduce((most, x, p) => Math.max(most, modulus(x, s.im[p])), 0);
  const taylor = besselTaylor(m, 48, ratio), terms = taylor.findLastIndex((c) => Math.abs(c) > 1e-17) + 1;
  const coefficients = new Float64Array(outputs * terms);
  for (let row = 0; row < outputs; row++) {
    const sums = coefficients.subarray(row * terms, (row + 1) * terms);
    for (let p = 0, i = row * points; p < points; p++, i++) {
      addPowers(sums, matrix.re[i], matrix.im[i], s.re[p] / radius, s.im[p] / radius);
    }
    for (let j = 0; j < terms; j++) sums[j] *= taylor[j];
  }
  return { from: radius / ratio, terms, coefficients };
}

/** sums[j] += Re (re + i·im)(x + iy)^j */
function addPowers(sums: Float64Array, re: number, im: number, x: number, y: number): void {
  for (let j = 0; j < sums.length; j++) {
    sums[j] += re;
    const next = re * x - im * y;
    im = re * y + im * x;
    re = next;
  }
}

/** A far series without its zero terms. */
export interface PackedSeries extends FarSeries {
  /** Whether its variable is u² instead of u, as for J₀, whose odd terms vanish. */
  readonly even: boolean;
  /** Term j and all later ones are negligible once the variable is below reach[j]. */
  readonly reach: Float64Array;
}

export function pack({ from, terms: all, coefficients: full }: FarSeries): PackedSeries {
  const even = full.every((c, index) => c === 0 || index % all % 2 === 0), terms = even ? Math.ceil(all / 2) : all;
  const coefficients = even ? full.filter((_, index) => index % all % 2 === 0) : full;
  const reach = new Float64Array(terms).fill(Infinity);
  for (let first = 0; first < coefficients.length; first += terms) {
    for (let j = terms - 1, least = Infinity; j > 0; j--) {
      // Against the first two terms, since one of them may vanish.
      const size = Math.abs(coefficients[first + j]);
      const against = (i: number): number => (EPSILON / 8 * Math.abs(coefficients[first + i]) / size) ** (1 / (j - i));
      if (size > 0) least = Math.min(least, Math.max(against(0), j > 1 ? against(1) : 0));
      reach[j] = Math.min(reach[j], least);
    }
  }
  return { from, terms, coefficients, even, reach };
}

/** Sums the series at omegas[first … end − 1]. Four frequencies go together, since one Horner chain leaves a CPU idle. */
export function sumFar(
  series: PackedSeries,
  omegas: Float64Array,
  first: number,
  end: number,
  out: Float64Array,
): void {
  const { from, terms, coefficients, even, reach } = series, outputs = coefficients.length / terms | 0;
  for (let a = first; a < end; a += 4) {
    const b = Math.min(a + 1, end - 1), c = Math.min(a + 2, end - 1), d = Math.min(a + 3, end - 1);
    const ia = 1 / omegas[a], ib = 1 / omegas[b], ic = 1 / omegas[c], id = 1 / omegas[d];
    let xa = from * ia, xb = from * ib, xc = from * ic, xd = from * id;
    if (even) xa *= xa, xb *= xb, xc *= xc, xd *= xd;
    let needed = 1;
    for (const x = Math.max(xa, xb, xc, xd); needed < terms && x >= reach[needed];) needed++;
    for (let row = 0, start = 0; row < outputs; row++, start += terms) {
      let sa = coefficients[start + needed - 1], sb = sa, sc = sa, sd = sa;
      for (let j = start + needed - 2; j >= start; j--) {
        const coefficient = coefficients[j];
        sa = sa * xa + coefficient;
        sb = sb * xb + coefficient;
        sc = sc * xc + coefficient;
        sd = sd * xd + coefficient;
      }
      out[a * outputs + row] = sa * ia;
      out[b * outputs + row] = sb * ib;
      out[c * outputs + row] = sc * ic;
      out[d * outputs + row] = sd * id;
    }
  }
}
