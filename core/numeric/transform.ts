/** A Laplace transform as the library evaluates it. */
import { firstNonFinite } from "./arrays.ts";
import { type Complex, type ComplexArray, complexArray } from "./complex.ts";

/** Writes F(s[i]) to out[i] for i below `count`. `out` is not `s`. */
export type Transform = (s: ComplexArray, out: ComplexArray, count: number) => void;

export function transformAt(transform: Transform, re: number, im: number): Complex {
  const s = complexArray(1), out = complexArray(1);
  s.re[0] = re;
  s.im[0] = im;
  transform(s, out, 1);
  return { re: out.re[0], im: out.im[0] };
}

/** The size of F around s, taken at two points so that a zero of F does not mislead. */
export function sizeNear(transform: Transform, re: number, im: number, spread: number): number {
  const a = transformAt(transform, re, im), b = transformAt(transform, re, im + spread);
  return Math.max(Math.hypot(a.re, a.im), Math.hypot(b.re, b.im));
}

export function showPoint(re: number, im: number): string {
  return `${re.toPrecision(4)} ${im < 0 ? "-" : "+"} ${Math.abs(im).toPrecision(4)}i`;
}

export function notFinite(re: number, im: number): RangeError {
  const s = showPoint(re, im);
  return new RangeError(`The transform F must be finite in the right half-plane: it overflows or is NaN at s = ${s}`);
}

/** Evaluates F at all of `s`, and names the point if a value is not finite. */
export function transformChecked(transform: Transform, s: ComplexArray, out: ComplexArray): void {
  transform(s, out, s.re.length);
  const index = Math.max(firstNonFinite(out.re), firstNonFinite(out.im));
  if (index >= 0) throw notFinite(s.re[index], s.im[index]);
}
