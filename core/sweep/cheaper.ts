/**
 * For a smooth input both routes serve, and each member takes the cheaper. MHCQ needs only a few steps where the kernel
 * rings much faster than g varies. Elsewhere its steps must follow both, and the pieces cost less.
 */
import { largest } from "../numeric/arrays.ts";
import type { Context, PricedSolver, Solver, SweepOutcome } from "./context.ts";
import { partOf, runsOf, type Stretch } from "./survey.ts";
import { isWorthRetrying, Tally } from "./tally.ts";
import { peaksBetween } from "./traits.ts";

/** A kernel that turns by fewer radians than this for each piece of g is not worth pricing for MHCQ. */
const FAST_PHASE = 64;
/** Members are priced together while their frequencies lie within this ratio. */
const PRICED_RATIO = 4;
/** Readying g for equal steps costs this much work. That does not pay until the pieces lose digits of the phase. */
const SMALL = { work: 2 ** 21, classes: 2 };

/** `steps` is asked for only if some member rings fast. */
export function cheaperOf({ T }: Context, steps: () => PricedSolver, pieces: PricedSolver, pieceCount: number): Solver {
  const classOf = ({ left, right }: Stretch): number => {
    const phase = T * largest(peaksBetween(left, right).map(({ low }) => low));
    return Math.max(-1, Math.floor(Math.log(phase / (FAST_PHASE * pieceCount)) / Math.log(PRICED_RATIO)));
  };
  return {
    async run(omegas, stretches, demand) {
      const isSmall = stretches.every((stretch) => classOf(stretch) < SMALL.classes) &&
        pieces.work(omegas, stretches, demand.tolerance!) < SMALL.work;
      const chosen = new Map<Stretch, Solver>();
      for (const run of runsOf(stretches, (a, b) => classOf(a) === classOf(b))) {
        const workOf = (solver: PricedSolver): number => solver.work(...partOf(omegas, run), demand.tolerance!);
        const solver = classOf(run[0]) >= 0 && !isSmall && workOf(steps()) < workOf(pieces) ? steps() : pieces;
        for (const stretch of run) chosen.set(stretch, solver);
      }
      const values = new Float64Array(omegas.length);
      const tally = new Tally(demand);
      for (const run of runsOf(stretches, (a, b) => chosen.get(a) === chosen.get(b))) {
        const solver = chosen.get(run[0])!;
        const attempt = (by: Solver): Promise<SweepOutcome> => by.run(...partOf(omegas, run), tally.demand);
        let outcome = await attempt(solver);
        // The pieces lose digits of a fast phase and of small values of g. MHCQ may run out of steps.
        if (isWorthRetrying(outcome, tally.demand)) {
          const other = await attempt(solver === pieces ? steps() : pieces);
          if (other.error! < outcome.error!) outcome = other;
        }
        values.set(tally.note(outcome), run[0].first);
      }
      return { ...tally.worst, values, suspect: tally.suspect };
    },
  };
}
