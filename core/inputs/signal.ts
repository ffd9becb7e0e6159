/** The input g as the quadrature reads it, whatever form it came in. */
import { EPSILON } from "../numeric/arrays.ts";
import { show } from "../validate.ts";
import type { Profile, Scope } from "./profile.ts";
import type { Source } from "./source.ts";

/** What stays hidden from a grid of some step. */
export interface Roughness {
  /** The height of the features narrower than a few steps, over max|g|. */
  readonly height: number;
  /** The area that they can hide, over ∫|g|. */
  readonly area: number;
  /** Where the highest of them is. */
  readonly at: number;
}

/** What a close look at all of g shows. */
export interface Features {
  /** max|g| */
  readonly size: number;
  /** ∫|g| */
  readonly area: number;
  /** About the fewest steps that follow g. */
  readonly steps: number;
  /** The ends of the panels on which g is a polynomial, as near as can be seen. */
  readonly edges: Float64Array;
  /** False if g has a singularity after t = 0, or may have one. */
  readonly isSmooth: boolean;
  roughness(h: number): Roughness;
  /** The height of that roughness at t = 0, if g is singular there. */
  startHeight(h: number): number;
}

/** g on [0, T]. */
export interface Signal {
  readonly source: Source;
  /** If g brings its own grid, the number of equal steps that see all of it. */
  readonly ownSteps?: number;
  /** The highest derivative that is as good as that source. */
  readonly order: number;
  /** g(t), which is finite, or an error that names t. */
  value(t: number): number;
  /** out[j] = h^j g⁽ʲ⁾(t) for j ≤ n, from the left except at t = 0; NaN for a derivative that does not exist. */
  jet(t: number, h: number, n: number, out: Float64Array): void;
  features(): Features;
  /** An independent reading of the same input, whose difference from this one is the reading's own error. */
  twin?(): Signal;
}

export interface Demand {
  readonly T: number;
  /** The highest derivative that the method reads at every node, and what to call the method. */
  readonly order: number;
  readonly method: string;
  /** Whether an error estimate will rest on the input, so that it deserves a close look. */
  readonly thorough: boolean;
  /** If the function is what is left of a larger one, that one's features: they set the scale of its errors. */
  readonly whole?: Features;
}

/** The first time, the span and the step count of an input that brings its own grid. */
export interface Extent {
  readonly origin: number;
  readonly T: number;
  readonly N: number;
}

/** An input before the options are known. */
export interface InputModel {
  /** The user's times for a grid on [0, T], if the lower limit need not be 0. */
  times?(grid: Float64Array): Float64Array;
  readonly extent?: Extent;
  /** g(t) at any t from the lower limit on, finite or not. Samples have it within their span only. */
  values(name: string): (t: number) => number;
  /** g as equal steps read it. */
  open(name: string, demand: Demand): Signal;
  /** g as variable steps read it. */
  profile(name: string, scope: Scope): Profile;
}

export function checkIsNumber(name: string, t: number, value: unknown): number {
  if (typeof value === "number") return value;
  throw new TypeError(`${name} must return a number: received ${show(value)} at t = ${t}`);
}

export function checkValue(name: string, t: number, returned: unknown): number {
  const value = checkIsNumber(name, t, returned);
  if (!Number.isFinite(value)) throw new RangeError(`${name} must be finite on [0, T]: it is ${value} at t = ${t}`);
  return value;
}

/** A change is a jump if it is this many times the next one, and this share of g. Less could be a steep root, or noise. */
const JUMP = { overNextChange: 1e6, ofValue: 1e-9 };

/** Whether g jumps between `end` and a little inside it, as a square wave does after a whole number of periods. */
export function jumpsAt(g: (t: number) => number, end: number, inward: number): boolean {
  const [at, near, next] = [g(end), g(end + inward), g(end + 2 * inward)];
  return Math.abs(at - near) > JUMP.overNextChange * Math.abs(near - next) + JUMP.ofValue * Math.abs(near);
}

/** The last time at which to read g: T, or just before it if g jumps there. The result at T belongs to the left. */
export function lastTime(g: (t: number) => number, T: number): number {
  const inward = -16 * EPSILON * T;
  return jumpsAt(g, T, inward) ? T + inward : T;
}
