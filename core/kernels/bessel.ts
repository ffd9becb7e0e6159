/** The kernel J_m(ωt) of (4.2). */
import type { ParametricTransform } from "../expression/complex.ts";
import { LIMITS } from "../limits.ts";
import { complexArray, storePower, storeQuotient } from "../numeric/complex.ts";
import { checkNumber } from "../validate.ts";
import { FarField } from "./bessel_far_field.ts";
import { besselResponse } from "./bessel_response.ts";
import { besselRinging } from "./bessel_ringing.ts";
import { type Kernel, type KernelModel, kernels } from "./kernel.ts";

/**
 * The kernel f(t) = J_m(ωt), for real m ≥ 0 and ω ≥ 0. The work does not grow with ω, and the error falls with it.
 *
 * @example
 * ```ts
 * import { besselJ, convolve } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = convolve(besselJ(0, 10000), "sin(t^2+t+1)", { T: 1, N: 4 });
 * ok(Math.abs(y[4] - 1.4419022875886e-5) < 1e-17);
 * ```
 */
export function besselJ(m: number, omega: number): Kernel {
  checkBesselOrder(m);
  checkBesselFrequency("The frequency omega", omega);
  return kernels.register({ name: `besselJ(${m}, ${omega})` }, besselKernel(m, omega));
}

export function checkBesselOrder(m: number): void {
  const most = LIMITS.besselOrder;
  checkNumber("The order m", m, `a number from 0 to ${most}`, (x) => x >= 0 && x <= most);
}

/** The bound keeps ω² within the range of doubles. */
export const LARGEST_BESSEL_FREQUENCY = 1e70;

export function checkBesselFrequency(name: string, omega: number): void {
  const most = LARGEST_BESSEL_FREQUENCY;
  checkNumber(name, omega, `a number from 0 to ${most}`, (x) => x >= 0 && x <= most);
}

/** The power of t with which J_m(ωt) grows at x = ωt, before it starts to oscillate. */
function besselGrowth(m: number, x: number): number {
  return x < m ? Math.sqrt((m - x) * (m + x)) : 0;
}

export function besselKernel(m: number, omega: number): KernelModel {
  const transform = besselTransform(m);
  return {
    transform: (s, out, count) => transform(s, omega, out, count),
    behaviour: (T) => ({
      growth: { abscissa: 0, power: besselGrowth(m, omega * T) },
      resonances: omega > 0 ? [{ frequency: omega, wake: 1 / omega }] : [],
    }),
    asymptote: () => ({ order: -m - 1, coefficient: (omega / 2) ** m }),
    ringing: omega > 0 ? besselRinging(m, omega) : undefined,
    closedForm(phi, T) {
      const response = besselResponse(m, phi, T, new FarField(m, phi, T, omega));
      return (t) => response(omega, t);
    },
  };
}

/** (ω/(r + s))^m / r with r = √(s² + ω²). The paper's (r − s)/ω is the same ratio, but cancels for large s. */
export function besselTransform(m: number): ParametricTransform {
  const ratio = complexArray(1);
  return (s, omega, out, count) => {
    for (let i = 0; i < count; i++) {
      const x = s.re[i], y = s.im[i];
      const a = x * x + (omega - y) * (omega + y), b = 2 * x * y, size = Math.sqrt(a * a + b * b);
      const large = Math.sqrt(0.5 * (size + Math.abs(a))), inverse = 1 / (size * large);
      // 1/r = conj(r)/|r|², and r has the parts `large` and b/(2·large).
      const major = large * large * inverse, minor = 0.5 * b * inverse;
      const re = a >= 0 ? major : Math.abs(minor), im = a >= 0 ? -minor : b < 0 ? major : -major;
      out.re[i] = re;
      out.im[i] = im;
      if (m === 0) continue;
      storeQuotient(omega, 0, re * size + x, y - im * size, ratio, 0);
      storePower(ratio.re[0], ratio.im[0], m, ratio, 0);
      out.re[i] = re * ratio.re[0] - im * ratio.im[0];
      out.im[i] = re * ratio.im[0] + im * ratio.re[0];
    }
  };
}
