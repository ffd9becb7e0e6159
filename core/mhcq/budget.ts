/** Where refinement starts, and how far it may go. */
import type { Settings } from "../call/settings.ts";
import { fewestSteps } from "../quadrature/contour.ts";
import { blindSpots } from "./blind_spots.ts";
import { totalError } from "./error_parts.ts";
import type { Problem } from "./problem.ts";

/** An estimate takes three grids, so the last has this many times the steps of the first. */
const THREE_GRIDS = 4;
/** On fewer steps two grids agree by accident too often. */
const FEWEST_STEPS = 4;
/** How many times the cheap steps are worth trying. A smooth input converges predictably, and may take longer. */
const REACH = { smooth: 32, rough: 4 };
/** An input is smooth if this many times the cheap steps miss nothing of it. */
const SMOOTHNESS_TEST = 8;
/** Until two errors show a rate, each doubling is hoped to gain this factor, as one of order 8 would. */
const HOPED_GAIN = 256;
/** A stalled error of up to this many roundings is noise. */
const NOISE_ROUNDINGS = 1e5;
/** Noise averages out slowly on finer grids. That is worth trying within this factor of the target. */
const NEAR_TARGET = 30;
/** An error below this share of the floor is not worth reducing. */
const SHARE_OF_FLOOR = 1 / 4;

/** The state of refinement after a grid. */
export interface Progress {
  readonly steps: number;
  /** For each grid so far, the part of its error that a finer one would reduce. */
  readonly fadingErrors: readonly number[];
  /** The part that would stay. */
  readonly floor: number;
  readonly target: number;
  /** The size of one rounding error. */
  readonly rounding: number;
  /** Whether the last two doublings gained next to nothing. */
  readonly isStalled: boolean;
}

/** The first of three grids whose last has no blind spot, if that is within reach. Coarser ones could not succeed. */
export function firstSteps(problem: Problem, settings: Settings, tolerance: number): number {
  const { growth, outputSteps, cheapSteps, mostSteps } = problem.operator;
  const forInput = Math.min(problem.signal.features().steps, cheapSteps / THREE_GRIDS);
  const least = Math.max(FEWEST_STEPS, fewestSteps(growth, settings.T), forInput);
  let steps = outputSteps;
  while (steps < least && 2 * steps * THREE_GRIDS <= mostSteps) steps *= 2;

  const reach = reachOf(problem, settings);
  for (let trial = steps; THREE_GRIDS * trial <= reach; trial *= 2) {
    if (totalError(blindSpots(problem, settings, THREE_GRIDS * trial)) <= tolerance) return trial;
  }
  return steps;
}

export function isWorthDoubling(problem: Problem, settings: Settings, progress: Progress): boolean {
  const { cheapSteps, mostSteps } = problem.operator;
  const { steps, fadingErrors, floor, target, rounding, isStalled } = progress;
  const remaining = fadingErrors[fadingErrors.length - 1];
  if (2 * steps > mostSteps || remaining < SHARE_OF_FLOOR * floor) return false;

  const isNoise = isStalled && remaining < NOISE_ROUNDINGS * rounding;
  const mayAverageOut = remaining <= NEAR_TARGET * target && THREE_GRIDS * steps < cheapSteps;
  if (isNoise && !mayAverageOut) return false;
  return steps < cheapSteps || stepsToTarget(progress) <= reachOf(problem, settings);
}

/** The steps at which the latest rate brings the error down to the target. */
function stepsToTarget({ steps, fadingErrors, floor, target }: Progress): number {
  const last = fadingErrors[fadingErrors.length - 1];
  const before = fadingErrors.at(-2) ?? HOPED_GAIN * last;
  if (!(target > floor && last < before)) return Infinity;
  const doublings = Math.ceil(Math.log((target - floor) / last) / Math.log(last / before));
  return steps * 2 ** Math.max(1, doublings);
}

/** The most steps worth trying. */
function reachOf({ signal, operator: { cheapSteps, mostSteps } }: Problem, { T }: Settings): number {
  const isSmooth = signal.features().roughness(T / (SMOOTHNESS_TEST * cheapSteps)).height === 0;
  return Math.min(mostSteps, (isSmooth ? REACH.smooth : REACH.rough) * cheapSteps);
}
