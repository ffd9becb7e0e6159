/** The route for an input of any shape: its polynomial pieces, integrated exactly against the kernel's spectrum. */
import { ROUNDING } from "../call/plan.ts";
import type { Profile } from "../inputs/profile.ts";
import { EPSILON, largest } from "../numeric/arrays.ts";
import { tallestOf, widthOf, worstOf } from "../numeric/piecewise.ts";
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
  readonly #abscissa: number;
  #causeOfDoubt: string | undefined;

  constructor(context: Context, profile: PiecewiseInput, stages: readonly Stage[], growth: Growth) {
    this.#context = context;
    this.#profile = profile;
    this.#abscissa = growth.abscissa;
    this.#sums = new LineSums(context, stages, growth);
  }

  work(_: Float64Array, stretches: readonly Stretch[]): number {
    return this.#sums.work(stretches);
  }

  async run(omegas: Float64Array): Promise<SweepOutcome> {
    const { values, error, doubt, suspect } = await this.#sums.run(omegas);
    const rounding = LAST_ROUNDINGS * this.#context.backend.rounding * largest(values);
    const slopeError = this.#slopeError(omegas);
    const cause = 2 * doubt + slopeError > error ? this.#causeOfDoubt ??= causeOfDoubt(this.#profile) : ROUNDING;
    const { flaw } = this.#profile;
    return flaw === undefined
      ? { values, error: Math.hypot(error, slopeError) + rounding, cause, suspect }
      : { values, error: Infinity, cause: flaw };
  }

  /** The sums take a misfit for an offset. A kernel such as s/(s + ω) hardly sees that, but sees its slope at T. */
  #slopeError(omegas: Float64Array): number {
    const last = this.#profile.pieces[this.#profile.pieces.length - 1];
    // Each of n terms may be off by the misfit, and their slopes add up to n³/3 over the width.
    const rate = last.coefficients.length ** 3 / 3 / widthOf(last);
    const gains = this.#context.family.valuesAt?.({ re: this.#abscissa + rate, im: 0 }, omegas);
    return gains ? last.misfit * largest(gains.filter(Number.isFinite)) : 0;
  }
}

function causeOfDoubt({ pieces, source }: PiecewiseInput): string {
  const isExact = largest(pieces.map(({ misfit }) => misfit)) <= ROUNDING_MISFIT * tallestOf(pieces);
  if (isExact) return ROUNDING;
  return source.isKnownEverywhere ? roughAt(worstOf(pieces).from) : source.misreading;
}
