/** The errors that a comparison of grids cannot show, because every grid so far misses the same thing. */
import type { Settings } from "../call/settings.ts";
import { bulk } from "../numeric/damped_polynomial.ts";
import { roughAt } from "../pieces/partition.ts";
import { DECAY_PER_STEP } from "./correction.ts";
import type { ErrorPart } from "./error_parts.ts";
import type { Problem } from "./problem.ts";

/** A rough place within this share of T from 0 is reported as 0. */
const AT_START = 1e-9;

/** On N steps. The first part is the roughness of g. `size` is max|y|; without it the errors are relative to that. */
export function blindSpots(problem: Problem, settings: Settings, N: number, size?: number): ErrorPart[] {
  const { signal, split, operator } = problem;
  const { T } = settings;
  const features = signal.features();
  const { height, area, at } = features.roughness(T / N);
  // While a peak lies between the nodes, the result says nothing of its size, but the kernel's gain does.
  const unit = size === undefined ? 1 : Math.max(size, operator.gain() * features.area / T);
  const rough = roughAt(at < AT_START * T ? 0 : at);
  const parts = [{ error: area * unit, cause: rough }];

  const { decay } = split.phi;
  const isPhiHidden = decay > DECAY_PER_STEP * N;
  if (isPhiHidden) parts.push({ error: unit * bulk(split.phi) * T / (decay * features.area), cause: roughAt(0) });

  const ringing = operator.ringing(followedFrequency(settings, N));
  if (!ringing) return parts;
  // What a singularity of g sets ringing is lost.
  const wake = size === undefined ? 1 : Math.max(size, ringing.wake * features.size);
  const fast = `the kernel oscillates too fast for the grid, at a frequency of ${ringing.frequency.toPrecision(3)}`;
  return [
    ...parts,
    { error: height * wake, cause: `${rough}, and ${fast}` },
    { error: uncorrectedShare(problem, ringing.frequency) * wake, cause: fast },
  ];
}

/** The method damps an oscillation faster than this over N steps. */
function followedFrequency({ T, scheme: { order, errorConstant } }: Settings, N: number): number {
  const phasePerStep = Math.min(1, (errorConstant * N) ** (-1 / (order + 1)));
  return phasePerStep * N / T / 2;
}

/** The correction restores the wake of the start up to its degree. Of data, nothing beyond that degree is known. */
function uncorrectedShare({ signal, split }: Problem, frequency: number): number {
  if (!signal.source.isKnownEverywhere) return 0;
  return Math.min(1, split.rate / frequency) ** split.phi.coefficients.length;
}
