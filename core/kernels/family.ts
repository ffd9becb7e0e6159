/** Kernels that depend on a frequency ω, for sweeps. */
import type { Program } from "../expression/program.ts";
import type { Estimate } from "../numeric/arrays.ts";
import type { Complex } from "../numeric/complex.ts";
import type { DampedPolynomial } from "../numeric/damped_polynomial.ts";
import type { Growth } from "../quadrature/contour.ts";
import { Registry } from "../registry.ts";
import type { KernelModel } from "./kernel.ts";

/**
 * A kernel for each frequency ω, from {@link besselFamily} or {@link laplaceFamily}.
 *
 * @example
 * ```ts
 * import { besselFamily, type Family } from "@hermite/cq";
 * import { equal } from "node:assert/strict";
 *
 * const family: Family = besselFamily(1);
 * equal(family.name, "besselFamily(1)");
 * ```
 */
export interface Family {
  /** The call that made it. */
  readonly name: string;
  /** The name of its parameter in expressions. */
  readonly parameter: "omega";
}

/** F(s, ω). For Bessel's J_m it is (ω/(r + s))^m / r with r = √(s² + ω²), and ω ≥ 0. */
export type Formula =
  | { readonly type: "bessel"; readonly m: number }
  | { readonly type: "program"; readonly program: Program };

/** (f ∗ φ)(T) in closed form, for increasing frequencies of at least `from`. */
export interface ClosedForms {
  readonly from: number;
  evaluate(omegas: Float64Array): Estimate;
}

export interface FamilyModel {
  readonly formula: Formula;
  checkFrequencies(omegas: Float64Array): void;
  member(omega: number): KernelModel;
  /** Members that grow no faster than this all share one contour. */
  leastGrowth(T: number): Growth;
  closedForm?(phi: DampedPolynomial, T: number): ClosedForms;
  /** If F lags ever more towards a resonance: the frequency below it from which F turns faster than such a delay. */
  lagsFrom?(resonance: number, delay: number): number;
  /** The sum of the real and imaginary parts of F at one s, for each ω. A family that is known to be tame needs none. */
  valuesAt?(s: Complex, omegas: Float64Array): Float64Array;
  /** Whether F can have features in ω that are narrow and leave no trace around them. */
  readonly mayHaveSpikes?: boolean;
}

export const families: Registry<Family, FamilyModel> = new Registry(
  "The family must come from besselFamily or laplaceFamily",
);

/** Runs `compute`, and adds the frequency to the message of a RangeError. */
export function naming<Value>(omega: number, compute: () => Value): Value {
  try {
    return compute();
  } catch (error) {
    throw error instanceof RangeError ? new RangeError(`${error.message} (omega = ${omega})`, { cause: error }) : error;
  }
}
