/** The solution over the last step as a series: it judges that step, gives the outputs, and predicts the next. */
import { EPSILON, largest } from "../numeric/arrays.ts";
import { legendreSum, legendreSums } from "../numeric/piecewise.ts";
import { type Collocation, UNDERFLOW } from "./collocation.ts";
import type { Memory } from "./equation.ts";
import { seriesThrough, SHARES, STAGES } from "./stages.ts";

/** How closely one pass follows the solution. */
export interface Care {
  /** The error allowed in one step, relative to each component. */
  readonly tolerance: number;
  /** A component that has fallen below this share of its peak is judged as if it had not fallen further. */
  readonly depth: number;
}

/** The last terms of a series hold up to this many roundings of its values. */
const ROUNDINGS = 8;
/** However far the next output is, a step follows y this closely, so that G is taken at the right values. */
const ROUGHEST = 1e-4;
/** A series falls at least this much from one term to the next where it converges at all. */
const FALL = 4;

const terms = new Float64Array(STAGES + 1);
const points = new Float64Array(STAGES);
const guess = new Float64Array(STAGES);

export class Track {
  /** y at the end of the last step. */
  readonly last: Float64Array;
  readonly #lastG: Float64Array;
  readonly #peaks: Float64Array;
  readonly #sizes: Float64Array;
  readonly #collocation: Collocation;
  readonly #memory: Memory;
  readonly #care: Care;
  #series: Float64Array[];
  #trial: Float64Array[];
  /** The length of the last step, or 0 at a break, across which nothing need be continuous. */
  #h = 0;

  constructor(start: Float64Array, collocation: Collocation, memory: Memory, care: Care) {
    this.last = start.slice();
    [this.#lastG, this.#peaks, this.#sizes] = [0, 1, 2].map(() => new Float64Array(start.length));
    [this.#series, this.#trial] = [0, 1].map(() => Array.from(start, () => new Float64Array(STAGES + 1)));
    this.#collocation = collocation;
    this.#memory = memory;
    this.#care = care;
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

  /**
   * The error of the step just solved, over what is allowed. The next output lies `distance` after its start. An error
   * whose effect there is below `negligible` is always allowed.
   */
  judge(h: number, distance: number, negligible: number): number {
    const { Y, G } = this.#collocation;
    const { tolerance, depth } = this.#care;
    const sizes = this.#sizes;
    const isJoined = this.#h > 0;
    for (let i = 0; i < sizes.length; i++) sizes[i] = largest(Y, i * STAGES, (i + 1) * STAGES);
    const noise = ROUNDINGS * EPSILON * largest(sizes) + UNDERFLOW;
    // A misfit of y fades with the distance. What lasts is the error in the integral of G.
    const fading = Math.min(1, h / distance);
    let worst = 0;
    for (let i = 0; i < sizes.length; i++) {
      const scale = Math.max(sizes[i], depth * this.#peaks[i]);
      const allowed = tolerance * scale + noise;
      const allowedInY = Math.min(allowed / fading, allowed + ROUGHEST * scale) + negligible / fading;
      seriesThrough(Y, i * STAGES, this.#trial[i], isJoined ? this.last[i] : NaN);
      seriesThrough(G, i * STAGES, terms, isJoined ? this.#lastG[i] : NaN);
      const sizeOfG = largest(G, i * STAGES, (i + 1) * STAGES) + this.#collocation.sensitivity(i, sizes);
      const allowedInG = (allowed + negligible) / this.#memory.influence(i, distance) + ROUNDINGS * EPSILON * sizeOfG;
      worst = Math.max(worst, tailOf(this.#trial[i], isJoined) / allowedInY, tailOf(terms, isJoined) / allowedInG);
    }
    return worst;
  }

  /** Takes over the step just judged. */
  accept(h: number): void {
    const { Y, G } = this.#collocation;
    [this.#series, this.#trial] = [this.#trial, this.#series];
    this.#h = h;
    for (let i = 0; i < this.last.length; i++) {
      this.last[i] = Y[(i + 1) * STAGES - 1];
      this.#lastG[i] = G[(i + 1) * STAGES - 1];
      this.#peaks[i] = Math.max(this.#peaks[i], this.#sizes[i]);
    }
  }

  /** Component i at a share of the last step. */
  valueAt(i: number, share: number): number {
    return share >= 1 ? this.last[i] : legendreSum(this.#series[i], 2 * share - 1);
  }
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
