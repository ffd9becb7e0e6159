/** Complex numbers with the digits of doubles and a far wider range. */
import { type Complex, divide, scale } from "./complex.ts";
import { abs, arg, exp, power } from "./elementary.ts";
import { productError } from "./rounding.ts";

/** (re + i·im) · 2^shift, with a whole shift. It is 0 for numbers of ordinary size. */
export interface Wide {
  readonly re: number;
  readonly im: number;
  readonly shift: number;
}

/** Mantissas stay within 2^±RANGE, so that a product of two, or a cube, is a double. */
const RANGE = 300;
const LARGEST = 2 ** RANGE;
/** Exponentials saturate at this logarithm, at which shifts still add exactly. */
const SATURATION = 1e12;
/** Math.exp neither overflows nor underflows up to here. */
const PLAIN_EXPONENT = 700;

export function wide(re: number, im = 0, shift = 0): Wide {
  const size = Math.max(Math.abs(re), Math.abs(im));
  if (size === 0 || !Number.isFinite(size)) return { re, im, shift: 0 };
  if (shift === 0 && size < LARGEST && size > 1 / LARGEST) return { re, im, shift };
  const total = shift + Math.round(Math.log2(size));
  const kept = Math.abs(total) < RANGE ? 0 : total;
  return { re: shifted(re, shift - kept), im: shifted(im, shift - kept), shift: kept };
}

export function widen({ re, im }: Complex, shift = 0): Wide {
  return wide(re, im, shift);
}

/** The nearest pair of doubles. */
export function narrow({ re, im, shift }: Wide): Complex {
  return { re: shifted(re, shift), im: shifted(im, shift) };
}

/** x · 2^shift, in two steps because 2^shift alone may leave the range. */
function shifted(x: number, shift: number): number {
  if (shift === 0 || x === 0) return x;
  const half = Math.trunc(shift / 2);
  return x * 2 ** half * 2 ** (shift - half);
}

export function isZero({ re, im }: Complex): boolean {
  return re === 0 && im === 0;
}

/** log₂|a| */
export function bitsOf(a: Wide): number {
  return a.shift + Math.log2(abs(a));
}

export function wideSum(a: Wide, b: Wide): Wide {
  if (isZero(a) || isZero(b)) return isZero(a) ? b : a;
  const shift = Math.max(a.shift, b.shift);
  return wide(
    shifted(a.re, a.shift - shift) + shifted(b.re, b.shift - shift),
    shifted(a.im, a.shift - shift) + shifted(b.im, b.shift - shift),
    shift,
  );
}

export function wideScale({ re, im, shift }: Wide, factor: number): Wide {
  return wide(re * factor, im * factor, shift);
}

export function wideProduct(a: Wide, b: Wide): Wide {
  return wide(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.shift + b.shift);
}

export function wideQuotient(a: Wide, b: Wide): Wide {
  return widen(divide(a, b), a.shift - b.shift);
}

export function widePower(a: Wide, p: number): Wide {
  if (a.shift === 0 && Math.abs(p) <= 3 || isZero(a)) return widen(power(a, p));
  const size = abs(a);
  const ownBits = Math.round(Math.log2(size));
  const bits = a.shift + ownBits;
  const fraction = p * Math.log2(size / 2 ** ownBits) + productError(p, bits);
  const shift = Math.round(p * bits + fraction);
  const direction = power({ re: a.re / size, im: a.im / size }, p);
  return widen(scale(direction, 2 ** (p * bits - shift + fraction)), shift);
}

export function wideExp({ re, im }: Complex): Wide {
  if (Math.abs(re) > SATURATION) return wide(1, 0, Math.sign(re) * SATURATION);
  const shift = Math.abs(re) < PLAIN_EXPONENT ? 0 : Math.round(re / Math.LN2);
  return widen(exp({ re: re - shift * Math.LN2, im }), shift);
}

export function wideLog(a: Wide): Complex {
  return { re: Math.log(abs(a)) + a.shift * Math.LN2, im: arg(a) };
}

/** f(a), for an f that starts as a + O(a²): an a too small for a double is its own value. */
export function nearIdentity(f: (z: Complex) => Complex, a: Wide): Wide {
  return a.shift < 0 ? a : widen(f(narrow(a)));
}
