/** What the direct sums and the FFT have in common: both evaluate F, and leave each result as a few partial sums. */
import type { Trip } from "../dispatch.ts";

/** The frequencies of a trip that take a route: `count` indices into its `omegas`. */
export interface Selection {
  readonly places: GPUBuffer;
  readonly count: number;
}

export interface Route {
  /** How many partial sums make one result. */
  readonly parts: number;
  /** The bytes that one ω takes in the route's own largest scratch buffer. */
  readonly scratch: number;
  /** About how many complex multiplications one ω takes. */
  readonly cost: number;
  /** Fills `partials` with a WideReal for each [part][output][selected ω]. */
  record(trip: Trip, selection: Selection, partials: GPUBuffer): void;
}

/** The bindings of a shader that calls F at the points `s`, for the selected frequencies. */
export const FORMULA_BINDINGS = {
  constants: ["read", "ComplexDouble"],
  status: ["read_write", "atomic<u32>"],
  omegas: ["read", "Double"],
  places: ["read", "u32"],
  points: ["read", "ComplexDouble"],
} as const;
