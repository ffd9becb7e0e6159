/** One kernel applied to one input on a grid: the work behind convolve, caputo and solveVolterra. */
import { chooseContour } from "./contour.ts";
import { initialTaylor, missingDerivative, Split } from "./correction.ts";
import type { InputModel, Signal } from "./inputs/signal.ts";
import { integrated } from "./kernels/derived.ts";
import type { Behaviour, KernelModel } from "./kernels/kernel.ts";
import { respond } from "./kernels/response.ts";
import { sizeNear } from "./kernels/transform.ts";
import { canLift, lift } from "./lifting.ts";
import { LIMITS } from "./limits.ts";
import { highestDerivative } from "./methods/method.ts";
import { accumulate, largest, uniformGrid } from "./numeric/arrays.ts";
import { type Origin, valueAtOrigin } from "./origin.ts";
import type { Operator, Outcome, Problem } from "./problem.ts";
import { quadrature } from "./quadrature.ts";
import { approximate } from "./refine.ts";
import { checkResult, demandAccuracy, type Result } from "./result.ts";
import type { Grid, Settings } from "./settings.ts";

export interface Task {
  readonly kernel: KernelModel;
  readonly signal: Signal;
  readonly settings: Settings;
  /** The Taylor terms of g below this degree are left out, as the Caputo derivative does. */
  readonly omitted: number;
}

export function openInput(name: string, input: InputModel, { T, scheme }: Grid, thorough: boolean): Signal {
  return input.open(name, { T, order: highestDerivative(scheme), method: scheme.name, thorough });
}

/** The whole result, from the value at the origin and the time of the lower limit. */
export function resultOnGrid(task: Task, origin: Origin, lowerLimit: number): Result {
  const { T, N, tolerance } = task.settings, t = uniformGrid(T, N), y = new Float64Array(N + 1);
  const leastSize = Number.isFinite(origin.value) ? Math.abs(origin.value) : 0;
  const { values, error, cause } = evaluate(task, N, leastSize);
  if (lowerLimit !== 0) t.forEach((time, n) => t[n] = lowerLimit + time);
  y[0] = origin.value;
  y.set(checkResult(values, (n) => `The result at t = ${t[n + 1]}`), 1);
  if (error === undefined) return { t, y };
  const result = { t, y, error: Math.max(error, origin.error) };
  if (tolerance !== undefined) {
    const why = origin.error > error ? "the limit at t = 0 cannot be found that well" : cause;
    demandAccuracy(result, Math.max(largest(values), leastSize), tolerance, why);
  }
  return result;
}

export function originOf({ kernel, signal, settings, omitted }: Task): Origin {
  const asymptote = kernel.asymptote(settings.T);
  if (!(asymptote.order <= LIMITS.fractionalOrder)) {
    throw new RangeError("The transform F must grow no faster than a power of s: it belongs to no causal kernel");
  }
  // A derivative of whole order is the ordinary one: the terms of lower degree leave nothing after t = 0.
  const isPlain = kernel.exponent !== undefined && Number.isInteger(kernel.exponent);
  return valueAtOrigin(asymptote, signal, settings, isPlain ? Math.max(0, asymptote.order) : omitted);
}

/** The values at the ends of `outputSteps` equal steps. */
export function evaluate(task: Task, outputSteps: number, leastSize: number): Outcome {
  const { settings, settings: { T, scheme } } = task, times = uniformGrid(T, outputSteps).subarray(1);
  const { order } = task.kernel.asymptote(T);
  const m = order > 0 && canLift(task.signal, Math.ceil(order), settings) ? Math.ceil(order) : 0;
  const original = task.kernel.behaviour(T), kernel = m > 0 ? integrated(task.kernel, m) : task.kernel;
  const behaviour = m > 0 ? kernel.behaviour(T) : original, operator = operatorOf(kernel, behaviour, outputSteps);
  checkUnderflow(kernel, behaviour, task.signal, T);

  function pose(reading: Signal): Problem {
    const signal = m > 0 ? lift(reading, m) : reading, { omitted } = task;
    const split = new Split(signal, settings, m > 0 ? -1 : omitted - 1);
    let exact = respond(kernel, behaviour, split.phi, T, times);
    // Lifting takes the Taylor terms below m out of g, and the task wants those below `omitted` out.
    const taylor = initialTaylor(reading, settings, Math.max(m, omitted) - 1);
    if (taylor.length < omitted) throw missingDerivative(taylor.length, 0);
    const coefficients = taylor.map((c, q) => q < omitted ? (q < m ? 0 : -c) : c);
    if (largest(coefficients) > 0) {
      const initial = respond(task.kernel, original, { decay: 0, coefficients }, T, times);
      exact = { values: accumulate(exact.values, initial.values), error: exact.error + initial.error };
    }
    let twin: Problem | undefined;
    return { signal, split, operator, exact, leastSize, twin: reading.twin && (() => twin ??= pose(reading.twin!())) };
  }

  const passes = approximate(pose(task.signal), settings);
  for (let step = passes.next();;) {
    if (step.done) return step.value;
    const { split, steps, oversampling } = step.value, stride = steps / outputSteps;
    const contour = chooseContour(scheme, behaviour.growth, T, steps, oversampling);
    const all = quadrature(kernel.transform, scheme, contour, T / steps, split.remainder(steps));
    step = passes.next(stride === 1 ? all.subarray(1) : times.map((_, n) => all[(n + 1) * stride]));
  }
}

function operatorOf({ transform }: KernelModel, { growth, resonances }: Behaviour, outputSteps: number): Operator {
  return {
    growth,
    outputSteps,
    cheapSteps: Math.max(2 ** 17, outputSteps),
    mostSteps: LIMITS.steps,
    ringing(above) {
      const frequency = resonances.find((resonance) => resonance > above);
      if (frequency === undefined) return undefined;
      return { frequency, gain: sizeNear(transform, growth.abscissa + frequency / 2, frequency, frequency / 4) };
    },
  };
}

/** A transform that has underflowed is rightly taken as 0, unless a large input would bring the product back. */
function checkUnderflow({ transform }: KernelModel, { growth }: Behaviour, signal: Signal, T: number): void {
  const size = sizeNear(transform, growth.abscissa + (5 + growth.power) / T, 0, 1 / T);
  if (size < 1e-290 && signal.features().size > 1e3 && sizeNear(transform, growth.abscissa + 1, 0, 1) > 0) {
    throw new RangeError(`The transform F underflows on the scale of T = ${T}: rescale the problem`);
  }
}
