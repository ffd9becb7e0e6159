/** The convolution at T for many frequencies. */
import type { Signal } from "../inputs/signal.ts";
import { ringingAbove } from "../inversion/behaviour.ts";
import { type FamilyModel, INVERSION_WORK, naming } from "../kernels/family.ts";
import { gainOf } from "../kernels/kernel.ts";
import { respondToTerms } from "../kernels/response.ts";
import { lazy } from "../lazy.ts";
import { LIMITS } from "../limits.ts";
import { type Estimate, largest } from "../numeric/arrays.ts";
import type { SingularTerm } from "../numeric/damped_polynomial.ts";

import { chooseContour } from "../quadrature/contour.ts";
import { approximate } from "../solver/approximate.ts";
import { Split } from "../solver/correction.ts";
import { evaluate } from "../solver/evaluate.ts";
import type { Operator, Outcome, Pass, Problem } from "../solver/problem.ts";
import { checkResult, demandAccuracy } from "../solver/result.ts";
import type { Settings } from "../solver/settings.ts";
import { peel, type Peeled } from "../solver/singular.ts";
import type { Backend, BackendSource, Runner } from "./backend.ts";
import { type Controls, fillBatch, inBatches } from "./batches.ts";
import { valueJob } from "./jobs.ts";

/** The values, their error if it was estimated, and the backend that formed them, already closed. */
export async function valuesOfFamily(
  family: FamilyModel,
  omegas: Float64Array,
  signal: Signal,
  settings: Settings,
  source: BackendSource,
  controls: Controls,
): Promise<{ y: Float64Array; error?: number; backend: Backend }> {
  const { T, N, scheme, tolerance, correction } = settings;
  const steps = tolerance === undefined ? N : 256, points = 4 * Math.max(steps, 6) * scheme.channels.length;
  const backend = await source(omegas.length * points);
  try {
    const peeled = peel(signal, settings),
      shared = new SharedSweep(family, peeled, settings, backend),
      y = new Float64Array(omegas.length);
    const thorough = correction !== -1 || tolerance !== undefined;
    const correctionWork = (thorough ? family.correctionWork : 0) + peeled.terms.length * INVERSION_WORK;
    const most = Math.min(backend.batchWork / points, 2 ** 24 / correctionWork);
    let worst: Omit<Outcome, "values"> = { cause: "" };
    const note = ({ values, error, cause }: Outcome): Float64Array => {
      if (error !== undefined && !(error <= worst.error!)) worst = { error, cause };
      return values;
    };
    const single = (omega: number): Float64Array =>
      note(naming(omega, () => evaluate({ kernel: family.member(omega), signal, peeled, settings, omitted: 0 }, 1, 0)));

    await inBatches(omegas.length, most, controls, async (first, end, checkpoint) => {
      const batch = omegas.subarray(first, end), out = y.subarray(first, end);
      const together = async (regular: Float64Array, values: Float64Array): Promise<void> =>
        values.set(note(await shared.run(regular, checkpoint)));
      await fillBatch(batch, family.outliers(batch, T, thorough), out, 1, checkpoint, together, single);
      checkResult(out, (i) => `The result at omega = ${batch[i]}`);
    });
    const { error, cause } = worst;
    if (tolerance !== undefined) demandAccuracy({ t: omegas, y, error: error ?? 0 }, largest(y), tolerance, cause);
    return { y, error, backend };
  } finally {
    backend.close();
  }
}

/** What the batches of one sweep share: the split of g, and a job for each grid. */
class SharedSweep {
  readonly #family: FamilyModel;
  readonly #settings: Settings;
  readonly #backend: Backend;
  readonly #terms: readonly SingularTerm[];
  readonly #pose: (omegas: Float64Array) => Problem;
  readonly #runners = new Map<Split, Map<string, Runner>>();

  constructor(family: FamilyModel, { rest, terms }: Peeled, settings: Settings, backend: Backend) {
    this.#terms = terms;
    this.#family = family;
    this.#settings = settings;
    this.#backend = backend;
    this.#pose = this.#poser(rest);
  }

  async run(omegas: Float64Array, checkpoint: () => Promise<void>): Promise<Outcome> {
    const passes = approximate(this.#pose(omegas), this.#settings);
    for (let step = passes.next();;) {
      if (step.done) return step.value;
      const values = new Float64Array(omegas.length), runner = await this.#runner(step.value);
      // A refined grid makes each frequency dearer than the batch was sized for.
      const most = this.#settings.tolerance === undefined
        ? Infinity
        : this.#backend.batchWork / (16 * step.value.steps);
      for (let first = 0, end = 0; first < omegas.length; first = end) {
        end = Math.min(omegas.length, first + Math.ceil(most));
        await checkpoint();
        await runner(omegas.subarray(first, end), values.subarray(first, end));
      }
      step = passes.next(values);
    }
  }

  #poser(signal: Signal): (omegas: Float64Array) => Problem {
    const split = new Split(signal, this.#settings), respond = this.#family.responder(split.phi, this.#settings.T);
    const twin = signal.twin && lazy(() => this.#poser(signal.twin!()));
    const isZero = largest(split.phi.coefficients) === 0;
    return (omegas) => ({
      signal,
      split,
      operator: this.#operator(omegas),
      exact: this.#withTerms(isZero ? { values: new Float64Array(omegas.length), error: 0 } : respond(omegas), omegas),
      leastSize: 0,
      twin: twin && lazy(() => twin()(omegas)),
    });
  }

  /** Adds the response of each member to the singular terms of g. */
  #withTerms({ values, error }: Estimate, omegas: Float64Array): Estimate {
    const { T } = this.#settings;
    let worst = 0;
    for (let i = 0; i < omegas.length && this.#terms.length > 0; i++) {
      const kernel = this.#family.member(omegas[i]);
      const own = respondToTerms(kernel, kernel.behaviour(T), this.#terms, T, Float64Array.of(T));
      values[i] += own.values[0];
      worst = Math.max(worst, own.error);
    }
    return { values, error: error + worst };
  }

  #operator(omegas: Float64Array): Operator {
    const family = this.#family, { T } = this.#settings, growth = family.growth(T);
    const members = lazy(() => Array.from(omegas, family.member));
    const resonances = lazy(() => members().flatMap((kernel) => kernel.behaviour(T).resonances));
    return {
      growth,
      rounding: this.#backend.rounding,
      outputSteps: 1,
      cheapSteps: Math.max(256, 2 ** 21 / Math.max(32, omegas.length)),
      mostSteps: LIMITS.sweepSteps,
      ringing: (above) => ringingAbove(resonances(), above),
      gain: lazy(() => largest(members().map((kernel) => gainOf(kernel, growth, T)))),
    };
  }

  async #runner({ split, steps, oversampling }: Pass): Promise<Runner> {
    const runners = this.#runners.get(split) ?? new Map<string, Runner>(), key = `${steps} ${oversampling}`;
    this.#runners.set(split, runners);
    if (!runners.has(key)) {
      const { T, scheme } = this.#settings, { formula } = this.#family;
      const contour = chooseContour(scheme, this.#family.growth(T), T, steps, oversampling);
      runners.set(
        key,
        await this.#backend.prepare(valueJob(formula, scheme, contour, T / steps, split.remainder(steps))),
      );
    }
    return runners.get(key)!;
  }
}
