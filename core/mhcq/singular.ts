/**
 * Takes the singularities out of g: jumps, kinks and powers of t at the start. Each becomes a term whose convolution is
 * known exactly. The rest is examined afresh, so what a term misses is refined like any other part of g.
 */
import { functionSignal } from "../inputs/function.ts";
import type { Demand, Signal } from "../inputs/signal.ts";
import { EPSILON } from "../numeric/arrays.ts";
import {
  type DampedPolynomial,
  derivativesOf,
  type SingularTerm,
  tame,
  termAt,
  valueAt,
} from "../numeric/damped_polynomial.ts";
import { factorial } from "../numeric/gamma.ts";
import { horner } from "../numeric/polynomial.ts";
import { leadingPower } from "../numeric/leading_power.ts";
import type { Settings } from "../call/settings.ts";

/** g = rest + Σ terms */
export interface Peeled {
  readonly rest: Signal;
  readonly terms: readonly SingularTerm[];
  /** If the terms were read off an interpolant, the shortest stretch on which one was. */
  readonly shortest?: number;
}

type Bracket = readonly [from: number, to: number];

/** A break's term matches this many derivatives; an interpolant knows little of higher ones. */
const BREAK_DEGREE = 6;
const MOST_BREAKS = 200;
const MOST_POWERS = 3;
/** A term may be this many times larger than g. */
const BULK = 8;

export function peel(g: Signal, settings: Settings): Peeled {
  const { T, tolerance, correction } = settings;
  if (tolerance === undefined || correction !== "auto" || !g.source.isKnownEverywhere) return { rest: g, terms: [] };
  const whole = g.features(), demand = { T, order: 0, method: "", thorough: true, whole };
  const brackets = whole.breaks.length > MOST_BREAKS ? [] : whole.breaks;
  const found = brackets.flatMap((bracket, i) => {
    const term = breakTerm(g, bracket, brackets[i - 1]?.[1] ?? 0, brackets[i + 1]?.[0] ?? T, demand, settings.N);
    return term ? [{ bracket, term }] : [];
  });

  const ends = [0, ...found.map(({ term }) => term.start), T];
  const shortest = !g.source.hasExactDerivatives && found.length > 0
    ? Math.min(...ends.slice(1).map((end, i) => end - ends[i]))
    : undefined;
  const bracketAt = (t: number): Bracket | undefined =>
    found.find(({ bracket }) => t > bracket[0] && t < bracket[1])?.bracket;
  const withTerms = (terms: readonly SingularTerm[]): Peeled => {
    const difference = (t: number): number => terms.reduce((rest, term) => rest - termAt(term, t, T), g.value(t));
    // Within a bracket it is not known which side a time is on, so the rest is bridged there.
    const rest = functionSignal((t) => {
      const bracket = bracketAt(t);
      if (!bracket) return difference(t);
      const [from, to] = bracket;
      return (difference(from) * (to - t) + difference(to) * (t - from)) / (to - from);
    }, demand);
    const isExact = g.source.hasExactDerivatives && terms.every(({ power }) => power === 0);
    return { rest: isExact ? withExactJets(rest, g, terms, bracketAt, T) : rest, terms, shortest };
  };

  let peeled = found.length > 0 ? withTerms(found.map(({ term }) => term)) : { rest: g, terms: [] };
  const startRoughness = ({ rest }: Peeled): number => rest.features().startHeight(T / 4096);
  for (let round = 0; round < MOST_POWERS && startRoughness(peeled) > 0; round++) {
    const term = powerTerm(g, peeled.rest, T), next = term && withTerms([...peeled.terms, term]);
    if (!next || !(startRoughness(next) < startRoughness(peeled) / 4)) break;
    peeled = next;
  }
  return peeled;
}

/** The rest with the derivatives of the formula, which show what is too faint for an interpolant. */
function withExactJets(
  rest: Signal,
  g: Signal,
  terms: readonly SingularTerm[],
  bracketAt: (t: number) => Bracket | undefined,
  T: number,
): Signal {
  let step = NaN, derivatives: DampedPolynomial[][] = [];
  return {
    source: g.source,
    order: g.order,
    value: rest.value,
    features: rest.features,
    jet(time, h, n, out) {
      if (h !== step || derivatives[0].length <= n) {
        derivatives = terms.map(({ phi }) => derivativesOf(phi, n, (step = h) / T));
      }
      const t = bracketAt(time)?.[0] ?? time;
      g.jet(t, h, n, out);
      for (let i = 0; i < terms.length && t > terms[i].start; i++) {
        for (let j = 0; j <= n; j++) out[j] -= valueAt(derivatives[i][j], (t - terms[i].start) / T);
      }
      if (t !== time) out[0] = rest.value(time);
    },
  };
}

function powerTerm(g: Signal, rest: Signal, T: number): SingularTerm | undefined {
  const { order: power, coefficient } = leadingPower(rest.value, T, 1, () => true) ?? { order: 0, coefficient: 0 };
  // A higher power is smooth enough.
  if (!(power > 0 && power < BREAK_DEGREE) || Number.isInteger(power)) return undefined;
  const taylor = new Float64Array(BREAK_DEGREE + 1).fill(coefficient, 0, 1);
  return { start: 0, power, phi: tame(taylor, BULK * g.features().size, power) };
}

/** The difference between g's two branches at a break, each read on its own side, out to `before` and `after`. */
function breakTerm(
  g: Signal,
  [from, to]: Bracket,
  before: number,
  after: number,
  demand: Demand,
  outputSteps: number,
): SingularTerm | undefined {
  const { T } = demand;
  if (!(before < from && to < after)) return undefined;
  const branch = (origin: number, end: number): Float64Array => {
    const jet = new Float64Array(BREAK_DEGREE + 1);
    if (g.source.hasExactDerivatives) {
      g.jet(origin, T, BREAK_DEGREE, jet);
      return jet.map((derivative, q) => derivative / factorial(q));
    }
    const side = Math.sign(end - origin), length = Math.abs(end - origin);
    const value = (u: number): number => g.value(u >= length ? end : origin + side * u);
    functionSignal(value, { ...demand, T: length, thorough: false }).jet(0, T, BREAK_DEGREE, jet);
    return jet.map((derivative, q) => derivative * side ** q / factorial(q));
  };
  const left = branch(from, before), right = branch(to, after);
  // Beside a root or a pole the series do not even reach across the bracket.
  const reaches = (c: Float64Array): boolean => Math.abs(c[2]) * ((to - from) / T) ** 2 <= EPSILON * demand.whole!.size;
  if (![left, right].every((c) => c.every(Number.isFinite) && reaches(c))) return undefined;
  const gap = (t: number): number => horner(right, (t - to) / T) - horner(left, (t - from) / T);

  // At a kink the branches meet; at a jump, bisection finds the last time on the left one.
  const meeting = from - T * gap(from) / (right[1] - left[1]), isKink = Math.abs(meeting - from) <= 2 * (to - from);
  let start = isKink ? Math.min(to, Math.max(from, meeting)) : from;
  for (let end = to, middle; !isKink && (middle = (start + end) / 2) > start && middle < end;) {
    if (Math.abs(g.value(middle) - left[0]) < Math.abs(g.value(middle) - right[0])) start = middle;
    else end = middle;
  }
  // A break within rounding of an output time is meant to be there, and that output belongs to the left branch.
  const output = Math.round(start / T * outputSteps) * T / outputSteps;
  const blur = isKink ? T * demand.whole!.size / Math.abs(right[1] - left[1]) : 0;
  if (Math.abs(output - start) <= 8 * EPSILON * (start + blur) && output > from && output < to) start = output;

  // Both series move to the break, over so short a distance that one term of the shift is exact.
  const moved = (c: Float64Array, q: number, origin: number): number =>
    c[q] + (q + 1) * (c[q + 1] ?? 0) * (start - origin) / T;
  const jumps = right.map((_, q) => q === 0 && isKink ? 0 : moved(right, q, to) - moved(left, q, from));
  return { start, power: 0, phi: tame(jumps, BULK * demand.whole!.size) };
}
