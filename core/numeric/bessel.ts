/** Bessel functions J of real order. */
import { gamma } from "./gamma.ts";

/**
 * J_(m+n)(x) for n = 0, 1, … until it is negligible, and for at least `count` orders. Miller's algorithm: the cost is
 * proportional to x + m, and x must be at least about 1e-3. The result is a view of `space` when that is long enough.
 */
export function besselSequence(m: number, x: number, count: number, space: Float64Array): Float64Array {
  const whole = Math.floor(m), nu = m - whole;
  const top = Math.ceil(Math.max(x, whole + count) + 14 * Math.cbrt(x) + 16);
  const J = space.length > top ? space : new Float64Array(top + 1);
  let later = 0, current = 1e-280;
  for (let n = top; n >= 0; n--) {
    J[n] = current;
    const earlier = 2 * (nu + n) / x * current - later;
    later = current;
    current = earlier;
    if (Math.abs(current) > 1e250) {
      for (let j = n; j <= top; j++) J[j] *= 1e-200;
      later *= 1e-200;
      current *= 1e-200;
    }
  }
  // (x/2)^ν = Σₖ (ν + 2k) Γ(ν + k)/k! · J_(ν+2k)(x) fixes the scale.
  let sum = J[0];
  for (let k = 1, weight = 1; 2 * k <= top; k++) {
    sum += (nu + 2 * k) * weight * J[2 * k];
    weight *= (nu + k) / (k + 1);
  }
  const scale = nu === 0 ? 1 : (x / 2) ** nu / gamma(nu + 1);
  for (let n = whole; n <= top; n++) J[n] = J[n] / sum * scale;
  return J.subarray(whole, top + 1);
}

/** The aᵣ of Hankel's expansion J_m(x) ~ √(2/πx) Re[e^(i(x − mπ/2 − π/4)) Σ aᵣ (i/x)ʳ]. */
export function hankelCoefficients(m: number, count: number): Float64Array {
  const a = new Float64Array(count).fill(1);
  for (let r = 1; r < count; r++) a[r] = a[r - 1] * (2 * m - 2 * r + 1) * (2 * m + 2 * r - 1) / (8 * r);
  return a;
}

/** The Taylor coefficients at 0 of (√(1+u²) − u)^m / √(1+u²), the Laplace transform of J_m, times scale^j. */
export function besselTaylor(m: number, count: number, scale = 1): Float64Array {
  const c = new Float64Array(count);
  for (let j = 0; j < count; j++) {
    c[j] = j === 0 ? 1 : j === 1 ? -m * scale : c[j - 2] * scale * scale * (m - j + 1) * (m + j - 1) / (j * (j - 1));
  }
  return c;
}
