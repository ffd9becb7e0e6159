/**
 * Cuts an input into stages by age. A sum on the line blurs time, and the blur must stay clear of the nearest break. So
 * the youngest part is one polynomial, and each older stage may be blurred more than the one before.
 */
import { largest } from "../../numeric/arrays.ts";
import { factorial } from "../../numeric/gamma.ts";
import { derivativesUpTo, heightOf, type Piece, valueOn, widthOf } from "../../numeric/piecewise.ts";
import { pieceStage, type Segment } from "./piece_stage.ts";
import { polynomialStage } from "./polynomial_stage.ts";
import type { Stage } from "./stage.ts";

/** A stage's points grow with the ratio of its ages, and the stages' count falls with its logarithm. */
const AGE_RATIO = 4;
/** The youngest stage is halved until its terms, as the line weighs them, are at most this many times its values. */
const LARGEST_BULK = 8;
/** About where the line lies, in units of the stage's span. */
const OFFSET = 4;

/**
 * A piece whose misfit is above this share of its values may lie against a root. It is further off there, by about the
 * margin, and a singular kernel weighs just that end.
 */
const UNRESOLVED = 1e-9;
const ROOT_MARGIN = 32;

/** The u of ∫₀ᵀ f(T − t) g(t) dt, from the pieces of g. */
export function segmentsOfConvolution(pieces: readonly Piece[], T: number): Segment[] {
  return pieces.map((piece): Segment => ({
    near: T - piece.to,
    far: T - piece.from,
    width: widthOf(piece),
    coefficients: piece.coefficients.map((c, n) => n & 1 ? -c : c),
    misfit: piece.misfit,
  })).reverse();
}

/** The u of ∫₀ᵀ f(r) u(r) dr, from its own pieces. */
export function segmentsOfIntegral(pieces: readonly Piece[]): Segment[] {
  return pieces.map((piece) => ({ ...piece, near: piece.from, far: piece.to, width: widthOf(piece) }));
}

export function stagesOf(segments: readonly Segment[], T: number): Stage[] {
  const youngest = youngestStage(segments[0]);
  const count = Math.ceil(Math.log(T / youngest.span) / Math.log(AGE_RATIO));
  const stages = [youngest];
  for (let k = 1, gap = youngest.span, first = 0; k <= count; k++) {
    const span = k === count ? T : youngest.span * (T / youngest.span) ** (k / count);
    while (segments[first].far <= gap) first++;
    let end = first;
    while (end < segments.length && (segments[end].near < span || k === count)) end++;
    const own = segments.slice(first, end).filter(({ coefficients, misfit }) => largest(coefficients) + misfit > 0);
    if (own.length > 0) stages.push(pieceStage(own, gap, span));
    gap = span;
  }
  return stages;
}

function youngestStage({ far, coefficients, misfit }: Segment): Stage {
  // On [−1, 1], derivatives neither overflow nor underflow.
  const unit = { from: -1, to: 1, coefficients, misfit, joined: false };
  const margin = misfit > UNRESOLVED * heightOf(unit) ? ROOT_MARGIN : 1;
  const derivatives = derivativesUpTo(coefficients.length - 1, unit);
  for (let span = far;; span /= 2) {
    const place = 2 * span / far - 1;
    const step = -2 * span / far;
    const jet = Float64Array.from(derivatives, (derivative, q) => valueOn(derivative, place) * step ** q);
    const weighed = jet.reduce((sum, derivative, q) => sum + Math.abs(derivative) / OFFSET ** q, 0);
    if (weighed > LARGEST_BULK * heightOf(unit)) continue;
    return polynomialStage({ decay: 0, coefficients: jet.map((d, q) => d / factorial(q)) }, span, margin * misfit);
  }
}
