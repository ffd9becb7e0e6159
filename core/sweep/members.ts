/** The results for any members of a family, each of them computed. Those that grow alike are solved together. */
import { naming } from "../kernels/family.ts";
import type { Outcome } from "../call/plan.ts";
import { largest } from "../numeric/arrays.ts";
import type { Growth } from "../quadrature/contour.ts";
import { rangesOf } from "./batches.ts";
import type { Context, Demand, Solver, SweepOutcome } from "./context.ts";
import { classOf, partOf, runsOf, sampling, shareContour, type Stretch } from "./survey.ts";
import { Tally } from "./tally.ts";
import { growthOf } from "./traits.ts";

/** How the members of a sweep are solved. */
export interface Routes {
  /** About the fewest evaluations of F that one takes. */
  readonly leastWork: number;
  together(growth: Growth): Solver;
  alone(omega: number, demand: Demand): Outcome;
}

/** So many members make up for laying out their jobs. */
const SMALLEST_BATCH = 1024;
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

  /** `omegas` increase, and one in `stride` of them is examined at least. `onDone` hears of each finished part. */
  async solve(
    omegas: Float64Array,
    demand: Demand,
    stride: number,
    onDone: (count: number) => void = () => {},
  ): Promise<Outcome> {
    const { survey, backend } = this.#context;
    const values = new Float64Array(omegas.length);
    const tally = new Tally(demand);
    for (let first = 0; first < omegas.length;) {
      // Under "auto" the backend, and with it the batch, may change on the way.
      const most = Math.max(SMALLEST_BATCH, backend.batchWork / this.#routes.leastWork);
      const [[, count]] = rangesOf(omegas.length - first, most);
      const batch = omegas.subarray(first, first + count);
      survey.cover(batch, sampling(stride));
      await this.#fill(batch, values.subarray(first, first + count), tally, onDone);
      first += count;
    }
    return { ...tally.worst, values };
  }

  async #fill(omegas: Float64Array, out: Float64Array, tally: Tally, onDone: (count: number) => void): Promise<void> {
    const { survey, watch } = this.#context;
    for (const run of runsOf(survey.cover(omegas), shareContour)) {
      const { first, right } = run[0];
      const { end } = run[run.length - 1];
      if (right.isAlone) {
        for (let i = first; i < end; i++) {
          await watch.checkpoint();
          out.set(tally.note(naming(omegas[i], () => this.#routes.alone(omegas[i], tally.demand))), i);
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
      out.set(tally.note(outcome), first);
      onDone(end - first);
    }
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
