/** The results for any members of a family, each of them computed. Those that grow alike are solved together. */
import { naming } from "../kernels/family.ts";
import type { Outcome } from "../call/plan.ts";
import { largest } from "../numeric/arrays.ts";
import type { Growth } from "../quadrature/contour.ts";
import { rangesOf } from "./batches.ts";
import type { Context, Demand, Solver, SweepOutcome } from "./context.ts";
import { classOf, partOf, runsOf, shareContour, type Stretch } from "./survey.ts";
import { fallsShort, Tally } from "./tally.ts";
import { growthOf } from "./traits.ts";

/** How the members of a sweep are solved. */
export interface Routes {
  /** About the fewest evaluations of F that one takes. */
  readonly leastWork: number;
  /** Whether `alone` takes any member, and not only those that need it. */
  readonly isAloneGeneral: boolean;
  together(growth: Growth): Solver;
  alone(omega: number, demand: Demand): Outcome;
}

/** So many members make up for laying out their jobs. */
const SMALLEST_BATCH = 1024;
/** Up to so many members that miss a tolerance together are tried one by one, each with a contour of its own. */
const FEW = 64;
/** A check sum above this share of max|y|, or of what the tolerance allows, is worth a look at its member. */
const SUSPICIOUS = { ofSize: 1e-10, ofTarget: 1 / 16 };

export class Members {
  readonly #context: Context;
  readonly #routes: Routes;
  readonly #solvers = new Map<string, Solver>();

  constructor(context: Context, routes: Routes) {
    this.#context = context;
    this.#routes = routes;
  }

  /** `omegas` increase. `onDone` hears of each finished part. */
  async solve(
    omegas: Float64Array,
    demand: Demand,
    onDone: (count: number) => void = () => {},
  ): Promise<Outcome> {
    const { backend } = this.#context;
    const values = new Float64Array(omegas.length);
    const tally = new Tally(demand);
    for (let first = 0; first < omegas.length;) {
      // Under "auto" the backend, and with it the batch, may change on the way.
      const most = Math.max(SMALLEST_BATCH, backend.batchWork / this.#routes.leastWork);
      const [[, count]] = rangesOf(omegas.length - first, most);
      await this.#fill(omegas.subarray(first, first + count), values.subarray(first, first + count), tally, onDone);
      first += count;
    }
    return { ...tally.worst, values };
  }

  async #fill(omegas: Float64Array, out: Float64Array, tally: Tally, onDone: (count: number) => void): Promise<void> {
    const { survey } = this.#context;
    for (const run of runsOf(survey.cover(omegas), shareContour)) {
      const { first, right } = run[0];
      const { end } = run[run.length - 1];
      if (right.isAlone) {
        for (let i = first; i < end; i++) {
          out.set(tally.note(await this.#alone(omegas[i], tally.demand)), i);
          onDone(1);
        }
        continue;
      }
      const [own, stretches] = partOf(omegas, run);
      const outcome = await this.#solverFor(run[0]).run(own, stretches, tally.demand);
      if (this.#wasMisjudged(outcome, tally.demand)) {
        await this.#fill(own, out.subarray(first, end), tally, onDone);
        continue;
      }
      const mayDoBetter = this.#routes.isAloneGeneral && own.length <= FEW && fallsShort(outcome, tally.demand);
      out.set(tally.note(mayDoBetter ? await this.#retried(own, outcome, tally.demand) : outcome), first);
      onDone(end - first);
    }
  }

  async #alone(omega: number, demand: Demand): Promise<Outcome> {
    await this.#context.watch.checkpoint();
    return naming(omega, () => this.#routes.alone(omega, demand));
  }

  /** The members solved one by one, unless that is no better than their `shared` outcome. */
  async #retried(omegas: Float64Array, shared: Outcome, demand: Demand): Promise<Outcome> {
    const values = new Float64Array(omegas.length);
    const tally = new Tally(demand);
    for (const [i, omega] of omegas.entries()) {
      values.set(tally.note(await this.#alone(omega, tally.demand)), i);
      if (!(tally.worst.error! < shared.error!)) return shared;
    }
    return { ...tally.worst, values };
  }

  /** Whether a member turns out to differ from the examined ones around it. The survey then knows better. */
  #wasMisjudged({ values, suspect }: SweepOutcome, { tolerance = 1, leastSize }: Demand): boolean {
    if (!suspect) return false;
    const share = Math.min(SUSPICIOUS.ofSize, SUSPICIOUS.ofTarget * tolerance);
    return suspect.check > share * Math.max(leastSize, largest(values)) &&
      this.#context.survey.isSurprise(suspect.omega);
  }

  #solverFor(stretch: Stretch): Solver {
    const growth = growthOf(this.#context.family, classOf(stretch), this.#context.T);
    const key = `${growth.abscissa} ${growth.power}`;
    if (!this.#solvers.has(key)) this.#solvers.set(key, this.#routes.together(growth));
    return this.#solvers.get(key)!;
  }
}
