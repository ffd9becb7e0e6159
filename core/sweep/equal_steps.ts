/** MHCQ at t = T for many members at once. The sum (2.11) and the correction are each one combination of values of F. */
import type { Settings } from "../call/settings.ts";
import type { Signal } from "../inputs/signal.ts";
import { inversionLimit } from "../inversion/limit.ts";
import { naming } from "../kernels/family.ts";
import { lazy } from "../lazy.ts";
import { LIMITS } from "../limits.ts";
import { firstSteps } from "../mhcq/budget.ts";
import { Split } from "../mhcq/correction.ts";
import { chooseGrids } from "../mhcq/grids.ts";
import type { Operator } from "../mhcq/operator.ts";
import type { Pass, Problem } from "../mhcq/problem.ts";
import { accumulate, largest } from "../numeric/arrays.ts";
import { countBelow } from "../numeric/search.ts";
import { chooseContour, type Growth } from "../quadrature/contour.ts";
import type { Job, Runner } from "./backend.ts";
import { runInParts } from "./batches.ts";
import type { Context, Demand, Findings, PricedSolver, SweepOutcome } from "./context.ts";
import { valueJob } from "./jobs.ts";
import { polynomialStage } from "./line/polynomial_stage.ts";
import { LineSums } from "./line/sums.ts";
import { ringingOf, type Stretch } from "./survey.ts";

/** A batch of members takes about a second on this many steps. */
const CHEAP_STEPS = 2 ** 12;

/** The contours of the first three grids have this many points for each step and channel of the first. */
const POINTS_OF_THREE_GRIDS = 44;
/** The far series serves the third grid from about this many radians for each step of the first. */
const FAR_PHASE = 120;
/** Laying out a grid's job costs about as much as running it for this many members. */
const BUILDING = 16;

/** One reading of g: its split, f ∗ φ for any members, and a job for each grid so far. */
interface Reading {
  readonly signal: Signal;
  readonly split: Split;
  readonly correction: (omegas: Float64Array) => Promise<Findings>;
  readonly sums: () => LineSums;
  readonly jobs: Map<string, { readonly job: Job; readonly runner: Runner }>;
}

/** For the members of one growth. */
export class EqualSteps implements PricedSolver {
  readonly #context: Context;
  readonly #settings: Settings;
  readonly #growth: Growth;
  readonly #main: Reading;
  readonly #twin: (() => Reading) | undefined;

  constructor(context: Context, signal: Signal, settings: Settings, growth: Growth) {
    this.#context = context;
    this.#settings = settings;
    this.#growth = growth;
    this.#main = this.#read(signal);
    this.#twin = signal.twin && lazy(() => this.#read(signal.twin!()));
  }

  work(omegas: Float64Array, stretches: readonly Stretch[], tolerance: number): number {
    const { signal, split } = this.#main;
    const { family, T } = this.#context;
    const exact = { values: new Float64Array(0), error: 0 };
    const problem = { signal, split, operator: this.#operator(stretches), exact, leastSize: 0 };
    const steps = firstSteps(problem, this.#settings, tolerance);
    const points = POINTS_OF_THREE_GRIDS * steps * this.#settings.scheme.channels.length;
    const near = family.formula.type === "bessel" ? countBelow(omegas, FAR_PHASE * steps / T) : omegas.length;
    const correction = family.closedForm ? 0 : this.#main.sums().work(stretches);
    return (near + BUILDING) * points + correction;
  }

  async run(omegas: Float64Array, stretches: readonly Stretch[], demand: Demand): Promise<SweepOutcome> {
    const operator = this.#operator(stretches);
    const pose = async ({ signal, split, correction }: Reading): Promise<Problem & { exact: Findings }> => (
      { signal, split, operator, exact: await correction(omegas), leastSize: demand.leastSize }
    );
    const problem = await pose(this.#main);
    const hasEstimate = demand.tolerance !== undefined || problem.signal.ownSteps !== undefined;
    const twin = this.#twin && hasEstimate ? await pose(this.#twin()) : undefined;
    const settings = { ...this.#settings, tolerance: demand.tolerance };
    const passes = chooseGrids({ ...problem, twin: twin && (() => twin) }, settings);
    for (let request = passes.next();;) {
      if (request.done) return { ...request.value, suspect: problem.exact.suspect };
      const pass = request.value;
      const { job, runner } = await this.#jobFor(pass, omegas[0]);
      const sums = await runInParts(this.#context, job, runner, omegas);
      request = passes.next(accumulate(sums, pass.problem.exact.values));
    }
  }

  #read(signal: Signal): Reading {
    const split = new Split(signal, this.#settings);
    const sums = lazy(() => new LineSums(this.#context, [polynomialStage(split.phi, this.#context.T)], this.#growth));
    return { signal, split, correction: this.#correction(split, sums), sums, jobs: new Map() };
  }

  /** f ∗ φ, in closed form where the family has one, and otherwise as a sum on the line. */
  #correction({ phi }: Split, sums: () => LineSums): Reading["correction"] {
    const { family, T } = this.#context;
    if (largest(phi.coefficients) === 0) {
      return (omegas) => Promise.resolve({ values: new Float64Array(omegas.length), error: 0 });
    }
    const closedForm = family.closedForm?.(phi, T);
    return async (omegas) => {
      const open = countBelow(omegas, closedForm?.from ?? Infinity);
      if (open === 0) return closedForm!.evaluate(omegas);
      const summed = await sums().run(omegas.subarray(0, open));
      if (open === omegas.length) return summed;
      const closed = closedForm!.evaluate(omegas.subarray(open));
      const values = new Float64Array(omegas.length);
      values.set(summed.values);
      values.set(closed.values, open);
      return { ...summed, values, error: Math.max(summed.error, closed.error) };
    };
  }

  #operator(stretches: readonly Stretch[]): Operator {
    return {
      growth: this.#growth,
      rounding: this.#context.backend.rounding,
      outputSteps: 1,
      cheapSteps: CHEAP_STEPS,
      mostSteps: LIMITS.sweepSteps,
      ringing: (above) => ringingOf(stretches, above),
      inversionLimit: () => {
        const { family, T } = this.#context;
        return inversionLimit(family.member(stretches[stretches.length - 1].right.omega).behaviour(T), T);
      },
      gain: lazy(() => largest(stretches.flatMap(({ left, right }) => [left.gain, right.gain]))),
    };
  }

  async #jobFor(
    { problem: { split }, steps, oversampling }: Pass,
    omega: number,
  ): Promise<{ job: Job; runner: Runner }> {
    const { jobs } = split === this.#main.split ? this.#main : this.#twin!();
    const key = `${steps} ${oversampling}`;
    if (!jobs.has(key)) {
      const { T, scheme } = this.#settings;
      const contour = naming(omega, () => chooseContour(scheme, this.#growth, T, steps, oversampling));
      const job = valueJob(this.#context.family.formula, scheme, contour, T / steps, split.remainder(steps));
      jobs.set(key, { job, runner: await this.#context.backend.prepare(job) });
    }
    return jobs.get(key)!;
  }
}
