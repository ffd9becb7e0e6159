/** Poses the problem of one kernel and one input, and answers its passes. */
import type { Signal } from "../inputs/signal.ts";
import { type Behaviour, ringingAbove } from "../inversion/behaviour.ts";
import { integrated } from "../kernels/derived.ts";
import { gainOf, type KernelModel } from "../kernels/kernel.ts";
import { respond, respondToTerms } from "../kernels/response.ts";
import { lazy } from "../lazy.ts";
import { LIMITS } from "../limits.ts";
import { addEstimates, EPSILON, type Estimate, largest, uniformGrid } from "../numeric/arrays.ts";
import { sizeNear } from "../numeric/transform.ts";
import { chooseContour } from "../quadrature/contour.ts";
import { quadrature } from "../quadrature/sum.ts";
import { approximate } from "./approximate.ts";
import { initialTaylor, Split } from "./correction.ts";
import { leadingPower } from "./leading_power.ts";
import { canLift, lift } from "./lifting.ts";
import type { Operator, Outcome, Problem } from "./problem.ts";
import type { Settings } from "../call/settings.ts";
import type { Peeled } from "./singular.ts";

export interface Task {
  readonly kernel: KernelModel;
  /** The input, and the same with its singularities apart. */
  readonly signal: Signal;
  readonly peeled: Peeled;
  readonly settings: Settings;
  /** The Taylor terms of g below this degree are left out, as the Caputo derivative does. */
  readonly omitted: number;
}

/** The values at the ends of `outputSteps` equal steps. */
export function evaluate(task: Task, outputSteps: number, leastSize: number): Outcome {
  const { kernel, settings, peeled: { rest } } = task, m = Math.ceil(kernel.asymptote(settings.T).order);
  const behaviour = kernel.behaviour(settings.T);
  checkUnderflow(kernel, behaviour, task.signal, settings.T);
  if (!(m > 0 && canLift(rest, m, settings))) return evaluateLifted(task, behaviour, 0, outputSteps, leastSize);
  const lifted = evaluateLifted(task, behaviour, m, outputSteps, leastSize);
  const size = Math.max(largest(lifted.values), leastSize);
  if (!(lifted.error! > settings.tolerance! * size && lifted.error! < 1e-9 * size)) return lifted;
  // Lifting has its own rounding errors, when it makes a fast input large and its result is small.
  const plain = evaluateLifted(task, behaviour, 0, outputSteps, leastSize);
  return plain.error! < lifted.error! ? plain : lifted;
}

/** With m derivatives moved from the kernel to the input. */
function evaluateLifted(task: Task, original: Behaviour, m: number, outputSteps: number, leastSize: number): Outcome {
  const { settings, settings: { T, scheme }, omitted, peeled: { rest, terms } } = task;
  const times = uniformGrid(T, outputSteps).subarray(1), kernel = m > 0 ? integrated(task.kernel, m) : task.kernel;
  const behaviour = m > 0 ? kernel.behaviour(T) : original, operator = operatorOf(kernel, behaviour, T, outputSteps);
  const steep = terms.find(({ start, power }) => start === 0 && power < omitted - 1);
  if (steep) throw noTaylorTerm(Math.ceil(steep.power));
  const singular = terms.length > 0 ? singularPart(task, original, times) : undefined;

  function pose(reading: Signal): Problem {
    const signal = m > 0 ? lift(reading, m) : reading, split = new Split(signal, settings, m > 0 ? -1 : omitted - 1);
    let exact = respond(kernel, behaviour, split.phi, T, times);
    if (singular) exact = addEstimates(exact, singular);
    // Lifting takes the Taylor terms below m out of g, and the task wants those below `omitted` out.
    const taylor = initialTaylor(reading, settings, Math.max(m, omitted) - 1);
    // An interpolant cannot find the Taylor terms before a power such as t^2.5, which are then 0.
    if (taylor.length < omitted && !((leadingPower(reading, T, taylor.length)?.order ?? 0) > omitted - 1)) {
      throw noTaylorTerm(taylor.length);
    }
    const coefficients = taylor.map((c, q) => q < omitted ? (q < m ? 0 : -c) : c);
    if (largest(coefficients) > 0) {
      exact = addEstimates(exact, respond(task.kernel, original, { decay: 0, coefficients }, T, times));
    }
    return { signal, split, operator, exact, leastSize, twin: reading.twin && lazy(() => pose(reading.twin!())) };
  }

  const passes = approximate(pose(rest), settings);
  for (let step = passes.next();;) {
    if (step.done) return step.value;
    const { split, steps, oversampling } = step.value, stride = steps / outputSteps;
    const contour = chooseContour(scheme, behaviour.growth, T, steps, oversampling);
    const all = quadrature(kernel.transform, scheme, contour, T / steps, split.remainder(steps));
    step = passes.next(stride === 1 ? all.subarray(1) : times.map((_, n) => all[(n + 1) * stride]));
  }
}

function singularPart(
  { kernel, signal, peeled: { terms, shortest }, settings: { T } }: Task,
  behaviour: Behaviour,
  times: Float64Array,
): Estimate {
  const { values, error } = respondToTerms(kernel, behaviour, terms, T, times);
  if (shortest === undefined || !(kernel.asymptote(T).order > 0)) return { values, error };
  // A short branch of a function fixes its derivatives poorly, and what they miss is too faint to show in the rest.
  const gain = sizeNear(kernel.transform, behaviour.growth.abscissa + 1 / shortest, 0, 1 / shortest);
  return { values, error: error + 10 * EPSILON * signal.features().size * gain };
}

function noTaylorTerm(order: number): RangeError {
  return new RangeError(`This Caputo derivative needs derivative ${order} of g at t = 0: it is not finite there`);
}

function operatorOf(kernel: KernelModel, { growth, resonances }: Behaviour, T: number, outputSteps: number): Operator {
  return {
    growth,
    rounding: EPSILON,
    outputSteps,
    cheapSteps: Math.max(2 ** 16, outputSteps),
    mostSteps: LIMITS.steps,
    ringing: (above) => ringingAbove(resonances, above),
    gain: lazy(() => gainOf(kernel, growth, T)),
  };
}

/** A transform that has underflowed is rightly taken as 0, unless a large input would bring the product back. */
function checkUnderflow({ transform }: KernelModel, { growth }: Behaviour, signal: Signal, T: number): void {
  const size = sizeNear(transform, growth.abscissa + (5 + growth.power) / T, 0, 1 / T);
  if (size < 1e-290 && signal.features().size > 1e3 && sizeNear(transform, growth.abscissa + 1, 0, 1) > 0) {
    throw new RangeError(`The transform F underflows on the scale of T = ${T}: rescale the problem`);
  }
}
