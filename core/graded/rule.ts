/** A function on an interval, reduced to weights at the Gauss points. They integrate any smooth partner against it. */
import { EPSILON } from "../numeric/arrays.ts";
import { GAUSS_POINTS, GAUSS_WEIGHTS, NODES, PROJECTION } from "../numeric/legendre.ts";
import { FALL, heightOf, legendreSums, type Piece, RISE, widthOf } from "../numeric/piecewise.ts";
import { type Carrier, FINE_POINTS, fineWaveWeights, multiplyByWave } from "./carrier.ts";

export interface Rule {
  readonly from: number;
  readonly to: number;
  /** Σ weights[i]·p(Gauss point i) = ∫ p·g, for every polynomial p of degree below NODES. */
  readonly weights: Float64Array;
  /** Σ|weights| */
  readonly mass: number;
  /** The error of that sum for a p of size 1. */
  readonly doubt: number;
}

/** The Gauss points follow a wave to rounding while it turns by no more than this over the interval. */
const PLAIN_PHASE = 8;

const points = new Float64Array(NODES);
const finePoints = new Float64Array(FINE_POINTS.length);
const fineValues = new Float64Array(FINE_POINTS.length);
const moments = new Float64Array(NODES);

/** The rule of a piece, times a carrier if there is one, on the part [from, to] of its interval. */
export function ruleOf(piece: Piece, from: number, to: number, carrier?: Carrier): Rule {
  const width = to - from;
  const weights = new Float64Array(NODES);
  const frequency = carrier?.frequency ?? 0;
  if (frequency * width <= PLAIN_PHASE) {
    legendreSums(piece.coefficients, placed(GAUSS_POINTS, from, to, piece, points), weights);
    for (let i = 0; i < NODES; i++) weights[i] *= GAUSS_WEIGHTS[i] * width / 2;
    if (carrier) multiplyByWave(weights, from, to, carrier);
  } else {
    legendreSums(piece.coefficients, placed(FINE_POINTS, from, to, piece, finePoints), fineValues);
    fineWaveWeights(from, to, carrier!).forEach((weight, i) => fineValues[i] *= weight);
    addMoments(FINE_POINTS, fineValues, moments.fill(0));
    weightsOfMoments(weights);
  }
  // The misfit is smooth, so under a carrier it cancels but for the ends.
  const spread = (piece.misfit + EPSILON * heightOf(piece)) * Math.min(width, 2 / frequency);
  // A wave may keep time with the jumps, and then their drift adds up too.
  const slips = from === piece.from && (piece.mend === undefined || carrier !== undefined);
  const doubt = spread + (slips ? piece.slip ?? 0 : 0);
  return { from, to, weights, mass: massOf(weights), doubt };
}

/** The rule of two neighbours together. Their doubts add as squares if they are `independent`. */
export function merged(left: Rule, right: Rule, independent: boolean): Rule {
  const whole = { from: left.from, to: right.to };
  moments.fill(0);
  addMoments(placed(GAUSS_POINTS, left.from, left.to, whole, points), left.weights, moments);
  addMoments(placed(GAUSS_POINTS, right.from, right.to, whole, points), right.weights, moments);
  const weights = weightsOfMoments(new Float64Array(NODES));
  const inherited = independent ? Math.hypot(left.doubt, right.doubt) : left.doubt + right.doubt;
  const doubt = Math.hypot(inherited, EPSILON * (left.mass + right.mass));
  return { from: whole.from, to: whole.to, weights, mass: massOf(weights), doubt };
}

/** Points of [from, to], given on its scale from −1 to 1, on that scale of the interval `outer`. */
export function placed(
  own: Float64Array,
  from: number,
  to: number,
  outer: Pick<Piece, "from" | "to">,
  out: Float64Array,
): Float64Array {
  const width = widthOf(outer);
  const center = ((from - outer.from) + (to - outer.to)) / width;
  const half = (to - from) / width;
  for (let i = 0; i < own.length; i++) out[i] = center + half * own[i];
  return out;
}

/** Adds Σ weights[i]·Pₙ(x[i]) to out[n]. Four points go together, since one recurrence leaves a CPU idle. */
function addMoments(x: Float64Array, weights: Float64Array, out: Float64Array): void {
  for (let i = 0; i < x.length; i += 4) {
    const x0 = x[i], x1 = x[i + 1], x2 = x[i + 2], x3 = x[i + 3];
    let a0 = weights[i], a1 = weights[i + 1], a2 = weights[i + 2], a3 = weights[i + 3];
    let b0 = 0, b1 = 0, b2 = 0, b3 = 0;
    for (let n = 0; n < NODES; n++) {
      out[n] += (a0 + a1) + (a2 + a3);
      const rise = RISE[n], fall = FALL[n];
      const n0 = rise * x0 * a0 - fall * b0, n1 = rise * x1 * a1 - fall * b1;
      const n2 = rise * x2 * a2 - fall * b2, n3 = rise * x3 * a3 - fall * b3;
      b0 = a0, b1 = a1, b2 = a2, b3 = a3;
      a0 = n0, a1 = n1, a2 = n2, a3 = n3;
    }
  }
}

/** The Gauss points are symmetric, so the even and the odd moments serve two weights each. */
function weightsOfMoments(out: Float64Array): Float64Array {
  for (let i = 0; i < NODES / 2; i++) {
    let even = 0, odd = 0;
    for (let n = NODES - 2; n >= 0; n -= 2) {
      even += PROJECTION[n * NODES + i] * moments[n];
      odd += PROJECTION[(n + 1) * NODES + i] * moments[n + 1];
    }
    out[i] = even + odd;
    out[NODES - 1 - i] = even - odd;
  }
  return out;
}

export function massOf(weights: Float64Array): number {
  let mass = 0;
  for (let i = 0; i < NODES; i++) mass += Math.abs(weights[i]);
  return mass;
}
