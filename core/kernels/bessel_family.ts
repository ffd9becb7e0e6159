/** The kernels J_m(ωt) for many ω. */
import {
  besselGrowth,
  besselKernel,
  checkBesselFrequency,
  checkBesselOrder,
  LARGEST_BESSEL_FREQUENCY,
} from "./bessel.ts";
import { besselResponse } from "./bessel_response.ts";
import { families, type Family, fillByInversion, indicesWhere, lowestAbove } from "./family.ts";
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
    ringing: (omegas, _, above) => lowestAbove(omegas, above),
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
