/** The result at t = 0, as the limit from the right. The quadrature itself starts at t₁. */
import type { Signal } from "../inputs/signal.ts";
import type { Asymptote } from "../inversion/asymptote.ts";
import { EPSILON, largest } from "../numeric/arrays.ts";
import { gamma } from "../numeric/gamma.ts";
import { initialTaylor } from "./correction.ts";
import { leadingPower } from "./leading_power.ts";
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
  { order, coefficient, doubts }: Asymptote,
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
    return { value: scale * a, error: Math.abs(scale) * (error + Math.abs(a) * (doubts?.coefficient ?? 0)) };
  };

  for (let q = omitted; q <= whole && q < taylor.length; q++) {
    const doubt = Math.abs(taylor[q] - (twin[q] ?? taylor[q]));
    if (q === order) {
      if (taylor[q] !== 0) return limit(q, taylor[q], doubt);
    } else if (Math.abs(taylor[q]) > 4 * doubt + noiseOf(taylor, q, signal, T)) return limit(q, taylor[q], 0);
  }
  if (taylor.length > Math.ceil(order)) return ZERO;

  // g is singular at 0 before any Taylor term counts, so its power there is measured.
  const leading = leadingPower(signal, settings);
  if (!leading) return ZERO;
  const matches = Math.abs(leading.power - order) <= Math.min(0.05, leading.powerDoubt + (doubts?.order ?? 1e-12));
  return limit(matches ? order : leading.power, leading.coefficient, leading.coefficientDoubt);
}

/** How large Taylor coefficient q can come out when it is 0: by rounding, as in sin(t + π), or by the noise of samples. */
function noiseOf(taylor: Float64Array, q: number, signal: Signal, T: number): number {
  const features = signal.features(), { size, steps } = features;
  if (signal.source === "data") return size * (EPSILON + (q === 0 ? 30 * features.roughness(T / steps).height : 0));
  return 1e-12 * Math.min(largest(taylor.subarray(q + 1, q + 3)), 10 * size);
}
