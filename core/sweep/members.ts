/** The results for any members of a family, each of them computed. Those that grow alike are solved together. */
import type { Outcome } from "../call/plan.ts";
import { naming } from "../kernels/family.ts";
import { largest } from "../numeric/arrays.ts";
import type { Growth } from "../quadrature/contour.ts";
import { rangesOf } from "./batches.ts";
import type { Context, Demand, Solver, SweepOutcome } from "./context.ts";
import { classOf, partOf, runsOf, shareContour, type Stretch } from "./survey.ts";
import { isWorthRetrying, Tally } from "./tally.ts";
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

/** Consecutive members, their place in the result, and how they came out. */
interface Part {
  readonly omegas: Float64Array;
  readonly out: Float64Array;
  readonly outcome: Outcome;
  readonly isShared: boolean;
}

export class Members {
  readonly #context: Context;
  readonly #routes: Routes;
  readonly #solvers = new Map<string, Solver>();

  constructor(context: Context, routes: Routes) {
    this.#context = context;
    this.#routes = routes;
  }

  /** For increasing frequencies. They are the sweep's own if `isFinal`, and then count as its progress. */
  async solve(omegas: Float64Array, demand: Demand, isFinal: boolean): Promise<Outcome> {
    const { backend, watch } = this.#context;
    const values = new Float64Array(omegas.length);
    const running = new Tally(demand);
    const parts: Part[] = [];
    for (let first = 0; first < omegas.length;) {
      // Under "auto" the backend, and with it the batch, may change on the way.
      const most = Math.max(SMALLEST_BATCH, backend.batchWork / this.#routes.leastWork);
      const [[, count]] = rangesOf(omegas.length - first, most);
      const end = first + count;
      for await (const part of this.#partsOf(omegas.subarray(first, end), values.subarray(first, end), running)) {
        part.out.set(running.note(part.outcome));
        parts.push({ ...part, outcome: { ...part.outcome, values: part.out } });
        if (isFinal) watch.advance(part.omegas.length);
      }
      first = end;
    }
    // Only now is the size known that the tolerance refers to.
    const canRetry = isFinal && this.#routes.isAloneGeneral && demand.tolerance !== undefined;
    const short = canRetry
      ? parts.filter(({ outcome, isShared }) => isShared && isWorthRetrying(outcome, running.demand))
      : [];
    const areFew = short.reduce((count, part) => count + part.omegas.length, 0) <= FEW;
    if (short.length === 0 || !areFew) return { ...running.worst, values };
    const final = new Tally(running.demand);
    for (const part of parts) {
      part.out.set(final.note(short.includes(part) ? await this.#retried(part, final.demand) : part.outcome));
    }
    return { ...final.worst, values };
  }

  async *#partsOf(omegas: Float64Array, out: Float64Array, tally: Tally): AsyncGenerator<Part> {
    for (const run of runsOf(this.#context.survey.cover(omegas), shareContour)) {
      const [own, stretches] = partOf(omegas, run);
      const place = out.subarray(run[0].first, run[0].first + own.length);
      if (run[0].right.isAlone) {
        for (const [i, omega] of own.entries()) {
          const outcome = await this.#alone(omega, tally.demand);
          yield { omegas: own.subarray(i, i + 1), out: place.subarray(i, i + 1), outcome, isShared: false };
        }
        continue;
      }
      const outcome = await this.#solverFor(run[0]).run(own, stretches, tally.demand);
      if (this.#wasMisjudged(outcome, tally.demand)) yield* this.#partsOf(own, place, tally);
      else yield { omegas: own, out: place, outcome, isShared: true };
    }
  }

  async #alone(omega: number, demand: Demand): Promise<Outcome> {
    await this.#context.watch.checkpoint();
    return naming(omega, () => this.#routes.alone(omega, demand));
  }

  /** The members solved one by one, unless that is no better. */
  async #retried({ omegas, outcome }: Part, demand: Demand): Promise<Outcome> {
    const values = new Float64Array(omegas.length);
    const tally = new Tally(demand);
    for (const [i, omega] of omegas.entries()) {
      values.set(tally.note(await this.#alone(omega, tally.demand)), i);
      if (!(tally.worst.error! < outcome.error!)) return outcome;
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
