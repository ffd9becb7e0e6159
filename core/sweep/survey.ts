/**
 * Examines enough members of a family to know the rest. Singularities move continuously with ω, so the members between
 * two that are alike are taken to be like them. The sums on the line check that for each member.
 */
import type { Resonance } from "../inversion/behaviour.ts";
import type { FamilyModel } from "../kernels/family.ts";
import { largest } from "../numeric/arrays.ts";
import { countBelow, countUpTo, countWhile } from "../numeric/search.ts";
import { examine, foretell, peaksBetween, ringsWithin, type Scrutiny, type Traits } from "./traits.ts";

/** The frequencies from index `first` up to `end`, and the examined members that enclose them. */
export interface Stretch {
  readonly first: number;
  readonly end: number;
  readonly left: Traits;
  readonly right: Traits;
}

/** Whether two members that are alike may stand for so many between them. */
export type Sufficiency = (left: Traits, right: Traits, between: number) => boolean;

/** How far the singularities and delays move over a range of ω. */
export interface Drift {
  /** Of the resonances, in radians over T. */
  readonly phase: number;
  /** Of the logarithms of their frequencies. */
  readonly ratio: number;
  readonly delay: number;
}

/** Below this many radians over T, a kernel hardly rings. */
const SLOW_PHASE = 8;
/** A resonance that is damped by this exponent over T is broad: the result has no narrow peak in ω where it passes. */
const BROAD = 48;
/** No gap between the examined members holds more than one in so many of a sweep. */
const FIRST_SAMPLE = 8;
/** Members ring alike if their highest frequencies are within this ratio. */
const OCTAVE = 2;
/** One member in the middle can be in line by symmetry alone. */
const PROOFS_OF_STRAIGHTNESS = 2;
/** In units of 1/T: about as far as the check sums see a resonance that was not expected. */
const FAR_OUT = 256;
/** F is traced at so many members, and at the others only around a turn. */
const MOST_TRACED = 2 ** 13;
/** A smaller relative change of F may be rounding. */
const NOISE = 1e-12;
/** Past this many examined members, those below the present frequencies are forgotten. */
const MOST_KEPT = 2 ** 14;

export class Survey {
  readonly #examine: (omega: number) => Traits;
  readonly #family: FamilyModel;
  readonly #T: number;
  /** By increasing ω. */
  #known: Traits[] = [];
  /** For the gap below a member: how many halvings in a row found their middle to ring just where it was foretold. */
  readonly #proofs = new WeakMap<Traits, number>();

  constructor(family: FamilyModel, T: number, scrutiny: Scrutiny) {
    this.#family = family;
    this.#examine = (omega) => examine(family, omega, T, scrutiny);
    this.#T = T;
  }

  /** Examines a member that is covered, and says whether it is unlike those around it. */
  isSurprise(omega: number): boolean {
    const place = this.#placeOf(omega);
    const [left, right] = [this.#known[place - 1], this.#known[place]];
    if (right.omega === omega) return false;
    this.#proofs.delete(right);
    const own = this.#include(omega);
    const assumed = classOf({ left, right });
    return own.isAlone || own.rate > assumed.rate || own.root > assumed.root ||
      !ringsWithin(own, peaksBetween(left, right));
  }

  /** Takes a first look at the increasing frequencies of a whole sweep. */
  acquaint(omegas: Float64Array): void {
    if (omegas.length === 0) return;
    this.#includeTurns(omegas);
    this.cover(omegas, (_left, _right, between) => between < omegas.length / FIRST_SAMPLE);
  }

  /**
   * Examines the members at which F, far out in s, turns back as a function of ω. A singularity that runs off between
   * two examined members and returns would otherwise go unseen.
   */
  #includeTurns(omegas: Float64Array): void {
    if (!this.#family.valuesAt) return;
    const stride = Math.ceil(omegas.length / MOST_TRACED);
    const traced = new Float64Array(Math.ceil((omegas.length - 1) / stride) + 1);
    for (let i = 0; i < traced.length; i++) traced[i] = omegas[Math.min(i * stride, omegas.length - 1)];
    const far = this.#family.valuesAt({ re: FAR_OUT / this.#T, im: 0 }, traced);
    for (let i = 1, extreme = 0, trend = 0; i < far.length; i++) {
      const change = far[i] - far[extreme];
      if (Number.isFinite(change) && Math.abs(change) <= NOISE * Math.abs(far[i])) continue;
      // A value that is not finite counts as a turn, so that the look at its member names the fault.
      const turns = !(trend * change >= 0) || !Number.isFinite(far[extreme]);
      if (turns) this.#include(traced[extreme]);
      if (turns && stride > 1) {
        this.#includeTurns(omegas.subarray(Math.max(0, extreme - 1) * stride, (extreme + 1) * stride + 1));
      }
      [extreme, trend] = [i, Math.sign(change)];
    }
  }

  /**
   * Cuts increasing frequencies, at least one, into stretches. If `mayForetell`, resonances that prove to move in a
   * straight line with ω are placed without a look.
   */
  cover(omegas: Float64Array, suffice: Sufficiency = () => true, mayForetell = false): Stretch[] {
    const lowest = omegas[0];
    const highest = omegas[omegas.length - 1];
    if (this.#known.length > MOST_KEPT) this.#known = this.#known.slice(Math.max(0, this.#placeOf(lowest) - 1));
    if (!(this.#known[0]?.omega <= lowest)) this.#include(lowest);
    if (this.#known[this.#known.length - 1].omega < highest) this.#include(highest);

    const stretches: Stretch[] = [];
    const found: Traits[] = [];
    const divide = (first: number, end: number, left: Traits, right: Traits): void => {
      if (first === end) return;
      const between = countBelow(omegas.subarray(first, end), right.omega);
      if (between === 0) return void stretches.push({ first, end, left: right, right });
      const areAlike = this.#areAlike(left, right);
      if (areAlike && suffice(left, right, between)) return void stretches.push({ first, end, left, right });

      const omega = omegas[first + (between >> 1)];
      const straight = this.#proofs.get(right) ?? 0;
      const forecast = areAlike ? foretell(left, right, omega) : undefined;
      const isTrusted = mayForetell && forecast !== undefined && straight >= PROOFS_OF_STRAIGHTNESS;
      const middle = isTrusted ? forecast : this.#examine(omega);
      const proofs = forecast && ringsWithin(middle, forecast.peaks) ? straight + 1 : 0;
      this.#proofs.set(middle, proofs).set(right, proofs);
      const cut = countUpTo(omegas, omega);
      divide(first, cut, left, middle);
      if (!isTrusted) found.push(middle);
      divide(cut, end, middle, right);
    };
    const start = this.#placeOf(lowest);
    let place = start;
    for (let first = 0; first < omegas.length; place++) {
      const right = this.#known[place];
      const end = countUpTo(omegas, right.omega);
      divide(first, end, this.#known[place - 1], right);
      found.push(right);
      first = end;
    }
    if (found.length > place - start) this.#known = this.#known.slice(0, start).concat(found, this.#known.slice(place));
    return stretches;
  }

  /** About how large a result an input of size 1 gives, at most. */
  gain(): number {
    return largest(this.#known.map(({ gain }) => gain));
  }

  /** The drift over a range that is covered, taken as even between the examined members. */
  drift(from: number, to: number): Drift {
    const total = { phase: 0, ratio: 0, delay: 0 };
    const known = this.#known;
    for (let i = Math.max(1, this.#placeOf(from)); i < known.length && known[i - 1].omega < to; i++) {
      const [left, right] = [known[i - 1], known[i]];
      const share = (Math.min(to, right.omega) - Math.max(from, left.omega)) / (right.omega - left.omega);
      const { phase, ratio, delay } = this.#driftBetween(left, right);
      total.phase += share * phase;
      total.ratio += share * ratio;
      total.delay += share * delay;
    }
    return total;
  }

  /** The least and the greatest value of each delay between two members of one kind. */
  delayRanges(from: number, to: number): (readonly [number, number])[] {
    const { delays } = this.#include(from);
    this.#include(to);
    const between = this.#known.slice(this.#placeOf(from), this.#placeOf(to) + 1);
    return delays.map((first, k) => {
      const all = between.map(({ delays }) => delays[k] ?? first);
      return [Math.min(...all), Math.max(...all)];
    });
  }

  #driftBetween(left: Traits, right: Traits): Drift {
    const T = this.#T;
    const sharp = peaksBetween(left, right).filter(({ width }) => width * T < BROAD);
    // The scan places a singularity only to within its own peak.
    const blur = Math.min(...[left, right].map(({ peaks }) => largest(peaks.map(({ low, high }) => high - low))));
    const moved = sharp.map(({ low, high }) => Math.max(0, high - low - Math.min(blur, BROAD / T)));
    return {
      phase: largest(moved) * T,
      ratio: largest(sharp.map(({ low }, i) => Math.log1p(moved[i] / Math.max(low, 1 / T)))),
      delay: largest(left.delays.map((delay, i) => delay - (right.delays[i] ?? delay))),
    };
  }

  #include(omega: number): Traits {
    const place = this.#placeOf(omega);
    if (this.#known[place]?.omega !== omega) this.#known.splice(place, 0, this.#examine(omega));
    return this.#known[place];
  }

  #placeOf(omega: number): number {
    return countWhile(this.#known.length, (i) => this.#known[i].omega < omega);
  }

  #areAlike(left: Traits, right: Traits): boolean {
    if (!areOfOneKind(left, right)) return false;
    if (left.isAlone && left.peaks.length + right.peaks.length === 0) return true;
    const [a, b] = [left, right].map(({ peaks }) => Math.max(SLOW_PHASE / this.#T, peaks.at(-1)?.high ?? 0));
    const ringAlike = a <= OCTAVE * b && b <= OCTAVE * a;
    const growAlike = Math.abs(left.rate - right.rate) <= 1 && Math.abs(left.root - right.root) <= 1;
    return ringAlike && (growAlike || left.isAlone);
  }
}

/** Whether the result can be a smooth function of ω from one to the other. */
export function areOfOneKind(left: Traits, right: Traits): boolean {
  return left.isAlone === right.isAlone && left.delays.length === right.delays.length;
}

/** The growth of the faster end. */
export function classOf({ left, right }: Pick<Stretch, "left" | "right">): Pick<Traits, "rate" | "root"> {
  return { rate: Math.max(left.rate, right.rate), root: Math.max(left.root, right.root) };
}

/** Joins neighbouring stretches into runs, as long as they belong together. */
export function runsOf(stretches: readonly Stretch[], together: (a: Stretch, b: Stretch) => boolean): Stretch[][] {
  const runs: Stretch[][] = [];
  stretches.forEach((stretch, i) => {
    if (i > 0 && together(stretches[i - 1], stretch)) runs[runs.length - 1].push(stretch);
    else runs.push([stretch]);
  });
  return runs;
}

/** The frequencies of a run, and its stretches as counted from the first of them. */
export function partOf(omegas: Float64Array, run: readonly Stretch[]): [Float64Array, Stretch[]] {
  const start = run[0].first;
  const stretches = run.map((stretch) => ({ ...stretch, first: stretch.first - start, end: stretch.end - start }));
  return [omegas.subarray(start, run[run.length - 1].end), stretches];
}

/** Whether one contour serves both, or both are solved member by member. */
export function shareContour(a: Stretch, b: Stretch): boolean {
  if (a.right.isAlone || b.right.isAlone) return a.right.isAlone === b.right.isAlone;
  const [first, second] = [classOf(a), classOf(b)];
  return first.rate === second.rate && first.root === second.root;
}

/** How the members of these stretches ring above a frequency: the lowest frequency, with the largest wake. */
export function ringingOf(stretches: readonly Stretch[], above: number): Resonance | undefined {
  let frequency = Infinity;
  let wake = 0;
  for (const { left, right } of stretches) {
    for (const { low, high } of peaksBetween(left, right)) {
      if (high <= above) continue;
      frequency = Math.min(frequency, Math.max(low, above));
      wake = Math.max(wake, left.wake, right.wake);
    }
  }
  return frequency < Infinity ? { frequency, wake } : undefined;
}
