/** The solution over the last step as a series: it judges that step, gives the outputs, and predicts the next. */
import { EPSILON, largest } from "../numeric/arrays.ts";
import { legendreSum, legendreSums } from "../numeric/piecewise.ts";
import { type Collocation, UNDERFLOW } from "./collocation.ts";
import type { Memory, Step } from "./equation.ts";
import { seriesThrough, SHARES, STAGES } from "./stages.ts";
import type { Fit } from "./watch.ts";

/** What one step may get wrong. */
export interface Allowance {
  /** Relative to each component on the step, however small it is: it may grow later. */
  readonly tolerance: number;
  /** From the start of the step to the next output. */
  readonly distance: number;
  /** About how large the solution is at that output. */
  readonly reference: number;
  /** Whether the step lies next to a break, where the solution may be singular. */
  readonly isAtBreak: boolean;
  /** Whether the step is too short for y to grow much by its own feedback. */
  readonly isTame: boolean;
  /**
   * Whether a rising component may be lost below the rounding of the largest, on a tame step. Ahead of a spreading
   * disturbance there are many such, each like a high power of t, and following them would take most of the steps.
   */
  readonly overlooksRising: boolean;
}

/** The last terms of a series hold up to this many roundings of its values. */
const ROUNDINGS = 8;
/** Where no polynomial can do better, an error is allowed below this share of the tolerance at the next output. */
const NEGLIGIBLE = 1e-3;
/** Noise in the memory leaves terms of up to this many times its size. */
const BLUR = 4;
/** However far the next output is, a step follows y this closely, so that G is taken at the right values. */
const ROUGHEST = 1e-4;
/** A series falls at least this much from one term to the next where it converges at all. */
const FALL = 4;
/** A series whose last terms are above this share of as many before them shows noise or a jump, and not a curve. */
const FLAT = { terms: 4, share: 1 / 16 };
/** On a tame step, a component that grows by this factor is driven by others, which will soon dwarf it. */
const RISING = 4;
/** A step that leaps over a growth is flat too. One that is not tame counts as noisy only up to this times the last. */
export const LEAP = 1.5;
/** The error of noise or a jump grows about as this power of h. */
export const ROUGH_ORDER = 2;
/** Between the stages a series may be off by this many times its last term. */
const BETWEEN_STAGES = 16;

const points = new Float64Array(STAGES);
const guess = new Float64Array(STAGES);

export class Track {
  /** y at the end of the last step. */
  readonly last: Float64Array;
  /** The power of h with which the error just judged is expected to grow. That of noise or a jump is low. */
  order: number = STAGES;
  readonly #lastG: Float64Array;
  readonly #sizes: Float64Array;
  readonly #ones: Float64Array;
  readonly #collocation: Collocation;
  readonly #memory: Memory;
  /** Of the step just judged: the series of G, the error allowed in it, and how far y may be off. */
  readonly #seriesOfG: Float64Array[];
  readonly #allowedInG: Float64Array;
  readonly #misfits: Float64Array;
  readonly #leeway: Float64Array;
  /** What the rounding of the past leaves in each component of that step. */
  readonly #residues: Float64Array;
  #series: Float64Array[];
  #trial: Float64Array[];
  /** The length of the last step, or 0 at a break, across which nothing need be continuous. */
  #h = 0;

  constructor(start: Float64Array, collocation: Collocation, memory: Memory) {
    this.last = start.slice();
    this.#ones = start.map(() => 1);
    const blanks = (count: number, length: number): Float64Array[] =>
      Array.from({ length: count }, () => new Float64Array(length));
    [this.#lastG, this.#sizes, this.#allowedInG, this.#misfits, this.#leeway, this.#residues] = blanks(6, start.length);
    [this.#series, this.#trial, this.#seriesOfG] = [0, 1, 2].map(() => blanks(start.length, STAGES + 1));
    this.#collocation = collocation;
    this.#memory = memory;
  }

  restart(): void {
    this.#h = 0;
  }

  /** Guesses the stages of a step of length h. A `cautious` guess is the last value. */
  predict(h: number, cautious: boolean): void {
    const { Y } = this.#collocation;
    if (cautious || this.#h === 0) return this.last.forEach((y, i) => Y.fill(y, i * STAGES, (i + 1) * STAGES));
    for (let s = 0; s < STAGES; s++) points[s] = 1 + 2 * SHARES[s] * h / this.#h;
    const reach = points[STAGES - 1];
    const growth = reach + Math.sqrt(reach * reach - 1);
    this.#series.forEach((series, i) => {
      const kept = series.subarray(0, usefulTerms(series, growth));
      const gap = this.last[i] - legendreSum(kept, 1);
      legendreSums(kept, points, guess);
      for (let s = 0; s < STAGES; s++) Y[i * STAGES + s] = guess[s] + gap;
    });
  }

  /** The error of the step just solved, over what is allowed. */
  judge(step: Step, allowance: Allowance): number {
    const sizes = this.#sizes;
    for (let i = 0; i < sizes.length; i++) sizes[i] = largest(this.#collocation.Y, i * STAGES, (i + 1) * STAGES);
    for (let i = 0; i < sizes.length; i++) {
      this.#residues[i] = (this.#memory.rounding?.(i) ?? 0) / this.#collocation.damping(i);
    }
    const size = largest(sizes);
    let worst = 0;
    let worstOrder: number = STAGES;
    for (let i = 0; i < sizes.length; i++) {
      const error = this.#judgeComponent(i, step, allowance, size);
      if (!(error <= worst) && !Number.isNaN(worst)) [worst, worstOrder] = [error, this.order];
    }
    this.order = worstOrder;
    return worst;
  }

  /** A misfit of y fades with the distance. What lasts is the error in the integral of G. */
  #judgeComponent(i: number, { h, times }: Step, allowance: Allowance, sizeOfAll: number): number {
    const { Y, G } = this.#collocation;
    const { tolerance, distance, reference, isAtBreak, isTame } = allowance;
    const isJoined = this.#h > 0;
    const size = this.#sizes[i];
    const series = this.#trial[i];
    const terms = this.#seriesOfG[i];
    seriesThrough(Y, i * STAGES, series, isJoined ? this.last[i] : NaN);
    seriesThrough(G, i * STAGES, terms, isJoined ? this.#lastG[i] : NaN);

    // G is rounded itself, and so are the y and the t that it is given.
    const sizeOfG = largest(G, i * STAGES, (i + 1) * STAGES) + this.#collocation.sensitivity(i, this.#sizes);
    const residueInG = this.#collocation.sensitivity(i, this.#residues);
    const noiseInG = EPSILON * (ROUNDINGS * sizeOfG + Math.abs(terms[1]) * times[0] / h) + residueInG;
    const roundingOfAll = ROUNDINGS * EPSILON * sizeOfAll;
    const isOverlooked = isTame && allowance.overlooksRising && size > RISING * Math.abs(this.last[i]);
    const inherited = isOverlooked ? roundingOfAll : Math.min(noiseInG * this.#memory.influence(i, 0), roundingOfAll);
    const noise = ROUNDINGS * EPSILON * size + this.#residues[i] + inherited + UNDERFLOW;

    const isRough = isAtBreak || (isTame || h <= LEAP * this.#h) && (isFlat(terms) || isFlat(series));
    this.order = isRough ? ROUGH_ORDER : STAGES;
    const negligible = isRough ? Math.max(NEGLIGIBLE * tolerance, ROUNDINGS * EPSILON) * reference : 0;
    const blur = isRough ? BLUR * (this.#memory.noise ?? 0) : 0;
    const here = tolerance * size + noise + blur;
    // On a singularity y is far larger than it will be when the error shows.
    const lasting = Math.min(here, tolerance * reference + UNDERFLOW) + negligible;
    const fading = Math.min(1, h / distance);
    const allowedInY = here + Math.min(lasting / fading - lasting, ROUGHEST * size) + negligible / fading;
    const blurInG = blur * this.#collocation.sensitivity(i, this.#ones);
    const allowedInG = lasting / this.#memory.influence(i, distance) + noiseInG + blurInG;
    this.#allowedInG[i] = allowedInG;
    this.#misfits[i] = tailOf(series, isJoined) + noise;
    return Math.max(tailOf(series, isJoined) / allowedInY, tailOf(terms, isJoined) / allowedInG);
  }

  /** The step just judged. */
  fit(): Fit {
    const leeway = this.#leeway;
    for (let i = 0; i < leeway.length; i++) {
      leeway[i] = BETWEEN_STAGES * (this.#allowedInG[i] + this.#collocation.sensitivity(i, this.#misfits));
    }
    return { y: this.#trial, G: this.#seriesOfG, leeway };
  }

  /** Takes over the step just judged. */
  accept(h: number): void {
    const { Y, G } = this.#collocation;
    [this.#series, this.#trial] = [this.#trial, this.#series];
    this.#h = h;
    for (let i = 0; i < this.last.length; i++) {
      this.last[i] = Y[(i + 1) * STAGES - 1];
      this.#lastG[i] = G[(i + 1) * STAGES - 1];
    }
  }

  /** Component i at a share of the last step. */
  valueAt(i: number, share: number): number {
    return share >= 1 ? this.last[i] : legendreSum(this.#series[i], 2 * share - 1);
  }
}

function isFlat(series: Float64Array): boolean {
  const split = series.length - FLAT.terms;
  return largest(series, split) > FLAT.share * largest(series, split - FLAT.terms, split);
}

/** The size of a series' last term. The one before it has a say, since one alone can be small by accident. */
function tailOf(series: Float64Array, isJoined: boolean): number {
  const last = isJoined ? STAGES : STAGES - 1;
  return Math.max(Math.abs(series[last]), Math.abs(series[last - 1]) / FALL);
}

/** Beyond its step, term n of a series grows like growthⁿ. The series is cut where two terms in a row are least. */
function usefulTerms(series: Float64Array, growth: number): number {
  let count = 1;
  let least = Infinity;
  for (let n = 1, factor = growth; n < STAGES; n++, factor *= growth) {
    const size = factor * (Math.abs(series[n]) + growth * Math.abs(series[n + 1]));
    if (size < least && size > 0) [count, least] = [n, size];
  }
  return count;
}
