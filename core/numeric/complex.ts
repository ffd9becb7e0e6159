/** Complex numbers, and arrays of them with split parts. */
import { checkNumber, show } from "../validate.ts";
import { zeros } from "./arrays.ts";

/**
 * A complex number.
 *
 * @example
 * ```ts
 * import { type Complex, hermite } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const z: Complex = { re: -1, im: 2 };
 * const { re, im } = hermite(2).stability(z);
 * ok(Math.hypot(re, im) < 1);
 * ```
 */
export interface Complex {
  /** The real part. */
  readonly re: number;
  /** The imaginary part. */
  readonly im: number;
}

export interface ComplexArray {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function complexArray(length: number): ComplexArray {
  return { re: zeros(length), im: zeros(length) };
}

/** Reads an argument that may be real or complex. */
export function checkComplex(name: string, value: number | Complex): Complex {
  if (typeof value === "number") return { re: checkNumber(name, value), im: 0 };
  if (typeof value !== "object" || value === null) {
    throw new TypeError(`${name} must be a number or { re, im }: received ${show(value)}`);
  }
  return { re: checkNumber(`${name}.re`, value.re), im: checkNumber(`${name}.im`, value.im) };
}

export function add(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re, im: a.im + b.im };
}

export function scale(a: Complex, factor: number): Complex {
  return { re: a.re * factor, im: a.im * factor };
}

export function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function divide(a: Complex, b: Complex): Complex {
  const size = modulus(b.re, b.im);
  const { re, im } = multiply(a, { re: b.re / size, im: -b.im / size });
  return { re: re / size, im: im / size };
}

/** |x + iy|. Math.hypot is many times slower, so it serves only where the squares leave the range of doubles. */
export function modulus(x: number, y: number): number {
  const square = x * x + y * y;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(x, y);
}

/** Stores (a + ib)/(x + iy) at `out[i]`, for numbers of any size. A finite number over an infinite one is 0. */
export function storeQuotient(a: number, b: number, x: number, y: number, out: ComplexArray, i: number): void {
  const square = x * x + y * y;
  if (square > 1e-100 && square < 1e100) {
    const inverse = 1 / square, u = x * inverse, v = y * inverse;
    out.re[i] = a * u + b * v;
    out.im[i] = b * u - a * v;
    return;
  }
  const size = modulus(x, y);
  const c = size === Infinity ? 0 : x / size;
  const s = size === Infinity ? 0 : y / size;
  out.re[i] = (a * c + b * s) / size;
  out.im[i] = (b * c - a * s) / size;
}

/** Stores the principal square root of x + iy at `out[i]`. */
export function storeRoot(x: number, y: number, out: ComplexArray, i: number): void {
  const large = Math.sqrt(0.5 * modulus(x, y) + 0.5 * Math.abs(x));
  const small = large === 0 ? 0 : 0.5 * y / large;
  out.re[i] = x >= 0 ? large : Math.abs(small);
  out.im[i] = x >= 0 ? small : y < 0 ? -large : large;
}

/** Stores the principal power (x + iy)^p at `out[i]`. Integer and half-integer powers need no trigonometry. */
export function storePower(x: number, y: number, p: number, out: ComplexArray, i: number): void {
  if (!Number.isInteger(2 * p) || Math.abs(p) > 64) {
    const size = modulus(x, y) ** p;
    const angle = p * Math.atan2(y, x);
    out.re[i] = size * Math.cos(angle);
    out.im[i] = size * Math.sin(angle);
    return;
  }
  let re = 1, im = 0;
  if (!Number.isInteger(p)) {
    storeRoot(x, y, out, i);
    re = out.re[i];
    im = out.im[i];
  }
  for (let n = Math.floor(Math.abs(p)); n > 0; n >>= 1) {
    if (n & 1) {
      const product = re * x - im * y;
      im = re * y + im * x;
      re = product;
    }
    const square = (x - y) * (x + y);
    y *= 2 * x;
    x = square;
  }
  if (p < 0) return storeQuotient(1, 0, re, im, out, i);
  out.re[i] = re;
  out.im[i] = im;
}
