/** Reads off how F behaves for large s, which decides the result at t = 0. */
import { complexArray } from "../numeric/complex.ts";
import { findPowerLaw, type PowerLaw } from "../numeric/power_law.ts";
import { notFinite, type Transform, transformAt } from "../numeric/transform.ts";

/** F for large s. A positive order differentiates; it is ±Infinity if F grows or decays faster than any power. */
export type Asymptote = PowerLaw;

/** F is evaluated only to the right of `abscissa`. */
export function findAsymptote(transform: Transform, T: number, abscissa = 0): Asymptote {
  const onRealAxis = (s: number[]): number[] => {
    const points = complexArray(s.length), values = complexArray(s.length);
    points.re.set(s);
    transform(points, values, s.length);
    return [...values.re];
  };
  return findPowerLaw(onRealAxis, 1 / T, abscissa) ?? beyondPowers(transform, T, Math.max(0, abscissa));
}

/** Whether F grows or falls, by the last values that doubles can hold. */
function beyondPowers(transform: Transform, T: number, abscissa: number): Asymptote {
  const values = Array.from({ length: 40 }, (_, i) => Math.abs(transformAt(transform, abscissa + 2 ** i / T, 0).re));
  if (values.every(Number.isNaN)) throw notFinite(abscissa + 1 / T, 0);
  return { order: values.some((value) => value > 1e290) && values.at(-1) !== 0 ? Infinity : -Infinity, coefficient: 1 };
}
