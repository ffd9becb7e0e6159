/** J_m(ω·) ∗ φ for large ωt. */
import { besselTaylor, hankelCoefficients } from "../numeric/bessel.ts";
import { bulk, type DampedPolynomial, derivativesOf, valueAt } from "../numeric/damped_polynomial.ts";
import { factorial } from "../numeric/gamma.ts";
import { productError } from "../numeric/rounding.ts";

/** The terms of the asymptotic series shrink until their index reaches ωt, where they are about e^(−ωt). */
const TERMS = 45;

/**
 * ω·(f ∗ φ)(t) is a smooth part Σ cⱼ φ⁽ʲ⁾(t)/ωʲ, with the Taylor coefficients cⱼ of the transform, plus
 * the wake of the start: Σ φ^(q)(0)/ω^q times the oscillating part of the (q+1)-fold integral of J_m. At one t both are
 * series in u = reference/ω, so a sweep pays for two polynomials a frequency.
 */
export class FarField {
  readonly #T: number;
  readonly #leastPhase: number;
  readonly #reference: number;
  readonly #turn: readonly [number, number];
  readonly #taylor: Float64Array;
  readonly #derivatives: DampedPolynomial[];
  /** wake[q][r] multiplies x^(−r) u^(q+r). */
  readonly #wake: Float64Array[] = [];
  readonly #negligible: number;
  readonly #smoothSeries: Float64Array;
  readonly #wakeSeries = new Float64Array(TERMS + 1);
  #wakeTerms = 0;
  #time = NaN;

  /** For frequencies of at least `least`. */
  constructor(m: number, phi: DampedPolynomial, T: number, least: number) {
    this.#leastPhase = TERMS + m * m / 4;
    const reference = Math.max(least, Math.max(this.#leastPhase, 16 * (1 + m / 4) * phi.decay) / T);
    this.#T = T;
    this.#reference = reference;
    const angle = ((m % 4) / 2 + 0.25) * Math.PI;
    this.#turn = [Math.cos(angle), Math.sin(angle)];
    this.#negligible = 1e-18 * bulk(phi);
    this.#taylor = besselTaylor(m, TERMS);
    const all = derivativesOf(phi, phi.decay > 0 ? TERMS - 1 : phi.coefficients.length, 1 / (reference * T));
    const matters = (derivative: DampedPolynomial, j: number): boolean =>
      bulk(derivative) * Math.max(1, (m ** j) / factorial(j)) > this.#negligible;
    this.#derivatives = all.slice(0, all.findLastIndex(matters) + 1);
    this.#smoothSeries = new Float64Array(this.#derivatives.length);
    // Integrating e^(ix) Σ dᵣ iʳ x^(−r−½) once gives the same form, with dᵣ − (r − ½)·(new dᵣ₋₁), over i.
    const d = hankelCoefficients(m, TERMS);
    this.#derivatives.forEach(({ coefficients }, q) => {
      for (let r = 1; r < TERMS; r++) d[r] -= (r - 0.5) * d[r - 1];
      this.#wake.push(d.slice(0, TERMS - q).map((value) => (-1) ** q * coefficients[0] * value));
    });
  }

  /** The lowest frequency that is far at time t. */
  lowestAt(t: number): number {
    return Math.max(this.#reference, this.#leastPhase / t);
  }

  /** Writes the value at t for each frequency that is far, leaves the other places alone, and returns `out`. */
  fill(omegas: Float64Array, t: number, out: Float64Array): Float64Array {
    if (t !== this.#time) this.#expand(t);
    const reference = this.#reference, lowest = this.lowestAt(t), [turnCos, turnSin] = this.#turn;
    const smoothSeries = this.#smoothSeries, wakeSeries = this.#wakeSeries, terms = this.#wakeTerms;
    for (let i = 0; i < omegas.length; i++) {
      const omega = omegas[i];
      if (omega < lowest) continue;
      const inverse = 1 / omega, u = reference * inverse, w = lowest * inverse, square = -w * w, x = omega * t;
      let smooth = 0, even = 0, odd = 0;
      for (let j = smoothSeries.length - 1; j >= 0; j--) smooth = smooth * u + smoothSeries[j];
      for (let n = terms - 2; n >= 0; n -= 2) {
        even = even * square + wakeSeries[n];
        odd = odd * square + wakeSeries[n + 1];
      }
      // The phase is ωt − (m/2 + ¼)π, with the part of ωt that rounding lost. One tangent gives its cosine and sine.
      const lost = productError(omega, t) / 2, a = Math.tan(x / 2), b = Math.abs(lost) < 1e-8 ? lost : Math.tan(lost);
      const p = 1 - a * b, q = a + b, cosine = (p - q) * (p + q), sine = 2 * p * q;
      const wake = w * odd * (cosine * turnCos + sine * turnSin) + even * (sine * turnCos - cosine * turnSin);
      out[i] = inverse * (smooth + Math.sqrt(2 / Math.PI / x) * wake / (p * p + q * q));
    }
    return out;
  }

  /** The series at time t. That of the wake is in w = lowest/ω, for the lowest frequency that is far at this time. */
  #expand(t: number): void {
    this.#time = t;
    const lowest = this.lowestAt(t);
    this.#derivatives.forEach((phi, j) => this.#smoothSeries[j] = this.#taylor[j] * valueAt(phi, t / this.#T));
    const series = this.#wakeSeries.fill(0), inverse = 1 / (lowest * t);
    let terms = 0;
    for (let q = 0, lead = 1; q < this.#wake.length; q++, lead *= this.#reference / lowest) {
      const row = this.#wake[q];
      // A coefficient can vanish by accident, so the series ends at the second small term in a row.
      for (let r = 0, power = lead, small = 0; r < row.length && small < 2; r++, power *= inverse) {
        const term = row[r] * power;
        small = Math.abs(term) > this.#negligible * 1e-2 ? 0 : small + 1;
        series[q + r] += term;
        if (small === 0) terms = Math.max(terms, q + r + 1);
      }
    }
    this.#wakeTerms = terms + (terms % 2);
  }
}
