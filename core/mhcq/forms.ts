/**
 * Rearranges a task as f ∗ g = f̃ ∗ g̃ + terms known exactly, so that MHCQ meets a smooth input and a kernel that does not
 * differentiate. One that does magnifies rounding errors by h^(−order) and lowers the method's order. So m derivatives
 * are lifted from it to the input: F·g = (F/s^m)·g⁽ᵐ⁾ + initial terms.
 */
import { checkUnderflow, noTaylorTerm } from "../call/convolution.ts";
import type { Outcome } from "../call/plan.ts";
import { canDifferentiate, differentiated } from "../inputs/differentiated.ts";
import type { Signal } from "../inputs/signal.ts";
import type { Behaviour } from "../inversion/behaviour.ts";
import { integrated } from "../kernels/derived.ts";
import { highestOrder, type KernelModel } from "../kernels/kernel.ts";
import { respond } from "../kernels/response.ts";
import { highestDerivative } from "../methods/method.ts";
import { type Estimate, largest, uniformGrid } from "../numeric/arrays.ts";
import { leadingPower } from "../numeric/leading_power.ts";
import { initialTaylor } from "./correction.ts";
import { type Operator, operatorOf } from "./operator.ts";
import { respondToTerms } from "./singular.ts";
import type { Task } from "./task.ts";

/** The convolution that is left for MHCQ, and what to add to it. */
export interface Form {
  readonly kernel: KernelModel;
  readonly behaviour: Behaviour;
  readonly operator: Operator;
  readonly signal: Signal;
  /** The times of the outputs. */
  readonly times: Float64Array;
  /** The least degree of φ. Terms of g that are subtracted exactly must not pass through the quadrature. */
  readonly leastDegree: number;
  exactTerms(): Estimate[];
  /** The same form on the twin of the signal. */
  twin?(): Form;
}

/** A lifted form that misses its tolerance by less than this relative error may owe that to its own rounding. */
const LIFTING_ROUNDING = 1e-9;

/** Lifts if the kernel and the input allow it. */
export function solveInBestForm(task: Task, solve: (form: Form) => Outcome): Outcome {
  const { kernel, settings: { T, tolerance } } = task;
  const m = Math.ceil(highestOrder(kernel, T));
  const behaviour = kernel.behaviour(T);
  checkUnderflow(kernel, T, () => task.signal.features().size);
  if (!canLift(task, m)) return solve(formOf(task, behaviour, 0));

  const lifted = solve(formOf(task, behaviour, m));
  if (tolerance === undefined || lifted.error === undefined) return lifted;
  // Lifting has its own rounding errors, when it makes a fast input large and its result is small.
  const size = Math.max(largest(lifted.values), task.leastSize);
  const isNearMiss = lifted.error > tolerance * size && lifted.error < LIFTING_ROUNDING * size;
  if (!isNearMiss) return lifted;
  const plain = solve(formOf(task, behaviour, 0));
  return plain.error! < lifted.error ? plain : lifted;
}

function canLift({ signal, settings: { correction, scheme } }: Task, m: number): boolean {
  return m > 0 && correction === "auto" && canDifferentiate(signal, m, highestDerivative(scheme));
}

/** The form with m derivatives lifted. `original` is the behaviour of the task's own kernel. */
function formOf(task: Task, original: Behaviour, m: number): Form {
  const { settings: { T }, omitted, outputSteps } = task;
  const times = uniformGrid(T, outputSteps).subarray(1);
  const kernel = m > 0 ? integrated(task.kernel, m) : task.kernel;
  const behaviour = m > 0 ? kernel.behaviour(T) : original;
  const operator = operatorOf(kernel, behaviour, T, outputSteps);

  const singular = task.peeled ? [respondToTerms(task.kernel, task.peeled, T, times)] : [];

  const formOn = (reading: Signal): Form => ({
    kernel,
    behaviour,
    operator,
    signal: m > 0 ? differentiated(reading, m) : reading,
    times,
    leastDegree: m > 0 ? -1 : omitted - 1,
    exactTerms() {
      const coefficients = initialPolynomial(reading, task, m);
      if (!(largest(coefficients) > 0)) return singular;
      return [...singular, respond(task.kernel, original, { decay: 0, coefficients }, T, times)];
    },
    twin: reading.twin && (() => formOn(reading.twin!())),
  });
  return formOn(task.signal);
}

/** What to add to g, since lifting takes its Taylor terms below m out and the task wants those below `omitted` out. */
function initialPolynomial(signal: Signal, { settings, omitted }: Task, m: number): Float64Array {
  const taylor = initialTaylor(signal, settings, Math.max(m, omitted) - 1);
  if (taylor.length < omitted) {
    // An interpolant cannot find the Taylor terms before a power such as t^2.5, which are then 0.
    const power = leadingPower(signal.value, settings.T, taylor.length)?.order ?? 0;
    if (!(power > omitted - 1)) throw noTaylorTerm(taylor.length);
  }
  return taylor.map((c, q) => q < omitted ? (q < m ? 0 : -c) : c);
}
