/** The functions that an expression may call, on real numbers. */
import { besselJ } from "../numeric/bessel_j.ts";
import { erf, erfc } from "../numeric/erf.ts";
import { gamma } from "../numeric/gamma.ts";
import { besselI, besselK, onRealAxis } from "../numeric/modified_bessel.ts";

export const REAL_FUNCTIONS = {
  exp: Math.exp,
  expm1: Math.expm1,
  log: Math.log,
  log1p: Math.log1p,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  erf,
  erfc,
  gamma,
} as const;

export type FunctionName = keyof typeof REAL_FUNCTIONS;

/** Each takes its order first. */
export const BESSEL_FUNCTIONS: Record<BesselName, (order: number, x: number) => number> = {
  besselj: besselJ,
  besseli: onRealAxis(besselI, 0),
  besselk: onRealAxis(besselK, 0),
  scaledBesseli: onRealAxis(besselI, -1),
  scaledBesselk: onRealAxis(besselK, 1),
};

/** The scaled ones are e^(−z) I(z) and e^z K(z). Only rewritten trees hold them: the parser does not know them. */
export type BesselName = "besselj" | "besseli" | "besselk" | "scaledBesseli" | "scaledBesselk";

export const REAL_OPERATORS = {
  "+": (a: number, b: number): number => a + b,
  "-": (a: number, b: number): number => a - b,
  "*": (a: number, b: number): number => a * b,
  "/": (a: number, b: number): number => a / b,
  "^": (a: number, b: number): number => a ** b,
} as const;

export type Operator = keyof typeof REAL_OPERATORS;
