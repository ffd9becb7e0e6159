/** ∫ J_m(ωr) u(r) dr for a high order and ωT below it. J_m does not ring there, but rises too steeply for one line. */
import { type Outcome, ROUNDING } from "../call/plan.ts";
import { EPSILON, largest } from "../numeric/arrays.ts";
import { besselJ } from "../numeric/bessel_j.ts";
import { GAUSS_POINTS, GAUSS_WEIGHTS, NODES } from "../numeric/legendre.ts";
import { legendreSums } from "../numeric/piecewise.ts";
import type { Segment } from "./line/piece_stage.ts";

/** The Gauss rule follows a piece times a function that grows by this exponent, to rounding. */
const GROWTH_PER_PART = 8;
/** A piece is this many misfits off at its end, where all its terms add up, and a steep kernel weighs just that. */
const END_MARGIN = 4;

const places = new Float64Array(NODES);
const values = new Float64Array(NODES);

/** By Gauss rules from the far end inwards, until the rest cannot exceed the error so far. */
export function steepIntegral(m: number, omega: number, segments: readonly Segment[]): Outcome {
  const ratio = Math.exp(-GROWTH_PER_PART / m);
  const tallest = largest(segments.map(({ coefficients }) => coefficients.length * largest(coefficients)));
  let sum = 0;
  let error = 0;
  const outcome = (rest: number): Outcome => ({ values: Float64Array.of(sum), error: error + rest, cause: ROUNDING });
  for (const { near, far, width, coefficients, misfit } of segments.toReversed()) {
    let to = far;
    do {
      const rest = to * besselJ(m, omega * to) * tallest;
      if (rest <= error) return outcome(rest);
      const from = Math.max(near, to * ratio);
      const [start, share] = far > near ? [(from - near) / (far - near), (to - from) / (far - near)] : [0, 1];
      for (let i = 0; i < NODES; i++) places[i] = 2 * start + share * (1 + GAUSS_POINTS[i]) - 1;
      legendreSums(coefficients, places, values);
      for (let i = 0; i < NODES; i++) {
        const r = from + (to - from) * (1 + GAUSS_POINTS[i]) / 2;
        const weight = width * share / 2 * GAUSS_WEIGHTS[i] * besselJ(m, omega * r);
        sum += weight * values[i];
        // J_m magnifies the rounding of its argument m times.
        error += weight * (END_MARGIN * misfit + m * EPSILON * Math.abs(values[i]));
      }
      to = from;
    } while (to > near);
  }
  return outcome(0);
}
