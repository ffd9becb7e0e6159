/**
 * The result can vanish at all nodes of a panel and still rise between them, if F changes there. So a panel must also
 * follow the value of F at one s, which is cheap to find.
 */
import type { FamilyModel } from "../kernels/family.ts";
import { lazy } from "../lazy.ts";
import { distance, largest } from "../numeric/arrays.ts";
import { HIGHEST_DEGREE, LOWEST_DEGREE, Panel } from "./panel.ts";

/** The relative misfit at which the nodes show the shape of F. */
const SHAPE = 1e-6;
/** F has no spike between the nodes if its interpolant is this close at all members. */
const NO_SPIKE = 1e-11;

/** The degree that a panel on these members of the sweep needs for F's sake. Nothing if it is too wide for any. */
export type LeastDegree = (first: number, end: number) => number | undefined;

export function leastDegreeFor(family: FamilyModel, T: number, omegas: Float64Array): LeastDegree {
  if (!family.valuesAt) return () => LOWEST_DEGREE;
  const valuesAt = (points: Float64Array): Float64Array => family.valuesAt!({ re: 2 / T, im: 1 / T }, points);
  const all = lazy(() => valuesAt(omegas));
  const hasSpike = (panel: Panel): boolean => {
    const own = all().subarray(panel.first, panel.end);
    const fitted = new Float64Array(own.length);
    panel.interpolate(fitted, NO_SPIKE * panel.height / 2);
    return !(distance(own, fitted) <= NO_SPIKE * largest(own));
  };
  return (first, end) =>
    [LOWEST_DEGREE, HIGHEST_DEGREE].find((degree) => {
      const panel = new Panel(omegas, first, end, degree);
      panel.take(valuesAt(panel.wanted()), 0);
      return panel.misfit <= SHAPE * panel.height && !(family.mayHaveSpikes && hasSpike(panel));
    });
}
