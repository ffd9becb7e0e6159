/** The exact part of MHCQ: f ∗ φ for the starting function φ, in closed form or by inverting F·φ̂. */
import { type Behaviour, inUnitsOf } from "../inversion/behaviour.ts";
import { type Inverse, invert } from "../inversion/invert.ts";
import { scan } from "../inversion/spectrum.ts";
import { accumulate, type Estimate, largest } from "../numeric/arrays.ts";
import { complexArray, storePower } from "../numeric/complex.ts";
import { type DampedPolynomial, roundingOf } from "../numeric/damped_polynomial.ts";
import { gamma } from "../numeric/gamma.ts";
import { horner } from "../numeric/polynomial.ts";
import { tabulate } from "../numeric/tabulate.ts";
import { notFinite, sizeNear, type Transform } from "../numeric/transform.ts";
import { type Echo, type KernelModel, timeSince } from "./kernel.ts";

/** The convolution of f with (t/T)^power · φ, at increasing times in (0, T]. */
export function respond(
  kernel: KernelModel,
  { growth, resonances }: Behaviour,
  phi: DampedPolynomial,
  T: number,
  times: Float64Array,
  power = 0,
): Estimate {
  const values = new Float64Array(times.length), size = largest(phi.coefficients);
  if (size === 0) return { values, error: 0 };
  const closedForm = power === 0 ? kernel.closedForm?.(phi, T) : undefined;
  // A closed form may leave out the early times, never the late ones.
  let open = times.length;
  for (; closedForm && open > 0; open--) {
    values[open - 1] = closedForm(times[open - 1]);
    if (Number.isNaN(values[open - 1])) break;
  }
  const rounding = roundingOf(phi) * largest(values, open);
  if (open === 0) return { values, error: rounding };
  const echoes = kernel.echoes?.(T);
  if (echoes) return respondToEchoes(echoes, phi, T, times, power);

  const unit = { decay: phi.decay, coefficients: phi.coefficients.map((a) => a / size) };
  // The line must pass the last resonance and the pole of φ̂, and reach a frequency that the earliest time sees as high.
  const reach = Math.min(
    2 ** 70,
    Math.max(1024 * T / times[0], 1024 * phi.decay, 32 * T * largest(resonances.map(({ frequency }) => frequency))),
  );
  const inverse = inverseOf(kernel, growth.abscissa * T, reach, unit, power, T);
  const early = tabulate(inverse, times.subarray(0, open).map((t) => t / T));
  early.values.forEach((value, n) => values[n] = value * size);
  return { values, error: Math.max(rounding, early.error * size) };
}

function respondToEchoes(
  echoes: readonly Echo[],
  phi: DampedPolynomial,
  T: number,
  times: Float64Array,
  power: number,
): Estimate {
  const values = new Float64Array(times.length);
  let error = 0;
  for (const { delay, weight, kernel } of echoes) {
    const later = times.map((t) => timeSince(delay, t)).filter((t) => t > 0);
    if (later.length === 0) break;
    const own = respond(kernel, kernel.behaviour(T), phi, T, later, power);
    accumulate(values.subarray(times.length - later.length), own.values.map((value) => weight * value));
    error += Math.abs(weight) * own.error;
  }
  return { values, error };
}

function inverseOf(
  kernel: KernelModel,
  abscissa: number,
  reach: number,
  phi: DampedPolynomial,
  power: number,
  T: number,
): Inverse {
  const F = inUnitsOf(T, kernel.transform), { decay } = phi;
  // φ̂(s) = Σ Γ(p + 1) a_q / (s + decay)^(p+1), with p = q + power
  const series = phi.coefficients.map((a, q) => a * gamma(q + power + 1)), sizes = series.map(Math.abs);
  const extra = complexArray(1);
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
      if (power > 0) {
        storePower(x, y, power, extra, 0);
        [re, im] = [re * extra.re[0] - im * extra.im[0], re * extra.im[0] + im * extra.re[0]];
      }
      const value = out.re[i] * re - out.im[i] * im;
      out.im[i] = out.re[i] * im + out.im[i] * re;
      out.re[i] = value;
    }
  };

  // Rounding errors are proportional to e^line · ∫|F φ̂| dy. The line goes right while that falls: to the saddle point.
  const cost = (offset: number): number => {
    const x = abscissa + offset;
    return offset +
      Math.log(sizeNear(F, x, 0, offset / 2) * offset * horner(sizes, 1 / (x + decay)) / (x + decay) ** (power + 1));
  };
  let offset = 1;
  while (offset < 100 && cost(1.4 * offset) < cost(offset)) offset *= 1.4;

  const line = abscissa + offset, spectrum = scan(product, line, reach);
  if (spectrum.invalid !== undefined) throw notFinite(line / T, spectrum.invalid / T);
  return invert(product, line, spectrum);
}
