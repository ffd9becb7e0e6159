/** The kernels J_m(ωt) for many ω. */
import { EPSILON, type Estimate, largest } from "../numeric/arrays.ts";
import { type DampedPolynomial, roundingOf } from "../numeric/damped_polynomial.ts";
import { tabulate } from "../numeric/tabulate.ts";
import {
  besselGrowth,
  besselKernel,
  checkBesselFrequency,
  checkBesselOrder,
  LARGEST_BESSEL_FREQUENCY,
} from "./bessel.ts";
import { FarField } from "./bessel_far_field.ts";
import { besselResponse } from "./bessel_response.ts";
import { families, type Family, indicesWhere, responseAtEnd } from "./family.ts";
import type { KernelModel } from "./kernel.ts";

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
    responder: (phi, T) => responder(m, phi, T),
  });
}

function responder(m: number, phi: DampedPolynomial, T: number): (omegas: Float64Array) => Estimate {
  const far = new FarField(m, phi, T, 0), closedForm = besselResponse(m, phi, T, far);
  const farFrom = far.lowestAt(T), isNear = (omega: number): boolean => omega < farFrom;
  const near = (omega: number): readonly [number, number] => {
    const value = closedForm(omega, T);
    if (Number.isNaN(value)) return responseAtEnd(besselKernel(m, omega), omega, phi, T);
    return [value, 8 * EPSILON * Math.abs(value)];
  };
  return (omegas) => {
    const values = far.fill(omegas, T, new Float64Array(omegas.length));
    const places = indicesWhere(omegas, isNear).sort((a, b) => omegas[a] - omegas[b]);
    // Short of the far field the response is costly, but an entire function of ω. Below ωT = m it falls off so steeply
    // that an interpolant would lose its small values.
    const table = tabulate(near, new Float64Array(places.length).map((_, j) => omegas[places[j]]), m / T);
    places.forEach((i, j) => values[i] = table.values[j]);
    return { values, error: Math.max(table.error, roundingOf(phi) * largest(values)) };
  };
}
