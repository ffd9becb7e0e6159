/**
 * The paper's method, from input to result:
 *
 *     MHCQ[g] = f ∗ φ + HCQ[g − φ]
 *
 * HCQ is the sum (2.11) with the weights (2.10). It has its full order only for an input that starts flat. So the start
 * of g is split off as φ, and convolved exactly. That is the correction (3.5), (3.6), without its linear system.
 */
import type { Convolution } from "../call/convolution.ts";
import { labelError, openInput, timesOf } from "../call/input.ts";
import { onsetOf } from "../call/origin.ts";
import { finiteSize, type Outcome, peakOf, type Plan } from "../call/plan.ts";
import type { Profile } from "../inputs/profile.ts";
import { silentCount } from "../kernels/kernel.ts";
import { respond } from "../kernels/response.ts";
import { lazy } from "../lazy.ts";
import { accumulate, addEstimates } from "../numeric/arrays.ts";
import { chooseContour } from "../quadrature/contour.ts";
import { hcq } from "../quadrature/hcq.ts";
import { Split } from "./correction.ts";
import { type Form, solveInBestForm } from "./forms.ts";
import { chooseGrids } from "./grids.ts";
import { originOnEqualSteps } from "./origin.ts";
import type { Pass, Problem } from "./problem.ts";
import { peel } from "./singular.ts";
import type { Task } from "./task.ts";

/** The search for a peak between the outputs: its grid, and the tolerance that it asks for. */
const PEAK_SEARCH = { steps: 2 ** 13, tolerance: 0.01 };

/** The route of equal steps. If the profile of a `rough` g is given, its singularities are taken out. */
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
      // A finer grid only comes nearer to a hidden delay, and takes seconds to find that out.
      if (kernel.behaviour(T).hiddenDelay !== undefined) return 0;
      const rough = { ...settings, tolerance: PEAK_SEARCH.tolerance };
      return peakOf(convolveOnEqualSteps({ ...task, settings: rough, outputSteps: PEAK_SEARCH.steps, leastSize: 0 }));
    },
  };
}

/** MHCQ at the task's outputs: on the one grid that was asked for, or on as many as its tolerance needs. */
function convolveOnEqualSteps(task: Task): Outcome {
  return solveInBestForm(task, (form) => {
    const passes = chooseGrids(pose(form, task), task.settings);
    let request = passes.next();
    while (!request.done) request = passes.next(mhcq(form, request.value, task));
    return request.value;
  });
}

/** What all grids share: φ, and f ∗ φ at the outputs. */
function pose(form: Form, task: Task): Problem {
  const { kernel, behaviour, signal, operator, times, twin } = form;
  const { settings, leastSize } = task;
  const split = new Split(signal, settings, form.leastDegree);
  const correction = respond(kernel, behaviour, split.phi, settings.T, times);
  const exact = form.exactTerms().reduce(addEstimates, correction);
  return { signal, split, operator, exact, leastSize, twin: twin && lazy(() => pose(twin(), task)) };
}

/** (3.6) on one grid. */
function mhcq({ kernel, behaviour, times }: Form, { problem, steps, oversampling }: Pass, task: Task): Float64Array {
  const { T, scheme } = task.settings;
  const circle = chooseContour(scheme, behaviour.growth, T, steps, oversampling); // |ζ| = ρ in (2.10)
  const remainder = problem.split.remainder(steps); // g − φ and its derivatives at the nodes
  const sums = hcq(kernel.transform, scheme, circle, T / steps, remainder); // (2.11)
  // The weights of a delay start a little before it. A bare discretisation keeps that, and a corrected one does not.
  const silent = task.settings.correction === "auto" ? silentCount(kernel, times, T) : 0;
  return accumulate(atOutputs(sums, task.outputSteps).fill(0, 0, silent), problem.exact.values); // + f ∗ φ
}

/** Of the values at nodes 0 … N, those at the ends of `outputSteps` equal steps. */
function atOutputs(values: Float64Array, outputSteps: number): Float64Array {
  const stride = (values.length - 1) / outputSteps;
  return stride === 1 ? values.subarray(1) : new Float64Array(outputSteps).map((_, n) => values[(n + 1) * stride]);
}
