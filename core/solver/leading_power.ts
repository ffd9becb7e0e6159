/** Measures the power with which g leaves its Taylor polynomial at a singular start. */
import type { Signal } from "../inputs/signal.ts";
import { horner } from "../numeric/polynomial.ts";
import { initialTaylor } from "./correction.ts";
import type { Settings } from "./settings.ts";

/** g less its Taylor terms behaves like coefficient · (t/T)^power. */
export interface LeadingPower {
  readonly power: number;
  readonly coefficient: number;
  /** The uncertainties of the two. */
  readonly powerDoubt: number;
  readonly coefficientDoubt: number;
}

/** `whole` is the function that `signal` is a part of, if any: its size sets the rounding errors. */
export function leadingPower(signal: Signal, settings: Settings, whole: Signal = signal): LeadingPower | undefined {
  const { T } = settings, taylor = initialTaylor(signal, settings, 8);
  const rest = (x: number): number => signal.value(x * T) - horner(taylor, x);
  const legible = (x: number): boolean => Math.abs(rest(x)) > Math.max(1e-8 * Math.abs(whole.value(x * T)), 1e-280);
  let x = 2 ** -8;
  while (x > 2 ** -400 && legible(x / 16)) x /= 16;
  const measured = Math.log2(rest(16 * x) / rest(x)) / 4;
  const powerDoubt = Math.abs(measured - Math.log2(rest(256 * x) / rest(16 * x)) / 4) + 1e-14;
  if (!Number.isFinite(measured + powerDoubt)) return undefined;
  // People write powers as short decimals or simple fractions.
  const simple = Math.round(measured * 4200) / 4200, rounder = Math.round(measured * 60) / 60;
  const power = [rounder, simple].find((p) => Math.abs(p - measured) <= Math.min(powerDoubt, 1e-3)) ?? measured;
  const coefficient = rest(x) / x ** power;
  return { power, coefficient, powerDoubt, coefficientDoubt: Math.abs(coefficient - rest(16 * x) / (16 * x) ** power) };
}
