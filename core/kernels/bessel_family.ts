/** The kernels J_m(ωt) for many ω. */
import { EPSILON, largest } from "../numeric/arrays.ts";
import { type DampedPolynomial, roundingOf } from "../numeric/damped_polynomial.ts";
import { tabulate } from "../numeric/tabulate.ts";
import { besselKernel, checkBesselFrequency, checkBesselOrder, LARGEST_BESSEL_FREQUENCY } from "./bessel.ts";
import { FarField } from "./bessel_far_field.ts";
import { besselResponse } from "./bessel_response.ts";
import { type ClosedForms, families, type Family } from "./family.ts";

/** A contour for a higher power of t would cost the other members digits. */
const HIGHEST_SHARED_POWER = 9;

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
  return families.register({ name: `besselFamily(${m})`, parameter: "omega" }, {
    formula: { type: "bessel", m },
    checkFrequencies(omegas) {
      for (let i = 0; i < omegas.length; i++) {
        if (omegas[i] < 0 || omegas[i] > LARGEST_BESSEL_FREQUENCY) checkBesselFrequency(`omegas[${i}]`, omegas[i]);
      }
    },
    member: (omega) => besselKernel(m, omega),
    leastGrowth: () => ({ abscissa: 0, power: Math.min(m, HIGHEST_SHARED_POWER) }),
    // At s = iy below ω, the phase of F is −m·asin(y/ω). That is a delay of m/√(ω² − y²).
    lagsFrom: (omega, delay) => Math.sqrt(Math.max(0, omega ** 2 - (m / delay) ** 2)),
    closedForm: (phi, T) => closedForms(m, phi, T),
  });
}

/** A damped φ has one in the far field only. */
function closedForms(m: number, phi: DampedPolynomial, T: number): ClosedForms {
  const far = new FarField(m, phi, T, 0);
  const farFrom = far.lowestAt(T);
  const response = besselResponse(m, phi, T, far);
  const near = (omega: number): readonly [number, number] => {
    const value = response(omega, T);
    return [value, 8 * EPSILON * Math.abs(value)];
  };
  return {
    from: phi.decay > 0 ? farFrom : 0,
    evaluate(omegas) {
      const values = far.fill(omegas, T, new Float64Array(omegas.length));
      const firstFar = omegas.findIndex((omega) => omega >= farFrom);
      // Short of the far field the response is costly, but an entire function of ω. Below ωT = m it falls off so
      // steeply that an interpolant would lose its small values.
      const table = tabulate(near, firstFar < 0 ? omegas : omegas.subarray(0, firstFar), m / T);
      values.set(table.values);
      return { values, error: Math.max(table.error, roundingOf(phi) * largest(values)) };
    },
  };
}
