/** The route of variable steps. */
import { checkUnderflow, type Convolution, noTaylorTerm } from "../call/convolution.ts";
import { elapsedOf, timesOf } from "../call/input.ts";
import { type Onset, onsetOf } from "../call/origin.ts";
import { peakOf, type Plan } from "../call/plan.ts";
import type { Profile } from "../inputs/profile.ts";
import { powerKernel } from "../kernels/fractional.ts";
import type { KernelModel } from "../kernels/kernel.ts";
import { isGivenInTime, type TimeKernel } from "../kernels/time_domain.ts";
import { tallestOf } from "../numeric/piecewise.ts";
import { anyEchoesOf, earliestLag } from "./echoes.ts";
import { initialDerivatives, onsetInTime, originOnVariableSteps } from "./origin.ts";
import { convolveOnVariableSteps, type GradedTask } from "./sum.ts";

export type AnyConvolution = Convolution<KernelModel | TimeKernel>;

/** The search for a peak between the outputs: so many even steps, and before the first so many half-octaves. */
const PEAK_SEARCH = { steps: 1024, halfOctaves: 64 };

/** The outputs' times after the lower limit. */
function laterTimesOf({ input, settings }: AnyConvolution): Float64Array {
  return elapsedOf(input, timesOf(input, settings), settings.T).filter((t) => t > 0);
}

/** g, as closely as the outputs at `times` need it. */
export function profileFor(convolution: AnyConvolution, times: Float64Array = laterTimesOf(convolution)): Profile {
  const { kernel, input, name, settings: { T } } = convolution;
  return input.profile(name, { T, earliest: earliestLag(anyEchoesOf(kernel, T), times, T) });
}

export function planVariableSteps(convolution: AnyConvolution, profile: Profile): Omit<Plan, "bulk"> {
  const { kernel, input, settings, omitted } = convolution;
  const { T } = settings;
  const t = timesOf(input, settings);
  const times = laterTimesOf(convolution);
  const onset = (): Onset => isGivenInTime(kernel) ? onsetInTime(kernel, T) : onsetOf(kernel, T, omitted);
  const origin = times.length < t.length ? originOnVariableSteps(onset(), profile) : undefined;
  return {
    t,
    origin,
    solve: () => convolveOnVariableSteps(taskOf(convolution, profile, times)),
    peak() {
      // A result that is singular at 0 has no peak to be judged by.
      if (!Number.isFinite(origin?.value)) return 0;
      const finer = searchTimes(T);
      return peakOf(convolveOnVariableSteps(taskOf(convolution, profileFor(convolution, finer), finer)));
    },
  };
}

function taskOf(
  { kernel, omitted, settings: { T } }: AnyConvolution,
  profile: Profile,
  times: Float64Array,
): GradedTask {
  // The first pieces of a singular g say nothing of its size.
  if (!isGivenInTime(kernel)) {
    checkUnderflow(kernel, T, () => tallestOf(profile.pieces.filter(({ to }) => to >= times[0])));
  }
  const terms = initialDerivatives(profile, omitted, T);
  if (terms.length < omitted) throw noTaylorTerm(terms.length);
  const task = { echoes: anyEchoesOf(kernel, T), profile, omitted: terms, times };
  const exponent = isGivenInTime(kernel) ? undefined : kernel.exponent;
  if (omitted === 0 || exponent === undefined || Number.isInteger(exponent)) return task;
  // Caputo's derivative is an integral of g⁽ᵐ⁾. Where a formula has that, no Taylor terms need to cancel.
  const derivative = profile.exactDerivative?.(omitted - 1)?.(0) === terms[omitted - 1].value
    ? profile.derivative?.(omitted)
    : undefined;
  if (!derivative) return task;
  return { ...task, echoes: anyEchoesOf(powerKernel(exponent + omitted), T), profile: derivative, omitted: [] };
}

function searchTimes(T: number): Float64Array {
  const { steps, halfOctaves } = PEAK_SEARCH;
  return Float64Array.from(
    { length: halfOctaves + steps },
    (_, i) => T / steps * (i < halfOctaves ? 2 ** ((i - halfOctaves) / 2) : i - halfOctaves + 1),
  );
}
