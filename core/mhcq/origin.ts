/** The result at t = 0, as the limit from the right. The quadrature itself starts at t₁. */
import type { Settings } from "../call/settings.ts";
import type { Signal } from "../inputs/signal.ts";
import type { Asymptote } from "../inversion/asymptote.ts";
import { LIMITS } from "../limits.ts";
import { EPSILON, largest } from "../numeric/arrays.ts";
import { gamma } from "../numeric/gamma.ts";
import { initialTaylor } from "./correction.ts";
import { leadingPower } from "./leading_power.ts";
import type { Task } from "./task.ts";

export interface Origin {
  readonly value: number;
  readonly error: number;
  /** g ~ t^power near 0, if that makes the value infinite. */
  readonly power?: number;
}

const ZERO: Origin = { value: 0, error: 0 };

export function originOf(
  { kernel, signal, settings, omitted }: Pick<Task, "kernel" | "signal" | "settings" | "omitted">,
): Origin {
  const asymptote = kernel.asymptote(settings.T);
  if (!(asymptote.order <= LIMITS.fractionalOrder)) {
    throw new RangeError("The transform F must grow no faster than a power of s: it belongs to no causal kernel");
  }
  // A derivative of whole order is the ordinary one: the terms of lower degree leave nothing after t = 0.
  const isPlain = kernel.exponent !== undefined && Number.isInteger(kernel.exponent);
  return valueAtOrigin(asymptote, signal, settings, isPlain ? Math.max(0, asymptote.order) : omitted);
}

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
  const { T } = settings, whole = Math.floor(order), features = signal.features();
  const roughStart = features.startHeight(T / (signal.ownSteps ?? 4096));
  const { isKnownEverywhere, hasExactDerivatives } = signal.source;
  // An interpolant's derivatives mean nothing at a singularity.
  const degree = isKnownEverywhere && !hasExactDerivatives && roughStart > 0 ? 0 : whole + 2;
  const taylor = initialTaylor(signal, settings, degree);
  const twin = signal.twin && order > 0 ? initialTaylor(signal.twin(), settings, degree) : taylor;
  /** How large Taylor coefficient q can come out when it is 0: by rounding, as in sin(t + π), or by noise in samples. */
  const noise = (q: number): number =>
    !isKnownEverywhere
      ? features.size * (EPSILON + roughStart * (q === 0 ? 30 : 300 * features.steps ** q))
      : 1e-12 * Math.min(largest(taylor.subarray(q + 1, q + 3)), 10 * features.size);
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
    } else if (Math.abs(taylor[q]) > 4 * doubt + noise(q)) return limit(q, taylor[q], 0);
  }
  if (!isKnownEverywhere && order > 0) {
    // Samples cannot tell a smooth start from a power of t, except by how ill a polynomial fits them.
    return { value: 0, error: 30 * roughStart * features.size * Math.abs(coefficient) * (features.steps / T) ** order };
  }
  if (taylor.length > Math.ceil(order)) return ZERO;

  // g is singular at 0 before any Taylor term counts, so its power there is measured.
  const leading = leadingPower(signal, T, taylor.length, (power) => power < omitted);
  if (!leading) return { value: 0, error: Infinity };
  const gap = Math.abs(leading.order - order), blur = (leading.doubts?.order ?? 0) + (doubts?.order ?? 0);
  // Two powers of t that lie close look like one in between, with a slight drift.
  if (gap > 0 && gap < 0.1 && blur > 1e-5) return { value: 0, error: Infinity };
  const doubt = Math.abs(leading.coefficient) * (leading.doubts?.coefficient ?? 0);
  return limit(gap <= blur ? order : leading.order, leading.coefficient, doubt);
}
