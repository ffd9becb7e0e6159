/** J_m(ω·) ∗ φ in closed form, which for φ = t^q is a moment. The cost is bounded whatever ω is. */
import { besselSequence, besselTaylor, hankelCoefficients, productError } from "../numeric/bessel.ts";
import { bulk, type DampedPolynomial, derivativesOf, valueAt } from "../numeric/damped_polynomial.ts";
import { factorial, gamma } from "../numeric/gamma.ts";

/** The terms of the asymptotic series shrink until their index reaches ωt, where they are about e^(−ωt). */
const TERMS = 45;

/** The value at t for a frequency ω ≥ `lowest`; NaN where φ is damped and ω or ωt is too small for the series. */
export function besselResponse(
  m: number,
  phi: DampedPolynomial,
  T: number,
  lowest: number,
): (omega: number, t: number) => number {
  const leastPhase = TERMS + m * m / 4;
  const leastFrequency = Math.max(lowest, Math.max(leastPhase, 16 * (1 + m / 4) * phi.decay) / T);
  const far = new FarField(m, phi, T, leastFrequency), space = new Float64Array(256);
  return (omega, t) => {
    if (omega >= leastFrequency && omega * t >= leastPhase) return far.at(omega, t, leastPhase);
    if (phi.decay > 0) return NaN;
    const x = omega * t;
    return t * (x <= 1 ? powerSeries(m, phi.coefficients, x, t / T) : neumann(m, phi.coefficients, x, t / T, space));
  };
}

/** Σ a_q τ^q ∫₀¹ J_m(x(1 − u)) u^q du, from the power series of J_m. */
function powerSeries(m: number, a: Float64Array, x: number, tau: number): number {
  let sum = 0;
  for (let k = 0, term = (x / 2) ** m / gamma(m + 1); k < 10; k++) {
    for (let q = 0, beta = 1 / (m + 2 * k + 1); q < a.length; q++) {
      sum += term * a[q] * beta;
      beta *= tau * (q + 1) / (m + 2 * k + q + 2);
    }
    term *= -x * x / (4 * (k + 1) * (m + k + 1));
  }
  return sum;
}

/** The same sum from ∫₀ˣ J_n = 2 Σⱼ J_(n+1+2j)(x), applied q + 1 times. */
function neumann(m: number, a: Float64Array, x: number, tau: number, space: Float64Array): number {
  const J = besselSequence(m, x, a.length + 1, space);
  let sum = 0;
  for (let q = 0, factor = 2 / x; q < a.length; q++) {
    for (let n = J.length - 3; n > q; n--) J[n] += J[n + 2];
    sum += a[q] * factor * J[q + 1];
    factor *= 2 * tau * (q + 1) / x;
  }
  return sum;
}

/**
 * For large ωt, ω·(f ∗ φ)(t) is a smooth part Σ cⱼ φ⁽ʲ⁾(t)/ωʲ, with the Taylor coefficients cⱼ of the transform, plus
 * the wake of the start: Σ φ^(q)(0)/ω^q times the oscillating part of the (q+1)-fold integral of J_m. At one t both are
 * series in u = reference/ω, so a sweep pays for two polynomials a frequency.
 */
class FarField {
  readonly #T: number;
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
  #lowest = NaN;

  constructor(m: number, phi: DampedPolynomial, T: number, reference: number) {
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

  at(omega: number, t: number, leastPhase: number): number {
    if (t !== this.#time) this.#expand(t, leastPhase);
    const inverse = 1 / omega, u = this.#reference * inverse, w = this.#lowest * inverse, x = omega * t;
    const smoothSeries = this.#smoothSeries, wakeSeries = this.#wakeSeries;
    let smooth = 0, even = 0, odd = 0;
    for (let j = smoothSeries.length - 1; j >= 0; j--) smooth = smooth * u + smoothSeries[j];
    for (let n = this.#wakeTerms - 2, square = -w * w; n >= 0; n -= 2) {
      even = even * square + wakeSeries[n];
      odd = odd * square + wakeSeries[n + 1];
    }
    const lost = productError(omega, t), small = Math.abs(lost) < 1e-8;
    const lostCos = small ? 1 : Math.cos(lost), lostSin = small ? lost : Math.sin(lost);
    const shiftCos = lostCos * this.#turn[0] + lostSin * this.#turn[1];
    const shiftSin = lostSin * this.#turn[0] - lostCos * this.#turn[1];
    const wake = Math.cos(x) * (w * odd * shiftCos + even * shiftSin) +
      Math.sin(x) * (even * shiftCos - w * odd * shiftSin);
    return inverse * (smooth + Math.sqrt(2 / (Math.PI * x)) * wake);
  }

  /** The series at time t. That of the wake is in w = lowest/ω, for the lowest frequency that is far at this time. */
  #expand(t: number, leastPhase: number): void {
    this.#time = t;
    this.#lowest = Math.max(this.#reference, leastPhase / t);
    this.#derivatives.forEach((phi, j) => this.#smoothSeries[j] = this.#taylor[j] * valueAt(phi, t / this.#T));
    const series = this.#wakeSeries.fill(0), inverse = 1 / (this.#lowest * t);
    let terms = 0;
    for (let q = 0, lead = 1; q < this.#wake.length; q++, lead *= this.#reference / this.#lowest) {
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
