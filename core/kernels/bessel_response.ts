/** J_m(ω·) ∗ φ in closed form, which for φ = t^q is a moment. The cost is bounded whatever ω is. */
import { besselSequence } from "../numeric/bessel.ts";
import type { DampedPolynomial } from "../numeric/damped_polynomial.ts";
import { gamma } from "../numeric/gamma.ts";
import type { FarField } from "./bessel_far_field.ts";

/** The value at t, or NaN where φ is damped and the far field does not reach. `far` is that of the same m, φ and T. */
export function besselResponse(
  m: number,
  phi: DampedPolynomial,
  T: number,
  far: FarField,
): (omega: number, t: number) => number {
  const space = new Float64Array(256), one = new Float64Array(1);
  return (omega, t) => {
    if (omega >= far.lowestAt(t)) return far.fill(one.fill(omega), t, one)[0];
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
