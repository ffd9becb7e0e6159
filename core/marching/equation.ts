/**
 * What the marcher solves: yᵢ(t) = aᵢ(t) + ∫₀ᵗ kᵢ(t − τ) Gᵢ(τ, y(τ)) dτ. On one step that is Y = past + W·G(Y) for the
 * values Y at the stages. Arrays of stage values hold one component after another.
 */
import type { Schedule } from "./schedule.ts";
import type { Watch } from "./watch.ts";

/** Writes G(t, y) to `out`. */
export type Field = (t: number, y: Float64Array, out: Float64Array) => void;

/** A function that comes near 0 where G may do something sudden. */
export type Gauge = (t: number, y: Float64Array) => number;

export interface Step {
  readonly from: number;
  readonly to: number;
  /** The time since the last break. Next to a break, it and h may be below the rounding of `from` and `to`. */
  readonly offset: number;
  readonly h: number;
  /** The times of the stages, kept clear of the breaks on both sides. */
  readonly times: Float64Array;
}

/** A step below this share of its offset follows a feature of its own, and not just the break. */
export const BRIEF = 1 / 16;

/** The linear side of the equation: a, the kernels, and what they remember of G. */
export interface Memory {
  /** Once a step is open: a and the integral over the earlier steps, at its stages. */
  readonly past: Float64Array;
  /** Once a step is open: the matrix W of each component. */
  readonly weights: readonly Float64Array[];
  /** Set if each W is that of Radau IIA for an integral of this order. Large systems rely on it. */
  readonly orders?: Float64Array;
  /** The part of each W that does not shrink with the step. */
  readonly impulse?: number;
  /** Once a step is open: how far `past` may be off, if that is more than its rounding. */
  readonly noise?: number;
  /** Once a step is open: how far the sum of a row of W may be off. */
  readonly doubt?: number;
  /** Once a step is open: how far a component of `past` is rounded, if it comes from terms that may cancel. */
  rounding?(component: number): number;
  /** The longest step from t, up to h, that passes over no echo of a brief feature. */
  longestStep?(t: number, h: number): number;
  open(step: Step): void;
  /** The output at the time t and a share of the open step, if the polynomial through Y is not the best there is. */
  output?(t: number, share: number, Y: Float64Array): number | undefined;
  /** Makes the open step a part of the past. */
  commit(G: Float64Array): void;
  /** How much an error of 1 in Gᵢ, all over the open step, can change yᵢ at this distance after it or later. */
  influence(component: number, distance: number): number;
}

export interface Equation {
  /** What errors call G. */
  readonly name: string;
  readonly field: Field;
  /** y(0), or a guess of the values just after it. */
  readonly start: Float64Array;
  readonly schedule: Schedule;
  /** None if G is known to hide nothing. */
  readonly watch?: Watch;
  /** The shortest step that the memory can take, as a share of t. */
  readonly resolution: number;
  /** Of one pass, refused ones included. */
  readonly mostSteps: number;
  /** A blank memory. Those of different passes round differently. */
  memory(pass: number): Memory;
}
