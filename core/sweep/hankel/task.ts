/** A Hankel transform as a sweep: J_m(ωr) against the pieces of u(r) = r·g(r), whose age is r itself. */
import type { InputModel } from "../../inputs/signal.ts";
import type { FamilyModel } from "../../kernels/family.ts";
import { largest } from "../../numeric/arrays.ts";
import { type Piece, pieceOf, valueOn } from "../../numeric/piecewise.ts";
import { SAME_TIME } from "../../pieces/subject.ts";
import { HIGHEST_PHASE } from "../line/rule.ts";
import { segmentsOfIntegral, stagesOf } from "../line/stages.ts";
import { LEAST_WORK, OnPieces, type PiecewiseInput } from "../on_pieces.ts";
import { steepIntegral } from "../steep.ts";
import type { SweepTask } from "../values.ts";
import { rangeOf } from "./range.ts";
import { withRim } from "./rim.ts";

const NAME = "The input g";
/** The power of g at 0 is read at this share of the least radius that matters. */
const NEAR_ZERO = 1e-12;
/** r·g cannot be integrated by itself from the power −2 on, and hardly from this one. */
const STEEPEST_POWER = -1.9;
/** What is cut out around 0 changes the result by this share. */
const CUT_SHARE = 1e-18;

export interface HankelProblem {
  readonly m: number;
  readonly family: FamilyModel;
  readonly input: InputModel;
  readonly omegas: Float64Array;
  /** Without it the range is that of the samples, or infinite. */
  readonly T: number | undefined;
  readonly tolerance: number | undefined;
}

export function hankelTask(problem: HankelProblem): SweepTask {
  const { m, family, input, omegas, tolerance } = problem;
  const { profile, tail } = input.extent ? { profile: ofSamples(problem), tail: 0 } : ofFunction(problem);
  const T = profile.pieces[profile.pieces.length - 1].to;
  if (largest(omegas) * T > HIGHEST_PHASE) {
    const most = (HIGHEST_PHASE / T).toPrecision(3);
    throw new RangeError(
      `On a range of ${T.toPrecision(3)}, omega must be at most ${most}: received ${largest(omegas)}`,
    );
  }
  const segments = segmentsOfIntegral(profile.pieces);
  const stages = stagesOf(segments, T);
  return {
    family,
    T,
    tolerance,
    scrutiny: { thorough: true, highestPhase: Infinity },
    profile,
    omitted: { error: tail, cause: "the tail of the input dies out too slowly; give the option T" },
    routes: (context) => ({
      leastWork: LEAST_WORK,
      together: (growth) => new OnPieces(context, profile, stages, growth),
      direct: (omega) => steepIntegral(m, omega, segments),
    }),
  };
}

function ofFunction(
  { m, input, omegas, T: given, tolerance }: HankelProblem,
): { profile: PiecewiseInput; tail: number } {
  const g = input.values(NAME);
  const highest = largest(omegas);
  const { T, core, tail } = given === undefined
    ? rangeOf(NAME, g, m, highest, tolerance!)
    : { T: given, core: given, tail: 0 };
  const earliest = Math.min(core, 1 / highest);
  const { pieces, source, flaw, value } = input.profile(NAME, { T, earliest, weight: weightFor(g, m, earliest) });
  return { profile: { pieces: withRim(pieces, value), source, flaw }, tail };
}

/** r, but faded out around 0 if only the factor r^m of J_m makes the integral converge there. */
function weightFor(g: (r: number) => number, m: number, earliest: number): (r: number) => number {
  const near = NEAR_ZERO * earliest;
  const power = Math.log2(Math.abs(g(2 * near) / g(near)));
  const margin = m + power + 2;
  if (!(m > 0 && power < STEEPEST_POWER && margin > 2 + STEEPEST_POWER)) return (r) => r;
  const cut = earliest * CUT_SHARE ** (1 / Math.min(1, margin));
  return (r) => r * (r / (r + cut)) ** Math.ceil(-power - 1);
}

/** The samples' times are the radii. g is 0 below the first. */
function ofSamples({ input, T: given }: HankelProblem): PiecewiseInput {
  const { origin, T: span } = input.extent!;
  if (origin < 0) throw new RangeError(`The samples must start at a radius of 0 or more: they start at ${origin}`);
  const last = origin + span;
  if (given !== undefined && !(given > origin && given <= last * (1 + SAME_TIME))) {
    throw new RangeError(`Option T must be within the samples' radii, ${origin} to ${last}: received ${given}`);
  }
  const T = Math.min(span, (given ?? Infinity) - origin);
  const { pieces, source } = input.profile(NAME, { T, earliest: T });
  const weighted = pieces.map((piece): Piece => ({
    ...pieceOf((t) => (origin + t) * valueOn(piece, t), piece.from, piece.to),
    from: origin + piece.from,
    to: origin + piece.to,
    misfit: (origin + piece.to) * piece.misfit,
  }));
  const hole = { from: 0, to: origin, coefficients: Float64Array.of(0), misfit: 0, joined: false };
  return { pieces: origin > 0 ? [hole, ...weighted] : weighted, source };
}
