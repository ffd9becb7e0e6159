/** What rounding takes from a sum, a product or a phase. */
import type { Complex } from "./complex.ts";

/** a + b less its rounded value, by Knuth's two-sum. */
export function sumError(a: number, b: number): number {
  const share = a + b - a;
  return (a - (a + b - share)) + (b - share);
}

/** a·b less its rounded value, by Dekker's splitting. For a phase ωt of 1e8 that is the last eight digits. */
export function productError(a: number, b: number): number {
  const splitA = 134217729 * a, aHigh = splitA - (splitA - a), aLow = a - aHigh;
  const splitB = 134217729 * b, bHigh = splitB - (splitB - b), bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** A smaller angle is its own sine, and its cosine is 1. */
const LINEAR = 1e-8;

/** e^(iab), with the part of the phase that rounding the product would lose. */
export function turnOf(a: number, b: number): Complex {
  const cosine = Math.cos(a * b);
  const sine = Math.sin(a * b);
  const lost = productError(a, b);
  const isLinear = Math.abs(lost) < LINEAR;
  const lostCosine = isLinear ? 1 : Math.cos(lost);
  const lostSine = isLinear ? lost : Math.sin(lost);
  return { re: cosine * lostCosine - sine * lostSine, im: sine * lostCosine + cosine * lostSine };
}
