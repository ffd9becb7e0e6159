/** The kernel t^(α−1)/Γ(α), whose transform is s^(−α). */
import { LIMITS } from "../limits.ts";
import { storePower } from "../numeric/complex.ts";
import { factorial, gamma } from "../numeric/gamma.ts";
import { horner } from "../numeric/polynomial.ts";
import { checkNumber } from "../validate.ts";
import { type Kernel, type KernelModel, kernels } from "./kernel.ts";

/**
 * The kernel f(t) = t^(α−1)/Γ(α): the Riemann–Liouville integral of order α. A negative α gives the
 * Riemann–Liouville derivative of order −α, and 0 the identity.
 *
 * @example
 * ```ts
 * import { convolve, fractional } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = convolve(fractional(-0.5), "t", { T: 1 }); // the half-derivative of t is 2√(t/π)
 * ok(Math.abs(y.at(-1)! - 2 / Math.sqrt(Math.PI)) < 1e-12);
 * ```
 */
export function fractional(alpha: number): Kernel {
  const most = LIMITS.fractionalOrder;
  checkNumber("The order alpha", alpha, `a number from -${most} to ${most}`, (x) => Math.abs(x) <= most);
  return kernels.register({ name: `fractional(${alpha})` }, powerKernel(alpha));
}

export function powerKernel(alpha: number): KernelModel {
  return {
    exponent: alpha,
    transform(s, out, count) {
      for (let i = 0; i < count; i++) storePower(s.re[i], s.im[i], -alpha, out, i);
    },
    behaviour: () => ({ growth: { abscissa: 0, power: Math.max(0, alpha - 1) }, resonances: [] }),
    asymptote: () => ({ order: -alpha, coefficient: 1 }),
    closedForm({ decay, coefficients }, T) {
      if (decay > 0) return undefined;
      // f ∗ t^q = q!/Γ(q + α + 1) · t^(q+α). The power comes in two halves, which overflow later than the whole.
      const series = coefficients.map((a, q) => a * (factorial(q) / gamma(q + alpha + 1)));
      return (t) => {
        const half = t ** (alpha / 2);
        return half * horner(series, t / T) * half;
      };
    },
  };
}
