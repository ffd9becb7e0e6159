/** ∫ J_m(ωr) u(r) dr for a high order and ωT below it. J_m does not ring there, but rises too steeply for one line. */
import { type Outcome, ROUNDING } from "../../call/plan.ts";
import { EPSILON } from "../../numeric/arrays.ts";
import { besselJ } from "../../numeric/bessel_j.ts";
import { GAUSS_WEIGHTS, NODES } from "../../numeric/legendre.ts";
import { nodeOf, type Piece, valueOn } from "../../numeric/piecewise.ts";

/** The Gauss rule follows a piece times a function that grows by this exponent, to rounding. */
const GROWTH_PER_PART = 8;

/** By Gauss rules from the far end inwards, until J_m has underflowed. */
export function steepIntegral(m: number, omega: number, pieces: readonly Piece[]): Outcome {
  const ratio = Math.exp(-GROWTH_PER_PART / m);
  let sum = 0;
  let error = 0;
  for (const piece of pieces.toReversed()) {
    for (let to = piece.to; to > piece.from && besselJ(m, omega * to) > 0; to *= ratio) {
      const from = Math.max(piece.from, to * ratio);
      for (let i = 0; i < NODES; i++) {
        const r = nodeOf(from, to, i);
        const weight = (to - from) / 2 * GAUSS_WEIGHTS[i] * besselJ(m, omega * r);
        const value = valueOn(piece, r);
        sum += weight * value;
        // J_m magnifies the rounding of its argument m times.
        error += weight * (piece.misfit + m * EPSILON * Math.abs(value));
      }
    }
  }
  return { values: Float64Array.of(sum), error, cause: ROUNDING };
}
