/** The results for any members of a family, each of them computed. Those that grow alike are solved together. */
import type { Outcome } from "../call/plan.ts";
import { naming } from "../kernels/family.ts";
import { largest } from "../numeric/arrays.ts";
import type { Growth } from "../quadrature/contour.ts";
import { rangesOf } from "./batches.ts";
import type { Context, Demand, Solver, SweepOutcome } from "./context.ts";
import { classOf, partOf, runsOf, shareContour, type Stretch } from "./survey.ts";
import { Tally, targetOf } from "./tally.ts";
import { growthOf } from "./traits.ts";

/** How the members of a sweep are solved. */
export interface Routes {
  /** About the fewest evaluations of F that one takes. */
  readonly leastWork: number;
  together(growth: Growth): Solver;
  /** For a member that shares no contour, if there is a quick way. */
  direct(omega: number): Outcome | undefined;
  /** For any member, as `convolve` would. Without it, `direct` takes all that share no contour. */
  alone?(omega: number, demand: Demand): Outcome;
}

/** So many members make up for laying out their jobs. */
const SMALLEST_BATCH = 1024;
/** A retry that misses by less than this factor goes on: the nodes of a panel are asked for more than the sweep needs. */
const NEAR_MISS = 4;
/** A retry that lies this many errors from the first result is not believed: its transform may have underflowed. */
const CONTRADICTION = 1000;
/** A check sum above this share of max|y|, or of what the tolerance allows, is worth a look at its member. */
const SUSPICIOUS = { ofSize: 1e-10, ofTarget: 1 / 16 };

/** Consecutive members, their place in the result, and how they came out. */
interface Part {
  readonly omegas: Float64Array;
  readonly out: Float64Array;
  outcome: Outcome;
  /** Whether `alone` has had its turn, after which there is nothing left to try. */
  isSettled: boolean;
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
    const canRetry = this.#routes.alone && demand.tolerance !== undefined;
    return { ...(canRetry ? await this.#sharpen(parts, demand) : running.worst), values };
  }

  /** Retries the parts that miss the tolerance. The size that it refers to may shrink as noise gives way to values. */
  async #sharpen(parts: readonly Part[], demand: Demand): Promise<Omit<Outcome, "values">> {
    for (;;) {
      const tally = new Tally(demand);
      for (const { outcome } of parts) tally.note(outcome);
      const target = targetOf(tally.demand);
      const short = parts.filter(({ outcome, isSettled }) => !isSettled && outcome.error! > target);
      if (short.length === 0) return tally.worst;
      for (const part of short) await this.#retry(part, tally.demand);
    }
  }

  async *#partsOf(omegas: Float64Array, out: Float64Array, tally: Tally): AsyncGenerator<Part> {
    for (const run of runsOf(this.#context.survey.cover(omegas), shareContour)) {
      const [own, stretches] = partOf(omegas, run);
      const place = out.subarray(run[0].first, run[0].first + own.length);
      if (run[0].right.isAlone) {
        for (const [i, omega] of own.entries()) {
          await this.#context.watch.checkpoint();
          const direct = this.#routes.direct(omega);
          const outcome = direct ?? this.#alone(omega, tally.demand);
          yield { omegas: own.subarray(i, i + 1), out: place.subarray(i, i + 1), outcome, isSettled: !direct };
        }
        continue;
      }
      const outcome = await this.#solverFor(run[0]).run(own, stretches, tally.demand);
      if (this.#wasMisjudged(outcome, tally.demand)) yield* this.#partsOf(own, place, tally);
      else yield { omegas: own, out: place, outcome, isSettled: false };
    }
  }

  #alone(omega: number, demand: Demand): Outcome {
    return naming(omega, () => this.#routes.alone!(omega, demand));
  }

  /** Solves the members one by one, each by the route that suits it, unless one of them shows that to be in vain. */
  async #retry(part: Part, demand: Demand): Promise<void> {
    const { omegas, out, outcome: { error = 0 } } = part;
    const values = new Float64Array(omegas.length);
    const tally = new Tally(demand);
    const hopeless = Math.min(error, NEAR_MISS * demand.tolerance! * (demand.leastSize + error));
    part.isSettled = true;
    for (const [i, omega] of omegas.entries()) {
      await this.#context.watch.checkpoint();
      try {
        values.set(tally.note(this.#alone(omega, tally.demand)), i);
      } catch (fault) {
        // The first outcome stands, with its own error and cause.
        if (fault instanceof RangeError) return;
        throw fault;
      }
      if (!(tally.worst.error! < hopeless) || Math.abs(values[i] - out[i]) > CONTRADICTION * error) return;
    }
    out.set(values);
    part.outcome = { ...tally.worst, values: out };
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
