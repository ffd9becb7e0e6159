/** The parts of an error estimate, each with the cause to report if it is the largest. */
import type { Outcome } from "./problem.ts";

/** A part of the error, and what to tell the user if it is the largest. */
export interface Share {
  readonly error: number;
  readonly cause: string;
}

export const ROUNDING = "rounding errors are that large; the result may be a small difference of large terms";
export const INVERSION =
  "the transform cannot be inverted that well; it may hold a delay or oscillate very fast, or large terms may cancel";
export const READING = {
  formula: "",
  interpolant: "the values of the input do not determine it that well; a plain function may do better as an expression",
  data: "the samples do not determine the input that well",
};

export function total(shares: readonly Share[]): number {
  return shares.reduce((sum, { error }) => sum + error, 0);
}

export function summed(values: Float64Array, shares: readonly Share[]): Required<Outcome> {
  return { values, error: total(shares), cause: shares.reduce((a, b) => b.error > a.error ? b : a).cause };
}

/** Two readings of an input share some of their error, so their difference understates it. */
export const READING_MARGIN = 4;
