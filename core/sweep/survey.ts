/**
 * Examines enough members of a family to know the rest. Singularities move continuously with ω, so the members between
 * two that are alike are taken to be like them. The sums on the line check that for each member.
 */
import type { Resonance } from "../inversion/behaviour.ts";
import type { FamilyModel } from "../kernels/family.ts";
import { largest } from "../numeric/arrays.ts";
import { countBelow, countUpTo, countWhile } from "./sorted.ts";
import { examine, type Peak, peaksBetween, type Traits } from "./traits.ts";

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
/** Past this many examined members, those below the present frequencies are forgotten. */
const MOST_KEPT = 2 ** 14;

export class Survey {
  readonly #examine: (omega: number) => Traits;
  readonly #T: number;
  /** By increasing ω. */
  #known: Traits[] = [];

  constructor(family: FamilyModel, T: number, thorough: boolean) {
    this.#examine = (omega) => examine(family, omega, T, thorough);
    this.#T = T;
  }

  /** Examines a member that is covered, and says whether it is unlike those around it. */
  isSurprise(omega: number): boolean {
    const place = this.#placeOf(omega);
    const [left, right] = [this.#known[place - 1], this.#known[place]];
    if (right.omega === omega) return false;
    const { isAlone, rate, root, peaks } = this.#include(omega);
    const expected = peaksBetween(left, right);
    const isExpected = ({ low, high }: Peak): boolean => expected.some((peak) => peak.low <= high && low <= peak.high);
    const assumed = classOf({ left, right });
    return isAlone || rate > assumed.rate || root > assumed.root || !peaks.every(isExpected);
  }

  /** Cuts increasing frequencies, at least one, into stretches. */
  cover(omegas: Float64Array, suffice: Sufficiency = () => true): Stretch[] {
    const lowest = omegas[0];
    const highest = omegas[omegas.length - 1];
    if (this.#known.length > MOST_KEPT) this.#known = this.#known.slice(Math.max(0, this.#placeOf(lowest) - 1));
    if (!(this.#known[0]?.omega <= lowest)) this.#include(lowest);
    if (this.#known[this.#known.length - 1].omega < highest) this.#include(highest);

    for (;;) {
      const stretches = this.#divide(omegas, suffice);
      if (!this.#climb(omegas, stretches)) return stretches;
    }
  }

  /** Halves the gaps between the examined members until they suffice. */
  #divide(omegas: Float64Array, suffice: Sufficiency): Stretch[] {
    const stretches: Stretch[] = [];
    const found: Traits[] = [];
    const divide = (first: number, end: number, left: Traits, right: Traits): void => {
      if (first === end) return;
      const between = countBelow(omegas.subarray(first, end), right.omega);
      if (between === 0) return void stretches.push({ first, end, left: right, right });
      if (this.#areAlike(left, right) && suffice(left, right, between)) {
        return void stretches.push({ first, end, left, right });
      }
      const middle = this.#examine(omegas[first + (between >> 1)]);
      const cut = countUpTo(omegas, middle.omega);
      divide(first, cut, left, middle);
      found.push(middle);
      divide(cut, end, middle, right);
    };
    const start = this.#placeOf(omegas[0]);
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

  /**
   * Where the frequency of the ringing turns back, it may be far higher between the examined members. This examines one
   * more in each stretch beside such a summit, and says whether there was any.
   */
  #climb(omegas: Float64Array, stretches: readonly Stretch[]): boolean {
    const isSummit = ({ omega, peaks }: Traits): boolean => {
      const place = this.#placeOf(omega);
      const beside = [this.#known[place - 1], this.#known[place + 1]];
      if (peaks.length === 0 || !beside[0] || !beside[1]) return false;
      const { low, high } = peaks[peaks.length - 1];
      const tops = beside.map(({ peaks }) => peaks.at(-1)?.high ?? 0);
      return Math.max(...tops) <= high && Math.min(...tops) < low;
    };
    const steep = stretches.filter(({ left, right }) => left !== right && (isSummit(left) || isSummit(right)));
    for (const { first, end, right } of steep) {
      this.#include(omegas[first + (countBelow(omegas.subarray(first, end), right.omega) >> 1)]);
    }
    return steep.length > 0;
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
    const traits = this.#examine(omega);
    this.#known.splice(this.#placeOf(omega), 0, traits);
    return traits;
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

const OCTAVE = 2;

/** Whether the result can be a smooth function of ω from one to the other. */
export function areOfOneKind(left: Traits, right: Traits): boolean {
  return left.isAlone === right.isAlone && left.delays.length === right.delays.length;
}

/** Members are examined until fewer than `stride` lie between two. */
export function sampling(stride: number): Sufficiency {
  return (_left, _right, between) => between < stride;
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
