/** An error estimate from results on grids that double. */
import { distance, EPSILON } from "../numeric/arrays.ts";

/** The error falls by at least this rate at a jump, the roughest thing that is met often. */
const FIRST_ORDER = 1 / 2;
/** A rate seen before may worsen by this factor. */
const RATE_MARGIN = 4;
/** A difference of up to this many roundings has no rate. */
const ROUNDINGS = 256;
/** What is still to come counts as at most this many differences. */
const LONGEST_TAIL = 16;

export class Convergence {
  readonly #fastest: number;
  /** The differences between successive results, the latest first. */
  readonly #differences: number[] = [];
  #latest: Float64Array | undefined;

  constructor(order: number) {
    this.#fastest = 2 ** -order;
  }

  /** Takes the next result and estimates its error: Infinity until there are three. `size` sets the rounding level. */
  add(values: Float64Array, size: number): number {
    if (this.#latest) this.#differences.unshift(distance(values, this.#latest));
    this.#latest = values;
    if (this.#differences.length < 2) return Infinity;
    const [last, before, earlier] = this.#differences;
    // Two results can agree by accident, at a kink above all. The rate seen before says what to expect instead.
    const seenRate = earlier === undefined ? FIRST_ORDER : RATE_MARGIN * before / earlier || 0;
    const difference = Math.max(last, Math.min(FIRST_ORDER, Math.max(this.#fastest, seenRate)) * before);
    if (difference <= ROUNDINGS * EPSILON * size) return difference;
    return difference * tailAt(earlier === undefined ? last / before : Math.sqrt(last / earlier));
  }
}

/** At a slow rate r, what is still to come sums to r/(1 − r) differences. */
function tailAt(rate: number): number {
  return rate < 1 ? Math.min(LONGEST_TAIL, Math.max(1, rate / (1 - rate))) : LONGEST_TAIL;
}
