/**
 * Integrals against J₀(ωt) by their expansions in 1/ω, which share nothing with convolution quadrature. The terms
 * shrink like n!/ωⁿ, so from ω = 50 on the last one kept is below 1e-18 of the first.
 */

export const LEAST_FREQUENCY = 50;
const TERMS = 40;

/** The nth derivative of g at t. */
export type Derivative = (n: number, t: 0 | 1) => number;

/** Hankel's aₖ: J₀(x) ~ Re √(2/πx) e^(i(x − π/4)) Σ aₖ (i/x)ᵏ. */
const HANKEL = [1];
for (let k = 1; k < TERMS; k++) HANKEL.push(-HANKEL[k - 1] * (2 * k - 1) ** 2 / (8 * k));

/** Re √(2/πω) e^(i(ω − π/4)) Σ cₘ (i/ω)ᵐ. The phase ω − π/4 is never formed, since rounding it would cost digits. */
function wave(coefficients: readonly number[], omega: number): number {
  if (!(omega >= LEAST_FREQUENCY)) {
    throw new RangeError(`The expansion needs omega of at least ${LEAST_FREQUENCY}: received ${omega}`);
  }
  const [re, im] = coefficients.reduceRight(([re, im], c) => [c - im / omega, re / omega], [0, 0]);
  return ((re + im) * Math.cos(omega) + (re - im) * Math.sin(omega)) / Math.sqrt(Math.PI * omega);
}

export function besselJ0(omega: number): number {
  return wave(HANKEL, omega);
}

/**
 * ω ↦ ∫₀¹ J₀(ωs) g(1 − s) ds for an entire g, as ∫₀^∞ − ∫₁^∞. The first part is Σ C(−½, j) g⁽²ʲ⁾(1)/ω^(2j+1). The
 * second is Hankel's series, integrated by parts term by term.
 */
export function besselIntegral(g: Derivative): (omega: number) => number {
  const smooth: number[] = [];
  for (let j = 0, binomial = 1; 2 * j < TERMS; j++, binomial *= (0.5 - j) / j) smooth.push(binomial * g(2 * j, 1));

  const tail = new Array<number>(TERMS + 1).fill(0);
  const atStart = HANKEL.map((_, n) => g(n, 0));
  for (let k = 0; k < TERMS; k++) {
    for (let n = 0; k + n < TERMS; n++) {
      // Leibniz's rule for the nth derivative of s^(−k−½) g(1 − s) at s = 1.
      for (let r = 0, factor = (-1) ** n; r <= n; factor *= (n - r) * (k + 0.5 + r) / (r + 1), r++) {
        tail[k + n + 1] += HANKEL[k] * factor * atStart[n - r];
      }
    }
  }
  return (omega) => smooth.reduceRight((sum, c) => c + sum / omega ** 2, 0) / omega - wave(tail, omega);
}
