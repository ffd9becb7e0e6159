/** A function that is to be cut into pieces, and what is known of it beforehand. */
import { EPSILON } from "../numeric/arrays.ts";

export interface Subject {
  /** What errors call it. */
  readonly name: string;
  /** It is asked only within (0, T], and need not be finite at isolated times. */
  readonly value: (t: number) => number;
  readonly T: number;
  /** The shortest time that matters. The start is followed to well below it. */
  readonly earliest: number;
  /** A time below which its values may underflow, or overflow, on the way. */
  readonly smallestTime?: number;
  /** Increasing times at which it is known to break. */
  readonly breaks: readonly number[];
  /** How much later than its rounded time a break really is, or NaN. */
  readonly offsetAt?: (t: number) => number;
  /** Increasing times at which the pieces must match it. A peak that none of them touches is missed. */
  readonly probes: Float64Array;
}

/** Times that differ by less than this, relative to their size, are the same but for rounding. */
export const SAME_TIME = 8 * EPSILON;

/** The values of a subject. At an isolated pole or hole it is read a rounding error earlier. */
export function finiteValues({ name, value }: Pick<Subject, "name" | "value">): (t: number) => number {
  return (t) => {
    const own = value(t);
    if (Number.isFinite(own)) return own;
    const beside = value(t * (1 - 2 * EPSILON));
    if (Number.isFinite(beside)) return beside;
    throw new RangeError(`${name} must be finite on [0, T]: it is ${own} at t = ${t}`);
  };
}
