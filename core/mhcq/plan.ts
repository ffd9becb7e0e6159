/** The route of equal steps. */
import type { Convolution } from "../call/convolution.ts";
import { openInput, timesOf } from "../call/input.ts";
import { onsetOf } from "../call/origin.ts";
import { finiteSize, peakOf, type Plan } from "../call/plan.ts";
import type { Profile } from "../inputs/profile.ts";
import { nodeTime } from "../numeric/arrays.ts";
import { convolveOnEqualSteps } from "./mhcq.ts";
import { originOnEqualSteps } from "./origin.ts";
import { peel } from "./singular.ts";

/** The search for a peak between the outputs: its grid, and the tolerance that it asks for. */
const PEAK_SEARCH = { steps: 2 ** 13, tolerance: 0.01 };

/** If the profile of a `rough` g is given, its singularities are taken out. */
export function planEqualSteps(convolution: Convolution, rough?: Profile): Omit<Plan, "bulk"> {
  const { kernel, input, name, settings, omitted } = convolution;
  const { T, N, tolerance } = settings;
  const signal = openInput(name, input, settings, tolerance !== undefined);
  const origin = originOnEqualSteps(onsetOf(kernel, T, omitted), signal, settings);
  const t = timesOf(input, settings);
  const peeled = rough && peel(signal, rough, T);
  const task = {
    kernel,
    signal: peeled?.rest ?? signal,
    peeled,
    settings,
    omitted,
    outputSteps: N,
    leastSize: finiteSize(origin),
  };
  return {
    t,
    origin,
    solve() {
      const outcome = convolveOnEqualSteps(task);
      if (outcome.error === undefined) return outcome;
      return { ...outcome, error: outcome.error + labelError(t, outcome.values, T) };
    },
    peak() {
      const rough = { ...settings, tolerance: PEAK_SEARCH.tolerance };
      return peakOf(convolveOnEqualSteps({ ...task, settings: rough, outputSteps: PEAK_SEARCH.steps, leastSize: 0 }));
    },
  };
}

/** What the rounding of times far from 0, such as those of a clock, does to the values that they label. */
function labelError(t: Float64Array, values: Float64Array, T: number): number {
  if (t[0] === 0) return 0;
  const N = values.length;
  let error = 0;
  for (let n = 2; n <= N; n++) {
    const shift = t[n] - t[0] - nodeTime(n, N, T);
    error = Math.max(error, Math.abs(shift * (values[n - 1] - values[n - 2])) * N / T);
  }
  return error;
}
