/**
 * The polynomial between two neighbouring samples. It passes through a window of the samples about them: the widest
 * centred one, unless another converges much better. So it stops short of a jump, and loses degree in noise.
 */
import { EPSILON, intervalOf, zeros } from "../numeric/arrays.ts";

/** The widest window. Its last two terms measure the error, which is thus that of degree 7. */
const MOST_POINTS = 10;
/** The narrowest: a chord, and two terms to judge it by. */
const FEWEST_POINTS = 4;
/** Another window must beat the centred one by this factor, since one of so many is always better by accident. */
export const CLEARLY_BETTER = 8;
/** Samples closer than this share of the interval are passed over: between them noise would look like a slope. */
const CLOSEST = 0.3;
/** The first and last sample may be as close as this, since nothing else speaks for their side. */
const CLOSEST_END = 1 / 128;
/** Terms of this many roundings of the values are as small as terms get. */
const ROUNDINGS = 4;
/**
 * At a jump or a kink, the error is up to 8 times the last two terms. The faster they fall, the less is still to come,
 * but they may be noise, which is as large as they are.
 */
const MARGIN = { rough: 8, perSlowness: 24, smooth: 1 };

/** Places for the points of all windows. The interval itself runs from place LEFT to place RIGHT. */
const PLACES = 2 * MOST_POINTS - 2;
const LEFT = MOST_POINTS - 2;
const RIGHT = LEFT + 1;

/** x·Pₙ = UP[n]·Pₙ₊₁ + DOWN[n]·Pₙ₋₁ */
const UP = Float64Array.from({ length: MOST_POINTS + 1 }, (_, n) => (n + 1) / (2 * n + 1));
const DOWN = Float64Array.from({ length: MOST_POINTS + 1 }, (_, n) => n / (2 * n + 1));

export class Stencil {
  /** About how far the latest polynomial may be from the function that was sampled. */
  misfit = 0;
  /** On a lopsided window, terms that fall slowly share their sign, and add up to this many times more. */
  tailFactor = 1;

  /** Its Newton form, in an x that runs from −1 to 1 over the interval. */
  readonly #nodes = new Float64Array(MOST_POINTS);
  readonly #coefficients = new Float64Array(MOST_POINTS);
  #count = 0;
  /** Its error over its last two terms. */
  #margin = 1;

  readonly #times: Float64Array;
  readonly #data: Float64Array;
  readonly #x = new Float64Array(PLACES);
  /** At [order·PLACES + a], the divided difference over the places a … a + order. */
  readonly #differences = new Float64Array(MOST_POINTS * PLACES);
  /** The product of |x| from each place inwards to the interval. */
  readonly #products = new Float64Array(PLACES);
  /** The places that are filled. */
  #first = LEFT;
  #last = RIGHT;

  constructor(times: Float64Array, data: Float64Array) {
    this.#times = times;
    this.#data = data;
  }

  /** Finds the polynomial from sample i to sample i + 1. */
  fit(i: number): void {
    this.#first = this.#gather(i, -1);
    this.#last = this.#gather(i, 1);
    let first = this.#first;
    let last = this.#last;
    while (last - first >= MOST_POINTS) {
      if (this.#endsLeft(first, last)) first++;
      else last--;
    }
    this.#divide(first, last);
    const centred = this.#doubt(first, last);
    const rounding = ROUNDINGS * EPSILON * (Math.abs(this.#data[i]) + Math.abs(this.#data[i + 1]));
    this.#keep(first, last);
    const best = centred > rounding ? this.#search(centred) : centred;
    // The best of many windows flatters itself.
    this.misfit = this.#margin * Math.sqrt(best) * Math.sqrt(centred);
  }

  valueAt(x: number): number {
    let value = 0;
    for (let k = this.#count - 1; k >= 0; k--) value = value * (x - this.#nodes[k]) + this.#coefficients[k];
    return value;
  }

  /** The same rule of Horner's, carried out on Legendre series. */
  legendreSeries(): Float64Array {
    const count = this.#count;
    const series = zeros(count);
    for (let k = count - 1; k >= 0; k--) {
      const top = count - 1 - k;
      let carried = this.#coefficients[k];
      for (let n = 0; n < top; n++) {
        const own = series[n];
        series[n] = carried - this.#nodes[k] * own + DOWN[n + 1] * series[n + 1];
        carried = UP[n] * own;
      }
      series[top] = carried;
    }
    return series;
  }

  /** Fills the places on one side of interval i, and returns the outermost. */
  #gather(i: number, direction: 1 | -1): number {
    const times = this.#times;
    const width = times[i + 1] - times[i];
    const start = direction < 0 ? i : i + 1;
    const outermost = direction < 0 ? 0 : PLACES - 1;
    let product = 1;
    for (let place = direction < 0 ? LEFT : RIGHT, j = start;; place += direction) {
      const x = direction + 2 * (times[j] - times[start]) / width;
      this.#x[place] = x;
      this.#products[place] = product *= Math.abs(x);
      this.#differences[place] = this.#data[j];
      if (place === outermost) return place;
      j = nextSample(times, j, direction, width);
      if (j < 0) return place;
    }
  }

  /** Whether the point of a window that lies farthest out is its first. */
  #endsLeft(first: number, last: number): boolean {
    return -this.#x[first] > this.#x[last];
  }

  #divide(first: number, last: number): void {
    const x = this.#x;
    const table = this.#differences;
    for (let order = 1; order < MOST_POINTS; order++) {
      const row = order * PLACES;
      for (let a = first; a + order <= last; a++) {
        table[row + a] = (table[row - PLACES + a + 1] - table[row - PLACES + a]) / (x[a + order] - x[a]);
      }
    }
  }

  /** What the farthest point of a window adds in the middle of the interval. */
  #lastTerm(first: number, last: number): number {
    const order = last - first;
    const farthest = Math.max(-this.#x[first], this.#x[last]);
    // A point beyond where even samples would lie cannot see what happens here. It counts as if it were that near.
    const reach = Math.min(farthest, 2 * order - 1);
    return Math.abs(this.#differences[order * PLACES + first]) * this.#products[first] * this.#products[last] / reach;
  }

  /** The last two terms of a window. One alone vanishes by symmetry. */
  #doubt(first: number, last: number): number {
    const term = this.#lastTerm(first, last);
    if (last - first + 1 < FEWEST_POINTS) return term;
    return term + (this.#endsLeft(first, last) ? this.#lastTerm(first + 1, last) : this.#lastTerm(first, last - 1));
  }

  /** The last two terms of a window over the two before, but at most 1. */
  #slowness(first: number, last: number): number {
    if (last - first - 1 < FEWEST_POINTS) return 1;
    const doubt = this.#doubt(first, last);
    for (let dropped = 0; dropped < 2; dropped++) {
      if (this.#endsLeft(first, last)) first++;
      else last--;
    }
    return Math.min(1, doubt / this.#doubt(first, last) || 0);
  }

  /** Keeps the window of least doubt, if it clearly beats the centred one. Returns the doubt of what is kept. */
  #search(centred: number): number {
    let least = centred / CLEARLY_BETTER;
    this.#divide(this.#first, this.#last);
    let bestFirst = -1;
    let bestLast = -1;
    for (let first = this.#first; first <= LEFT; first++) {
      const widest = Math.min(this.#last, first + MOST_POINTS - 1);
      for (let last = Math.max(RIGHT, first + FEWEST_POINTS - 1); last <= widest; last++) {
        const doubt = this.#doubt(first, last);
        if (!(doubt < least)) continue;
        least = doubt;
        bestFirst = first;
        bestLast = last;
      }
    }
    if (bestFirst < 0) return centred;
    this.#keep(bestFirst, bestLast);
    this.#margin = MARGIN.rough;
    return least;
  }

  /** Writes Newton's form for a window, with the nearest points first. */
  #keep(first: number, last: number): void {
    const imbalance = Math.abs((LEFT - first) - (last - RIGHT));
    const slowness = this.#slowness(first, last);
    this.tailFactor = 1 + imbalance * slowness;
    this.#margin = Math.min(MARGIN.rough, Math.max(MARGIN.smooth, MARGIN.perSlowness * slowness));
    this.#count = last - first + 1;
    for (let order = last - first; order >= 0; order--) {
      this.#coefficients[order] = this.#differences[order * PLACES + first];
      this.#nodes[order] = this.#x[this.#endsLeft(first, last) ? first++ : last--];
    }
  }
}

/** The sample after j in a direction, as seen from an interval of the given width, or −1. */
function nextSample(times: Float64Array, j: number, direction: 1 | -1, width: number): number {
  const end = direction < 0 ? 0 : times.length - 1;
  const room = direction * (times[end] - times[j]);
  const gap = CLOSEST * width;
  if (room <= gap) return room > CLOSEST_END * width ? end : -1;
  if (direction * (times[j + direction] - times[j]) >= gap) return j + direction;
  return intervalOf(times, times[j] + direction * gap) + (direction > 0 ? 1 : 0);
}
