/** The route for an input of any shape: its polynomial pieces, integrated exactly against the kernel's spectrum. */
import { ROUNDING } from "../call/plan.ts";
import type { Profile } from "../inputs/profile.ts";
import { EPSILON, largest } from "../numeric/arrays.ts";
import { heightOf, widthOf } from "../numeric/piecewise.ts";
import { roughAt } from "../pieces/partition.ts";
import type { Growth } from "../quadrature/contour.ts";
import type { Context, PricedSolver, SweepOutcome } from "./context.ts";
import type { Stage } from "./line/stage.ts";
import { LineSums } from "./line/sums.ts";
import type { Stretch } from "./survey.ts";

/** As much of a profile as a sweep reads. */
export type PiecewiseInput = Pick<Profile, "pieces" | "source" | "flaw">;

/** About the fewest evaluations of F that a member takes on either route, under a tolerance. */
export const LEAST_WORK = 1024;
/** A piece whose misfit is below this share of the largest value follows g to rounding. */
const ROUNDING_MISFIT = 1024 * EPSILON;
/** The last additions of a sum round this many times. The check sum, which is 0, cannot show that. */
const LAST_ROUNDINGS = 8;

export class OnPieces implements PricedSolver {
  readonly #context: Context;
  readonly #profile: PiecewiseInput;
  readonly #sums: LineSums;
  #causeOfDoubt: string | undefined;

  constructor(context: Context, profile: PiecewiseInput, stages: readonly Stage[], growth: Growth) {
    this.#context = context;
    this.#profile = profile;
    this.#sums = new LineSums(context, stages, growth);
  }

  work(_: Float64Array, stretches: readonly Stretch[]): number {
    return this.#sums.work(stretches);
  }

  async run(omegas: Float64Array): Promise<SweepOutcome> {
    const { values, error, doubt, suspect } = await this.#sums.run(omegas);
    const rounding = LAST_ROUNDINGS * this.#context.backend.rounding * largest(values);
    const cause = 2 * doubt > error ? this.#causeOfDoubt ??= causeOfDoubt(this.#profile) : ROUNDING;
    const { flaw } = this.#profile;
    return flaw === undefined
      ? { values, error: error + rounding, cause, suspect }
      : { values, error: Infinity, cause: flaw };
  }
}

function causeOfDoubt({ pieces, source }: PiecewiseInput): string {
  const isExact = largest(pieces.map(({ misfit }) => misfit)) <= ROUNDING_MISFIT * largest(pieces.map(heightOf));
  if (isExact) return ROUNDING;
  const worst = pieces.reduce((a, b) => b.misfit * widthOf(b) > a.misfit * widthOf(a) ? b : a);
  return source.isKnownEverywhere ? roughAt(worst.from) : source.misreading;
}
