/** Kernels that depend on a frequency ω, for sweeps. */
import type { Program } from "../expression/program.ts";
import type { Estimate } from "../numeric/arrays.ts";
import type { DampedPolynomial } from "../numeric/damped_polynomial.ts";
import type { Growth } from "../quadrature/contour.ts";
import { Registry } from "../registry.ts";
import type { KernelModel } from "./kernel.ts";
import { respond } from "./response.ts";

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

export interface FamilyModel {
  readonly formula: Formula;
  /** What the correction at one ω costs, in evaluations of F. */
  readonly correctionWork: number;
  checkFrequencies(omegas: Float64Array): void;
  member(omega: number): KernelModel;
  /** The growth for which a sweep lays out its one contour. */
  growth(T: number): Growth;
  /** The indices of the members that this contour does not suit. Unless `thorough`, a sample may stand for all. */
  outliers(omegas: Float64Array, T: number, thorough: boolean): number[];
  /** Returns a function for (f ∗ φ)(T) at each ω, none of them an outlier. */
  responder(phi: DampedPolynomial, T: number): (omegas: Float64Array) => Estimate;
}

export const families: Registry<Family, FamilyModel> = new Registry(
  "The family must come from besselFamily or laplaceFamily",
);

/** What one numerical inversion costs, in evaluations of F. */
export const INVERSION_WORK = 2 ** 16;

/** Runs `compute`, and adds the frequency to the message of a RangeError. */
export function naming<Value>(omega: number, compute: () => Value): Value {
  try {
    return compute();
  } catch (error) {
    throw error instanceof RangeError ? new RangeError(`${error.message} (omega = ${omega})`, { cause: error }) : error;
  }
}

export function indicesWhere(omegas: Float64Array, test: (omega: number) => boolean): number[] {
  const indices: number[] = [];
  for (let i = 0; i < omegas.length; i++) if (test(omegas[i])) indices.push(i);
  return indices;
}

/** (f ∗ φ)(T) for one member, and its error. */
export function responseAtEnd(
  kernel: KernelModel,
  omega: number,
  phi: DampedPolynomial,
  T: number,
): readonly [number, number] {
  const { values, error } = naming(omega, () => respond(kernel, kernel.behaviour(T), phi, T, Float64Array.of(T)));
  return [values[0], error];
}
