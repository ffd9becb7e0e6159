/** F itself may have a feature in ω that falls between the nodes of a panel. Its value at one s shows that cheaply. */
import type { FamilyModel } from "../kernels/family.ts";
import { lazy } from "../lazy.ts";
import { distance, largest } from "../numeric/arrays.ts";
import { HIGHEST_DEGREE, LOWEST_DEGREE, Panel } from "./panel.ts";

/** A panel follows F if its interpolant is this close, and if F is at most so many times what the fewest nodes see. */
const FOLLOWED = 1e-11;
const SEEN = 1e3;

/** Returns a test of whether a panel on these members of the sweep sees all that F does at them. */
export function spikeTest(
  family: FamilyModel,
  T: number,
  omegas: Float64Array,
): (first: number, end: number) => boolean {
  if (!family.mayHaveSpikes) return () => true;
  const valuesAt = (points: Float64Array): Float64Array => family.valuesAt!({ re: 2 / T, im: 1 / T }, points);
  const all = lazy(() => valuesAt(omegas));
  return (first, end) => {
    const own = all().subarray(first, end);
    const size = largest(own);
    const coarse = new Panel(omegas, first, end, LOWEST_DEGREE);
    if (!(size <= SEEN * largest(valuesAt(coarse.wanted())))) return false;
    const fine = new Panel(omegas, first, end, HIGHEST_DEGREE);
    fine.take(valuesAt(fine.wanted()), 0);
    const fitted = new Float64Array(own.length);
    fine.interpolate(fitted, FOLLOWED * size / 2);
    return distance(own, fitted) <= FOLLOWED * size;
  };
}
