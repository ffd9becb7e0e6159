/** Where refinement starts, and how far it may go. */
import { fewestSteps } from "../quadrature/contour.ts";
import { blindSpots } from "./blind_spots.ts";
import type { Problem } from "./problem.ts";
import type { Settings } from "../call/settings.ts";
import { totalError } from "./error_parts.ts";

/** The most steps worth trying. A smooth input converges predictably, and may take longer. */
export function reachOf({ signal, operator: { cheapSteps, mostSteps } }: Problem, { T }: Settings): number {
  const isSmooth = signal.features().roughness(T / (8 * cheapSteps)).height === 0;
  return Math.min(mostSteps, (isSmooth ? 32 : 4) * cheapSteps);
}

/** Whether the latest rate brings the error down to the target within `reach` steps. */
export function isInSight(errors: readonly number[], target: number, steps: number, reach: number): boolean {
  const [before, last] = errors.length < 2 ? [256 * errors[0], errors[0]] : errors.slice(-2);
  const doublings = Math.max(1, Math.ceil(Math.log(target / last) / Math.log(last / before)));
  return target > 0 && last < before && steps * 2 ** doublings <= reach;
}

/** The first of three grids whose last has no blind spot, if that is within reach. Coarser ones could not succeed. */
export function firstSteps(problem: Problem, settings: Settings, tolerance: number): number {
  const { growth, outputSteps, cheapSteps, mostSteps } = problem.operator;
  const fewest = fewestSteps(growth, settings.T), reach = reachOf(problem, settings);
  const least = Math.max(4, fewest, Math.min(problem.signal.features().steps, cheapSteps / 4));
  let steps = outputSteps;
  while (steps < least && 8 * steps <= mostSteps) steps *= 2;
  for (let trial = steps; 4 * trial <= reach; trial *= 2) {
    if (totalError(blindSpots(problem, settings, 4 * trial, Infinity)) <= tolerance) return trial;
  }
  return steps;
}
