/** The exact part of MHCQ: f ∗ φ for the starting function φ, in closed form or by inverting F·φ̂. */
import { inUnitsOf, reachOf } from "../inversion/behaviour.ts";
import { type Inverse, invert } from "../inversion/invert.ts";
import { scan } from "../inversion/spectrum.ts";
import { EPSILON, type Estimate, largest } from "../numeric/arrays.ts";
import type { DampedPolynomial } from "../numeric/damped_polynomial.ts";
import { factorial } from "../numeric/gamma.ts";
import { horner } from "../numeric/polynomial.ts";
import { tabulate } from "../numeric/tabulate.ts";
import type { Behaviour, KernelModel } from "./kernel.ts";
import { notFinite, sizeNear, type Transform } from "./transform.ts";

/** (f ∗ φ)(t) at increasing times in (0, T]. */
export function respond(
  kernel: KernelModel,
  { growth }: Behaviour,
  phi: DampedPolynomial,
  T: number,
  times: Float64Array,
): Estimate {
  const values = new Float64Array(times.length), size = largest(phi.coefficients);
  if (size === 0) return { values, error: 0 };
  const closedForm = kernel.closedForm?.(phi, T);
  // A closed form may leave out the early times, never the late ones.
  let open = times.length;
  for (; closedForm && open > 0; open--) {
    values[open - 1] = closedForm(times[open - 1]);
    if (Number.isNaN(values[open - 1])) break;
  }
  const rounding = 4 * EPSILON * largest(values, open);
  if (open === 0) return { values, error: rounding };

  const unit = { decay: phi.decay, coefficients: phi.coefficients.map((a) => a / size) };
  const inverse = inverseOf(kernel, growth.abscissa * T, unit, T);
  const early = tabulate(inverse, times.subarray(0, open).map((t) => t / T));
  early.values.forEach((value, n) => values[n] = value * size);
  return { values, error: Math.max(rounding, early.error * size) };
}

function inverseOf(kernel: KernelModel, abscissa: number, phi: DampedPolynomial, T: number): Inverse {
  const F = inUnitsOf(T, kernel.transform), { decay } = phi;
  // φ̂(s) = Σ q! a_q / (s + decay)^(q+1)
  const series = phi.coefficients.map((a, q) => a * factorial(q)), sizes = series.map(Math.abs);
  const product: Transform = (s, out, count) => {
    F(s, out, count);
    for (let i = 0; i < count; i++) {
      const inverse = 1 / ((s.re[i] + decay) ** 2 + s.im[i] ** 2),
        x = (s.re[i] + decay) * inverse,
        y = -s.im[i] * inverse;
      let re = 0, im = 0;
      for (let q = series.length - 1; q >= 0; q--) {
        const next = (re + series[q]) * x - im * y;
        im = (re + series[q]) * y + im * x;
        re = next;
      }
      const value = out.re[i] * re - out.im[i] * im;
      out.im[i] = out.re[i] * im + out.im[i] * re;
      out.re[i] = value;
    }
  };

  // Rounding errors are proportional to e^line · ∫|F φ̂| dy. The line goes right while that falls: to the saddle point.
  const cost = (offset: number): number => {
    const x = abscissa + offset;
    return offset + Math.log(sizeNear(F, x, 0, offset / 2) * offset * horner(sizes, 1 / (x + decay)) / (x + decay));
  };
  let offset = 1;
  while (offset < 100 && cost(1.4 * offset) < cost(offset)) offset *= 1.4;

  const line = abscissa + offset, spectrum = scan(product, line, reachOf(kernel.hints ?? {}, T));
  if (spectrum.invalid !== undefined) throw notFinite(line / T, spectrum.invalid / T);
  return invert(product, line, spectrum);
}
