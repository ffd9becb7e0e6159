/** An error estimate from results on grids that double. */
import { distance, EPSILON } from "../numeric/arrays.ts";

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
    const rate = earlier === undefined ? 0.5 : Math.min(0.5, Math.max(this.#fastest, 4 * before / earlier || 0));
    const difference = Math.max(last, rate * before);
    if (difference <= 256 * EPSILON * size) return difference;
    // At a slow rate r, what is still to come sums to r/(1 − r) differences.
    const slowness = earlier === undefined ? last / before : Math.sqrt(last / earlier);
    return difference * (slowness < 0.94 ? Math.max(1, slowness / (1 - slowness)) : 16);
  }
}
