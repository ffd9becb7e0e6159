/** Principal values of the elementary functions, for code that takes one complex number at a time. */
import { type Complex, complexArray, modulus, storePower } from "./complex.ts";

export const ZERO: Complex = { re: 0, im: 0 };
export const ONE: Complex = { re: 1, im: 0 };

const SLOT = complexArray(1);

export function abs({ re, im }: Complex): number {
  return modulus(re, im);
}

export function arg({ re, im }: Complex): number {
  // As for the square root, the cut belongs to the upper side whatever the sign of a zero.
  return Math.atan2(im + 0, re);
}

export function power({ re, im }: Complex, p: number): Complex {
  storePower(re, im + 0, p, SLOT, 0);
  return { re: SLOT.re[0], im: SLOT.im[0] };
}

export function exp({ re, im }: Complex): Complex {
  const size = Math.exp(re);
  return size === 0 ? ZERO : { re: size * Math.cos(im), im: size * Math.sin(im) };
}

export function expm1({ re, im }: Complex): Complex {
  return { re: Math.expm1(re) * Math.cos(im) - 2 * Math.sin(im / 2) ** 2, im: Math.exp(re) * Math.sin(im) };
}

export function log(z: Complex): Complex {
  return { re: Math.log(abs(z)), im: arg(z) };
}

export function log1p({ re, im }: Complex): Complex {
  const sum = log({ re: 1 + re, im });
  return modulus(re, im) < 0.5 ? { re: 0.5 * Math.log1p(re * (2 + re) + im * im), im: sum.im } : sum;
}

export function sinh({ re, im }: Complex): Complex {
  return { re: Math.sinh(re) * Math.cos(im), im: Math.cosh(re) * Math.sin(im) };
}

export function cosh({ re, im }: Complex): Complex {
  return { re: Math.cosh(re) * Math.cos(im), im: Math.sinh(re) * Math.sin(im) };
}

/** e^(iπx), exact on the axes and to full relative accuracy beside them. */
export function halfTurns(x: number): Complex {
  const quarters = Math.round(2 * x);
  const angle = Math.PI * (x - quarters / 2);
  const sign = quarters & 2 ? -1 : 1;
  const cos = sign * Math.cos(angle);
  const sin = sign * Math.sin(angle);
  return quarters & 1 ? { re: -sin, im: cos } : { re: cos, im: sin };
}
