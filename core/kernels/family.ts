/** Kernels that depend on a frequency ω, for sweeps. */
import { compileComplex } from "../expression/complex.ts";
import { parse } from "../expression/parse.ts";
import { lower, type Program } from "../expression/program.ts";
import { EPSILON, type Estimate, largest } from "../numeric/arrays.ts";
import type { DampedPolynomial } from "../numeric/damped_polynomial.ts";
import type { Growth } from "../quadrature/contour.ts";
import { Registry } from "../registry.ts";
import { show } from "../validate.ts";
import {
  besselGrowth,
  besselKernel,
  checkBesselFrequency,
  checkBesselOrder,
  LARGEST_BESSEL_FREQUENCY,
} from "./bessel.ts";
import { besselResponse } from "./bessel_response.ts";
import { fromTransform, remembering } from "./derived.ts";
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
  /** The lowest frequency above the given one at which some member may ring. */
  ringing(omegas: Float64Array, above: number): number | undefined;
  /** Returns a function for (f ∗ φ)(T) at each ω, none of them an outlier. */
  responder(phi: DampedPolynomial, T: number): (omegas: Float64Array) => Estimate;
}

export const families: Registry<Family, FamilyModel> = new Registry(
  "The family must come from besselFamily or laplaceFamily",
);

/** What one numerical inversion costs, in evaluations of F. */
export const INVERSION_WORK = 2 ** 16;

/** A contour for a higher power of t would cost the other members digits. */
const HIGHEST_SHARED_POWER = 10;

/**
 * The kernels J_m(ωt), for real m ≥ 0.
 *
 * @example
 * ```ts
 * import { besselFamily, sweep } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = await sweep(besselFamily(0), [1e6], "1", { T: 1, N: 4 });
 * ok(Math.abs(1e6 * y[0] - 1) < 1e-3); // ∫J₀ tends to 1
 * ```
 */
export function besselFamily(m: number): Family {
  checkBesselOrder(m);
  const member = (omega: number): KernelModel => besselKernel(m, omega);
  const growth = { abscissa: 0, power: Math.min(m, HIGHEST_SHARED_POWER) };
  return families.register({ name: `besselFamily(${m})`, parameter: "omega" }, {
    formula: { type: "bessel", m },
    correctionWork: 16,
    checkFrequencies(omegas) {
      for (let i = 0; i < omegas.length; i++) {
        if (omegas[i] < 0 || omegas[i] > LARGEST_BESSEL_FREQUENCY) checkBesselFrequency(`omegas[${i}]`, omegas[i]);
      }
    },
    member,
    growth: () => growth,
    outliers: (omegas, T) =>
      m <= growth.power ? [] : indicesWhere(omegas, (w) => besselGrowth(m, w * T) > growth.power),
    ringing(omegas, above) {
      const lowest = omegas.reduce((least, omega) => omega > above && omega < least ? omega : least, Infinity);
      return lowest < Infinity ? lowest : undefined;
    },
    responder(phi, T) {
      const closedForm = besselResponse(m, phi, T, 0);
      return (omegas) => {
        const values = new Float64Array(omegas.length);
        for (let i = 0; i < omegas.length; i++) values[i] = closedForm(omegas[i], T);
        return fillByInversion(values, omegas, member, phi, T);
      };
    },
  });
}

/** Without a correction, the members are examined at this many frequencies first, and at all only if one stands out. */
const SAMPLED_MEMBERS = 64;

/**
 * The kernels whose Laplace transform is the expression F in `s` and `omega`.
 *
 * @example
 * ```ts
 * import { laplaceFamily, sweep } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const cosines = laplaceFamily("s/(s^2+omega^2)");
 * const { y } = await sweep(cosines, [10, 1000], "1", { T: 1, N: 4 });
 * ok(Math.abs(y[1] - Math.sin(1000) / 1000) < 1e-13);
 * ```
 */
export function laplaceFamily(F: string): Family {
  if (typeof F !== "string") {
    throw new TypeError(`The transform F must be an expression in s and omega: received ${show(F)}`);
  }
  const program = lower("The transform F", parse("The transform F", F, ["s", "omega"]));
  const transform = compileComplex(program);
  // A batch asks for each member twice: whether it is an outlier, and for its response. Its examination is kept.
  const recent = new Map<number, KernelModel>();
  const member = (omega: number): KernelModel => {
    const kernel = recent.get(omega) ?? remembering(fromTransform((s, out, count) => transform(s, omega, out, count)));
    if (recent.set(omega, kernel).size > 1024) recent.delete(recent.keys().next().value!);
    return kernel;
  };
  const growth = (T: number): Growth => ({ abscissa: 0.5 / T, power: 3 });
  return families.register({ name: `laplaceFamily(${show(F)})`, parameter: "omega" }, {
    formula: { type: "program", program },
    correctionWork: INVERSION_WORK,
    checkFrequencies() {},
    member,
    growth,
    outliers(omegas, T, thorough) {
      const shared = growth(T);
      const standsOut = (omega: number): boolean =>
        naming(omega, () => {
          const kernel = member(omega), { abscissa, power } = kernel.behaviour(T).growth;
          return abscissa > shared.abscissa || power > shared.power || thorough && kernel.asymptote(T).order > 0;
        });
      if (!thorough && omegas.length > SAMPLED_MEMBERS) {
        const sorted = omegas.toSorted(), last = SAMPLED_MEMBERS - 1;
        const sample = Array.from({ length: last + 1 }, (_, i) => sorted[Math.round(i * (sorted.length - 1) / last)]);
        if (!sample.some(standsOut)) return [];
      }
      return indicesWhere(omegas, standsOut);
    },
    ringing: (_, above) => above,
    responder: (phi, T) => (omegas) => fillByInversion(omegas.map(() => NaN), omegas, member, phi, T),
  });
}

/** Runs `compute`, and adds the frequency to the message of a RangeError. */
export function naming<Value>(omega: number, compute: () => Value): Value {
  try {
    return compute();
  } catch (error) {
    throw error instanceof RangeError ? new RangeError(`${error.message} (omega = ${omega})`, { cause: error }) : error;
  }
}

function indicesWhere(omegas: Float64Array, test: (omega: number) => boolean): number[] {
  const indices: number[] = [];
  omegas.forEach((omega, i) => test(omega) && indices.push(i));
  return indices;
}

/** Replaces each NaN among `values` by that member's own response. */
function fillByInversion(
  values: Float64Array,
  omegas: Float64Array,
  member: (omega: number) => KernelModel,
  phi: DampedPolynomial,
  T: number,
): Estimate {
  let error = 0;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) continue;
    const kernel = member(omegas[i]);
    const own = naming(omegas[i], () => respond(kernel, kernel.behaviour(T), phi, T, Float64Array.of(T)));
    values[i] = own.values[0];
    error = Math.max(error, own.error);
  }
  return { values, error: error + 4 * EPSILON * largest(values) };
}
