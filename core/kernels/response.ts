/** The exact part of MHCQ: f ∗ φ for the starting function φ, in closed form or by inverting F·φ̂. */
import { type Behaviour, inUnitsOf } from "../inversion/behaviour.ts";
import { reachOf, saddleLine } from "../inversion/in_time.ts";
import { invert } from "../inversion/invert.ts";
import { scan } from "../inversion/spectrum.ts";
import { accumulate, type Estimate, largest } from "../numeric/arrays.ts";
import { complexArray, storePower } from "../numeric/complex.ts";
import { type DampedPolynomial, roundingOf, storePoleSeries } from "../numeric/damped_polynomial.ts";
import { gamma } from "../numeric/gamma.ts";
import { tabulate } from "../numeric/tabulate.ts";
import { notFinite, type Transform } from "../numeric/transform.ts";
import { type Echo, type KernelModel, timeSince } from "./kernel.ts";

/** The convolution of f with (t/T)^power · φ, at increasing times in (0, T]. */
export function respond(
  kernel: KernelModel,
  behaviour: Behaviour,
  phi: DampedPolynomial,
  T: number,
  times: Float64Array,
  power = 0,
): Estimate {
  const values = new Float64Array(times.length);
  const size = largest(phi.coefficients);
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
  if (echoes) return sumOfResponses(echoes.map((echo) => ({ ...echo, phi, power })), T, times);

  const unit = { decay: phi.decay, coefficients: phi.coefficients.map((a) => a / size) };
  const product = productWith(inUnitsOf(T, kernel.transform), unit, power);
  const line = saddleLine(product, behaviour, T);
  // To the line, the pole of φ̂ is like an earliest time.
  const spectrum = scan(product, line, reachOf(behaviour, Math.min(times[0], T / phi.decay), T));
  if (spectrum.invalid !== undefined) throw notFinite(line / T, spectrum.invalid / T);
  const inverse = invert(product, line, spectrum);
  const early = tabulate(inverse, times.subarray(0, open).map((t) => t / T));
  early.values.forEach((value, n) => values[n] = value * size);
  return { values, error: Math.max(rounding, early.error * size) };
}

/** weight · (kernel ∗ (t/T)^power · φ), which starts at the time `delay`. */
export interface LateResponse extends Echo {
  readonly phi: DampedPolynomial;
  readonly power: number;
}

/** The sum of such responses, at increasing times. */
export function sumOfResponses(parts: readonly LateResponse[], T: number, times: Float64Array): Estimate {
  const values = new Float64Array(times.length);
  let error = 0;
  for (const { delay, weight, kernel, phi, power } of parts) {
    const later = times.map((t) => timeSince(delay, t)).filter((t) => t > 0);
    if (later.length === 0) continue;
    const own = respond(kernel, kernel.behaviour(T), phi, T, later, power);
    accumulate(values.subarray(times.length - later.length), own.values.map((value) => weight * value));
    error += Math.abs(weight) * own.error;
  }
  return { values, error };
}

/** F·φ̂, with φ̂(s) = Σ Γ(p + 1) a_q / (s + decay)^(p+1) and p = q + power. */
function productWith(F: Transform, { decay, coefficients }: DampedPolynomial, power: number): Transform {
  const series = coefficients.map((a, q) => a * gamma(q + power + 1));
  const extra = complexArray(1);
  return (s, out, count) => {
    F(s, out, count);
    for (let i = 0; i < count; i++) {
      // 1/(s + decay) = x + iy
      const inverse = 1 / ((s.re[i] + decay) ** 2 + s.im[i] ** 2);
      const x = (s.re[i] + decay) * inverse;
      const y = -s.im[i] * inverse;
      storePoleSeries(series, x, y, extra, 0);
      let re = extra.re[0];
      let im = extra.im[0];
      if (power > 0) {
        storePower(x, y, power, extra, 0);
        [re, im] = [re * extra.re[0] - im * extra.im[0], re * extra.im[0] + im * extra.re[0]];
      }
      const value = out.re[i] * re - out.im[i] * im;
      out.im[i] = out.re[i] * im + out.im[i] * re;
      out.re[i] = value;
    }
  };
}
