/**
 * The correction, applied at each break of g and to each power of t at its start: a term that starts as g does there is
 * convolved exactly, and MHCQ takes the rest.
 */
import { functionSignal } from "../inputs/function.ts";
import type { Profile } from "../inputs/profile.ts";
import type { Signal } from "../inputs/signal.ts";
import { highestOrder, type KernelModel } from "../kernels/kernel.ts";
import { sumOfResponses } from "../kernels/response.ts";
import { EPSILON, type Estimate } from "../numeric/arrays.ts";
import { type DampedPolynomial, derivativesOf, tame, valueAt } from "../numeric/damped_polynomial.ts";
import { factorial } from "../numeric/gamma.ts";
import { leadingPower } from "../numeric/leading_power.ts";
import { heightOf, tallestOf, widthOf } from "../numeric/piecewise.ts";
import { sizeNear } from "../numeric/transform.ts";
import { breaksOf } from "../pieces/partition.ts";

/** x^power · φ(x) with x = (t − start)/T after `start`, and 0 up to it. */
interface SingularTerm {
  readonly start: number;
  readonly power: number;
  readonly phi: DampedPolynomial;
}

/** g = rest + Σ terms */
export interface Peeled {
  readonly rest: Signal;
  readonly terms: readonly SingularTerm[];
  /** If the terms were read off an interpolant, the shortest stretch on which one was. */
  readonly shortest?: number;
}

/** A break's term matches this many derivatives. A higher power of t is smooth enough as it is. */
const DEGREE = 6;
/** Each term costs an inversion, and its value at every node. */
const MOST = { breaks: 200, powers: 3 };
/** A term may be this many times larger than g. */
const BULK = 8;
/** A piece narrower than this share of its time lies against a root, if it still misses g by that share of its size. */
const AT_ROOT = { width: 1e-9, misfit: 1e-13 };
/** The start is judged on a grid of so many steps. A power must make it this many times smoother. */
const START = { steps: 4096, gain: 4 };

/** The kink of a plain function is located to about this share of its time. */
const BLUR = 1e-13;
/** The polynomial through a branch is off by about this many roundings of g. */
const BRANCH_ROUNDINGS = 10;

/** Whether terms can stand for all breaks of g. */
export function canPeel(profile: Profile): boolean {
  const { pieces, flaw } = profile;
  // The first pieces of a singular start are the tallest.
  const size = tallestOf(pieces.slice(pieces.length >> 1));
  const isBounded = profile.startsRegularly || Number.isFinite(profile.value(0)) && heightOf(pieces[0]) <= BULK * size;
  const hasRoot = pieces.some((piece) =>
    widthOf(piece) < AT_ROOT.width * piece.from && piece.misfit > AT_ROOT.misfit * size
  );
  return !flaw && isBounded && !hasRoot && breaksOf(pieces).length <= MOST.breaks;
}

export function peel(g: Signal, profile: Profile, T: number): Peeled {
  const allowed = BULK * g.features().size;
  const ends = [0, ...breaksOf(profile.pieces), T];
  const breaks = ends.slice(1, -1).flatMap((start, i) => {
    const [left, right] = [ends[i], ends[i + 2]].map((end) => branchOf(g, start, end, T));
    const jumps = right.map((c, q) => c - left[q]);
    // A high root has no series either, and is left to refinement.
    return jumps.every(Number.isFinite) ? [{ start, power: 0, phi: tame(jumps, allowed) }] : [];
  });
  let peeled: Peeled = breaks.length > 0 ? without(breaks, g, T) : { rest: g, terms: [] };
  const roughness = ({ rest }: Peeled): number => rest.features().startHeight(T / START.steps);
  for (let round = 0; round < MOST.powers && roughness(peeled) > 0; round++) {
    const term = powerTerm(peeled.rest, allowed, T);
    const next = term && without([...peeled.terms, term], g, T);
    if (!next || !(roughness(next) < roughness(peeled) / START.gain)) break;
    peeled = next;
  }
  if (breaks.length === 0 || g.source.hasExactDerivatives) return peeled;
  return { ...peeled, shortest: Math.min(...ends.slice(1).map((end, i) => end - ends[i])) };
}

/** The convolution of f with the terms, at increasing times. */
export function respondToTerms(
  kernel: KernelModel,
  { rest, terms, shortest }: Peeled,
  T: number,
  times: Float64Array,
): Estimate {
  const parts = terms.map(({ start, power, phi }) => ({ delay: start, weight: 1, kernel, phi, power }));
  const { values, error } = sumOfResponses(parts, T, times);
  if (shortest === undefined || !(highestOrder(kernel, T) > 0)) return { values, error };
  // A short branch of a function fixes its derivatives poorly, and what they miss is too faint to show in the rest.
  const gain = sizeNear(kernel.transform, kernel.behaviour(T).growth.abscissa + 1 / shortest, 0, 1 / shortest);
  return { values, error: error + BRANCH_ROUNDINGS * EPSILON * rest.features().size * gain };
}

/** The Taylor coefficients at a break, in units of T, of the branch of g that runs from there to `end`. */
function branchOf(g: Signal, start: number, end: number, T: number): Float64Array {
  const side = Math.sign(end - start);
  const first = start * (1 + side * BLUR);
  const length = Math.abs(end * (1 - side * BLUR) - first);
  const jet = new Float64Array(DEGREE + 1);
  if (g.source.hasExactDerivatives) g.jet(first, T, DEGREE, jet);
  else {
    const demand = { T: length, order: 0, method: "", thorough: false };
    functionSignal((u) => g.value(first + side * Math.min(u, length)), demand).jet(0, T, DEGREE, jet);
    jet.forEach((derivative, q) => jet[q] = derivative * side ** q);
  }
  // The series moves to the break, over so short a distance that one term of the shift is exact.
  return jet.map((derivative, q) => (derivative + (jet[q + 1] ?? 0) * (start - first) / T) / factorial(q));
}

function powerTerm(rest: Signal, allowed: number, T: number): SingularTerm | undefined {
  const leading = leadingPower(rest.value, T, 1, () => true);
  if (!leading || !(leading.order > 0 && leading.order < DEGREE) || Number.isInteger(leading.order)) return undefined;
  const taylor = new Float64Array(DEGREE + 1).fill(leading.coefficient, 0, 1);
  return { start: 0, power: leading.order, phi: tame(taylor, allowed, leading.order) };
}

/** The rest is examined afresh, so what a term misses is refined like any other part of g. */
function without(terms: readonly SingularTerm[], g: Signal, T: number): Peeled {
  // So near a break it is not known which side a time is on, and the rest is bridged.
  const gapAt = (t: number): readonly [number, number] | undefined => {
    const near = terms.find(({ start }) => Math.abs(t - start) < BLUR * start);
    return near && [near.start * (1 - BLUR), near.start * (1 + BLUR)];
  };
  const termAt = ({ start, power, phi }: SingularTerm, t: number): number =>
    t > start ? ((t - start) / T) ** power * valueAt(phi, (t - start) / T) : 0;
  const difference = (t: number): number => terms.reduce((rest, term) => rest - termAt(term, t), g.value(t));
  const demand = { T, order: 0, method: "", thorough: true, whole: g.features() };
  const rest = functionSignal((t) => {
    const gap = gapAt(t);
    if (!gap) return difference(t);
    const [from, to] = gap;
    return (difference(from) * (to - t) + difference(to) * (t - from)) / (to - from);
  }, demand);
  if (!g.source.hasExactDerivatives || terms.some(({ power }) => power > 0)) return { rest, terms };

  // The derivatives of a formula show what is too faint for an interpolant.
  let step = NaN;
  let derivatives: DampedPolynomial[][] = [];
  const jet: Signal["jet"] = (time, h, n, out) => {
    if (h !== step || derivatives[0].length <= n) derivatives = terms.map(({ phi }) => derivativesOf(phi, n, h / T));
    step = h;
    const t = gapAt(time)?.[0] ?? time;
    g.jet(t, h, n, out);
    for (let i = 0; i < terms.length && t > terms[i].start; i++) {
      for (let j = 0; j <= n; j++) out[j] -= valueAt(derivatives[i][j], (t - terms[i].start) / T);
    }
    if (t !== time) out[0] = rest.value(time);
  };
  return { rest: { source: g.source, order: g.order, value: rest.value, features: rest.features, jet }, terms };
}
