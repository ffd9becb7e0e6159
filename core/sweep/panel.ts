/** A Chebyshev interpolant in ω, whose degree can double without wasting a value. */
import { lazy } from "../lazy.ts";
import { largest } from "../numeric/arrays.ts";
import { ChebyshevRule, clenshawAll } from "../numeric/chebyshev.ts";

export const LOWEST_DEGREE = 16;
export const HIGHEST_DEGREE = 64;
const RULES = new Map([16, 32, 64].map((degree) => [degree, lazy(() => new ChebyshevRule(degree))]));

/** The misfit is this many times the sum of so many last coefficients. That also bounds what noise at the nodes does. */
const TAIL = { margin: 4, terms: 6 };

export class Panel {
  /** The places of its members in the sweep. */
  readonly first: number;
  readonly end: number;
  readonly omegas: Float64Array;
  degree: number;
  /** The largest error of a value at a node. */
  nodeError = 0;
  #values: Float64Array | undefined;
  #coefficients: Float64Array = new Float64Array(0);

  constructor(sweep: Float64Array, first: number, end: number, degree: number) {
    this.first = first;
    this.end = end;
    this.omegas = sweep.subarray(first, end);
    this.degree = degree;
  }

  /** The nodes whose values it lacks, in increasing order. */
  wanted(): Float64Array {
    const { degree, omegas } = this;
    const rule = RULES.get(degree)!();
    const nodes = rule.points.map((_, i) => rule.point(i, omegas[0], omegas[omegas.length - 1]));
    return this.#values ? nodes.filter((_, i) => i % 2 === 1) : nodes;
  }

  /** Takes the values at the wanted nodes. */
  take(fresh: Float64Array, error: number): void {
    const old = this.#values;
    this.#values = Float64Array.from(
      { length: this.degree + 1 },
      (_, i) => old === undefined ? fresh[i] : (i % 2 === 0 ? old : fresh)[i >> 1],
    );
    this.#coefficients = RULES.get(this.degree)!().coefficients(this.#values);
    this.nodeError = Math.max(this.nodeError, error);
  }

  /** How far the interpolant may be from the function. NaN if a value is not finite. */
  get misfit(): number {
    return TAIL.margin * this.#coefficients.subarray(-TAIL.terms).reduce((sum, c) => sum + Math.abs(c), 0);
  }

  /** The largest coefficient. */
  get height(): number {
    return largest(this.#coefficients);
  }

  /** Writes the members' values, without the last terms as far as they add up to `negligible`. */
  interpolate(out: Float64Array, negligible: number): void {
    const c = this.#coefficients;
    let terms = c.length;
    for (let dropped = 0; terms > 1 && (dropped += Math.abs(c[terms - 1])) <= negligible;) terms--;
    const { omegas } = this;
    clenshawAll(c.subarray(0, terms), omegas[0], omegas[omegas.length - 1], omegas, out);
  }
}
