/** The result at t = 0, as the limit from the right. The quadrature itself starts at t₁. */
import { initialTaylor } from "./correction.ts";
import type { Signal } from "./inputs/signal.ts";
import type { Asymptote } from "./kernels/kernel.ts";
import { EPSILON } from "./numeric/arrays.ts";
import { factorial, gamma } from "./numeric/gamma.ts";
import { horner } from "./numeric/polynomial.ts";
import type { Settings } from "./settings.ts";

export interface Origin {
  readonly value: number;
  readonly error: number;
  /** g ~ t^power near 0, if that makes the value infinite. */
  readonly power?: number;
}

const ZERO: Origin = { value: 0, error: 0 };

/**
 * With F ~ c·s^μ and g ~ a·t^β, the result starts as a·c·Γ(β+1)/Γ(β+1−μ) · t^(β−μ). The Taylor terms of g below the
 * degree `omitted` do not count.
 */
export function valueAtOrigin(
  { order, coefficient }: Asymptote,
  signal: Signal,
  settings: Settings,
  omitted: number,
): Origin {
  if (order < 0) return ZERO;
  const { T } = settings, whole = Math.floor(order);
  const taylor = initialTaylor(signal, settings, whole + 2);
  const twin = signal.twin && order > 0 ? initialTaylor(signal.twin(), settings, whole + 2) : taylor;
  const limit = (power: number, a: number, error: number): Origin => {
    if (power > order) return ZERO;
    if (power < order) {
      return {
        value: Math.sign(a * Math.sign(coefficient) / gamma(power + 1 - order) || a) * Infinity,
        error: 0,
        power,
      };
    }
    const scale = coefficient * gamma(power + 1) / T ** power;
    return { value: scale * a, error: Math.abs(scale) * error };
  };

  for (let q = omitted; q <= whole && q < taylor.length; q++) {
    const doubt = Math.abs(taylor[q] - (twin[q] ?? taylor[q]));
    if (q === order) {
      if (taylor[q] !== 0) return limit(q, taylor[q], doubt);
    } else if (Math.abs(taylor[q]) > 4 * doubt + roundingOf(taylor, q, signal)) return limit(q, taylor[q], 0);
  }
  if (taylor.length > Math.ceil(order)) return ZERO;

  // g is singular at 0 before any Taylor term counts, so its power there is measured.
  const rest = (x: number): number => signal.value(x * T) - horner(taylor, x);
  const legible = (x: number): boolean => Math.abs(rest(x)) > Math.max(1e-7 * Math.abs(horner(taylor, x)), 1e-280);
  let x = 2 ** -8;
  while (x > 2 ** -200 && legible(x / 256)) x /= 16;
  const power = Math.log2(rest(x) / rest(x / 16)) / 4, doubt = Math.abs(power - Math.log2(rest(16 * x) / rest(x)) / 4);
  if (!Number.isFinite(power)) return ZERO;
  if (Math.abs(power - order) > Math.min(0.05, 4 * doubt + 1e-9)) return limit(power, rest(x), 0);
  const a = rest(x / 16) / (x / 16) ** order;
  return limit(order, a, 2 * Math.abs(a - rest(x) / x ** order));
}

/** How large Taylor coefficient q can come out when it is 0, as sin(t + π) does at 0. */
function roundingOf(taylor: Float64Array, q: number, signal: Signal): number {
  const later = taylor.subarray(q + 1, q + 3).reduce((most, c) => Math.max(most, Math.abs(c)), 0);
  return 4 * EPSILON * factorial(q + 2) * Math.min(later, signal.features().size * 1e3);
}
