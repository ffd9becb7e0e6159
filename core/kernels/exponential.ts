/** The kernel e^(−rate·t), whose transform is 1/(s + rate). */
import { storeQuotient } from "../numeric/complex.ts";
import type { DampedPolynomial } from "../numeric/damped_polynomial.ts";
import { checkNumber } from "../validate.ts";
import { type Kernel, kernels } from "./kernel.ts";

/**
 * The kernel f(t) = e^(−rate·t). A rate of 0 gives the plain integral, and a negative one a growing kernel.
 *
 * @example
 * ```ts
 * import { convolve, exponential } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = convolve(exponential(2), "1", { T: 1 });
 * ok(Math.abs(y.at(-1)! - (1 - Math.exp(-2)) / 2) < 1e-12);
 * ```
 */
export function exponential(rate: number): Kernel {
  checkNumber("The rate", rate);
  return kernels.register({ name: `exponential(${rate})` }, {
    transform(s, out, count) {
      for (let i = 0; i < count; i++) storeQuotient(1, 0, s.re[i] + rate, s.im[i], out, i);
    },
    behaviour: () => ({ growth: { abscissa: Math.max(0, -rate), power: 0 }, resonances: [] }),
    asymptote: () => ({ order: -1, coefficient: 1 }),
    closedForm: (phi, T) => (t) => t * response(phi, rate * t, t / T),
  });
}

/**
 * Σ a_q x^q I_q, where I_q = ∫₀¹ e^(−r(1−u) − bu) u^q du with b = decay·x. With z = b − r the integrals satisfy
 * z I_q = q I_(q−1) − e^(−b), which is stable upwards for q < |z| and downwards above.
 */
function response({ decay, coefficients }: DampedPolynomial, r: number, x: number): number {
  const z = decay * x - r, end = Math.exp(-decay * x), count = coefficients.length;
  const turn = Math.min(count, Math.floor(Math.abs(z)));
  let sum = 0;
  for (let q = 0, I = 0, power = 1; q < turn; q++, power *= x) {
    I = ((q === 0 ? Math.exp(-r) : q * I) - end) / z;
    sum += coefficients[q] * power * I;
  }
  if (turn === count) return sum;
  let upper = 0;
  for (let q = count + 20 + 2 * turn, I = 0; q > turn; q--) {
    I = (z * I + end) / q;
    if (q <= count) upper = upper * x + coefficients[q - 1] * I;
  }
  return sum + upper * x ** turn;
}
