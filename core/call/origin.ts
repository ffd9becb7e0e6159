/** The result at t = 0, as the limit from the right: F for large s meets the first term of g. */
import type { Asymptote } from "../inversion/asymptote.ts";
import type { KernelModel } from "../kernels/kernel.ts";
import { LIMITS } from "../limits.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { gamma } from "../numeric/gamma.ts";
import { leadingPower, quotientsTowardsZero } from "../numeric/leading_power.ts";

export interface Origin {
  readonly value: number;
  readonly error: number;
  /** g ~ t^power near 0, if that makes the value infinite. */
  readonly power?: number;
}

export const ZERO: Origin = { value: 0, error: 0 };
const UNKNOWN: Origin = { value: 0, error: Infinity };

/** What the limit takes from the kernel. */
export interface Onset extends Asymptote {
  /** The Taylor terms of g below this degree do not count. */
  readonly omitted: number;
  /** The unit of time in which g's terms are given. */
  readonly T: number;
}

export function onsetOf(kernel: KernelModel, T: number, omitted: number): Onset {
  const asymptote = kernel.asymptote(T);
  if (!(asymptote.order <= LIMITS.fractionalOrder)) {
    throw new RangeError("The transform F must grow no faster than a power of s: it belongs to no causal kernel");
  }
  // A derivative of whole order is the ordinary one: the terms of lower degree leave nothing after t = 0.
  const isPlain = kernel.exponent !== undefined && Number.isInteger(kernel.exponent);
  return { ...asymptote, omitted: isPlain ? Math.max(0, asymptote.order) : omitted, T };
}

/** With F ~ c·s^μ and g ~ a·(t/T)^β, the result starts as a·c·Γ(β+1)/Γ(β+1−μ) · t^(β−μ)/T^β. `error` is that of a. */
export function limitOfTerm(onset: Onset, power: number, a: number, error: number): Origin {
  const { order, coefficient, doubts, T } = onset;
  if (power > order) return ZERO;
  if (power < order) {
    const sign = Math.sign(a * Math.sign(coefficient) / gamma(power + 1 - order) || a);
    return { value: sign * Infinity, error: 0, power };
  }
  const scale = coefficient * gamma(power + 1) / T ** power;
  return { value: scale * a, error: Math.abs(scale) * (error + Math.abs(a) * (doubts?.coefficient ?? 0)) };
}

/** Orders within this gap may be a tie, if either drifts by more than this. Two close powers drift, and so does a log. */
const NEAR_TIE = { gap: 0.1, drift: 1e-5 };
/** A logarithm doubles from one quotient to the next. Two close powers change less, and ever less. */
const LOGARITHMIC = 1.5;

/** Numbers this many roundings apart were meant to be equal. */
const ROUNDINGS = 8;

/** The limit for a g that is singular at 0 before any Taylor term counts. It has such terms below the degree `known`. */
export function limitOfSingularity(onset: Onset, g: (t: number) => number, known: number): Origin {
  const { order, doubts, omitted, T } = onset;
  const leading = leadingPower(g, T, known, (power) => power < omitted);
  if (!leading) return UNKNOWN;
  const gap = Math.abs(leading.order - order);
  const drift = (leading.doubts?.order ?? 0) + (doubts?.order ?? 0);
  if (gap > 0 && gap < NEAR_TIE.gap && drift > NEAR_TIE.drift) return limitNearTie(onset, g, known);
  if (!doubts && isAnnihilated(leading.order, order)) return limitAfter(onset, g, known, leading.order);
  const doubt = Math.abs(leading.coefficient) * (leading.doubts?.coefficient ?? 0);
  return limitOfTerm(onset, gap <= drift ? order : leading.order, leading.coefficient, doubt);
}

/** The derivative of order μ of t^(μ−1), t^(μ−2), … is 0. */
function isAnnihilated(power: number, order: number): boolean {
  const gap = order - power;
  return gap > 0.5 && Math.abs(gap - Math.round(gap)) <= ROUNDINGS * EPSILON * gap;
}

/** The limit from the term after t^power. */
function limitAfter(onset: Onset, g: (t: number) => number, known: number, power: number): Origin {
  const rest = (t: number): number => {
    const difference = g(t) - 2 ** power * g(t / 2);
    return Math.abs(difference) <= ROUNDINGS * EPSILON * Math.abs(g(t)) ? 0 : difference;
  };
  const limit = limitOfSingularity(onset, rest, known);
  // That difference has multiplied the term t^μ by this.
  const factor = 1 - 2 ** (power - onset.order);
  return { ...limit, value: limit.value / factor, error: limit.error / factor };
}

/** Only a logarithm in g decides a near tie. */
function limitNearTie(onset: Onset, g: (t: number) => number, known: number): Origin {
  const { order, coefficient, doubts, T } = onset;
  if ((doubts?.order ?? 0) > NEAR_TIE.drift) return UNKNOWN;
  const [far, near, nearest] = quotientsTowardsZero(g, T, known, order);
  const ratios = [near / far, nearest / near];
  if (ratios.every((ratio) => ratio > LOGARITHMIC)) {
    return { value: Math.sign(nearest * coefficient) * Infinity, error: 0, power: order };
  }
  return ratios.every((ratio) => ratio > 0 && ratio < 1 / LOGARITHMIC) ? ZERO : UNKNOWN;
}
