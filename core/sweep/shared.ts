/** The members of a family that one contour serves, solved together. */
import type { Signal } from "../inputs/signal.ts";
import { ringingAbove } from "../inversion/behaviour.ts";
import type { FamilyModel } from "../kernels/family.ts";
import { gainOf } from "../kernels/kernel.ts";
import { respondToTerms } from "../kernels/response.ts";
import { lazy } from "../lazy.ts";
import { LIMITS } from "../limits.ts";
import { accumulate, type Estimate, largest } from "../numeric/arrays.ts";
import type { SingularTerm } from "../numeric/damped_polynomial.ts";
import { chooseContour } from "../quadrature/contour.ts";
import { chooseGrids } from "../mhcq/grids.ts";
import { Split } from "../mhcq/correction.ts";
import type { Operator } from "../mhcq/operator.ts";
import type { Outcome, Pass, Problem } from "../mhcq/problem.ts";
import type { Settings } from "../call/settings.ts";
import type { Peeled } from "../mhcq/singular.ts";
import type { Backend, Job, Runner } from "./backend.ts";
import { valueJob } from "./jobs.ts";

/** What the batches of one sweep share: the split of g, and a job for each grid. */
export class SharedSweep {
  readonly #family: FamilyModel;
  readonly #settings: Settings;
  readonly #backend: Backend;
  readonly #terms: readonly SingularTerm[];
  readonly #pose: (omegas: Float64Array) => Problem;
  readonly #runners = new Map<Split, Map<string, { job: Job; runner: Runner }>>();

  constructor(family: FamilyModel, { rest, terms }: Peeled, settings: Settings, backend: Backend) {
    this.#terms = terms;
    this.#family = family;
    this.#settings = settings;
    this.#backend = backend;
    this.#pose = this.#poser(rest);
  }

  async run(omegas: Float64Array, checkpoint: () => Promise<void>): Promise<Outcome> {
    const passes = chooseGrids(this.#pose(omegas), this.#settings);
    for (let step = passes.next();;) {
      if (step.done) return step.value;
      const values = new Float64Array(omegas.length), { job, runner } = await this.#runner(step.value);
      await this.#backend.foresee?.(job, omegas);
      // A refined grid makes each frequency dearer than the batch was sized for.
      const most = this.#settings.tolerance === undefined
        ? Infinity
        : this.#backend.batchWork / (16 * step.value.steps);
      for (let first = 0, end = 0; first < omegas.length; first = end) {
        end = Math.min(omegas.length, first + Math.ceil(most));
        await checkpoint();
        await runner(omegas.subarray(first, end), values.subarray(first, end));
      }
      step = passes.next(accumulate(values, step.value.problem.exact.values));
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

  async #runner({ problem: { split }, steps, oversampling }: Pass): Promise<{ job: Job; runner: Runner }> {
    const runners = this.#runners.get(split) ?? new Map<string, { job: Job; runner: Runner }>(),
      key = `${steps} ${oversampling}`;
    this.#runners.set(split, runners);
    if (!runners.has(key)) {
      const { T, scheme } = this.#settings, { formula } = this.#family;
      const contour = chooseContour(scheme, this.#family.growth(T), T, steps, oversampling);
      const job = valueJob(formula, scheme, contour, T / steps, split.remainder(steps));
      runners.set(key, { job, runner: await this.#backend.prepare(job) });
    }
    return runners.get(key)!;
  }
}
