/** Fits one piece, and judges whether it follows the function to rounding. */
import { EPSILON, intervalOf, largest } from "../numeric/arrays.ts";
import { GAUSS_POINTS, NODES } from "../numeric/legendre.ts";
import { noiseNear } from "../numeric/noise.ts";
import { derivativeOf, legendreSums, nodeOf, type Piece, pieceThrough, valueOn } from "../numeric/piecewise.ts";
import { type Cancellation, cancellationOf } from "./cancellation.ts";
import { finiteValues, SAME_TIME, type Subject } from "./subject.ts";

export interface Fit {
  readonly piece: Piece;
  readonly resolved: boolean;
  /** A time between the nodes at which the function does something else. */
  readonly surprise?: number;
}

/** The last coefficients of a converged series are up to this many roundings of its values. */
const ROUNDINGS = 16;
/** Between the nodes a piece may be off by this many times the noise of its coefficients. */
const PROBE_MARGIN = 64;
/** Values that far below the function's usual size do not matter, and subnormal ones have few digits. */
const NEGLIGIBLE = { share: 1e-22, size: 1e-305 };
/** A misfit above this share of the values is never put down to noise. */
const LOUDEST_NOISE = 1e-3;
/** Noise must show at all these places of a piece. Breaks, however many, do not. */
const NOISE_PLACES = [0.2917, 0.7331, 0.5119, 0.3803, 0.6277, 0.4421];
/** Its samples are at most this far apart: within a piece, and within T, where 1e5 breaks must leave room for them. */
const NOISE_SPACING = { ofPiece: 1.0471e-4, ofInterval: 2 ** -24 };
/** The nodes of a piece are visibly rounded once it lies this many widths from 0. */
const FAR_FROM_ZERO = 8;

export class Fitter {
  readonly value: (t: number) => number;
  readonly cancellation: Cancellation;
  readonly #T: number;
  readonly #probes: Float64Array;
  readonly #probeValues: Float64Array;
  readonly #negligible: number;
  readonly #values = new Float64Array(NODES);
  readonly #slopes = new Float64Array(NODES);

  constructor(subject: Subject) {
    this.value = finiteValues(subject);
    this.cancellation = cancellationOf(subject.value, subject.T);
    this.#T = subject.T;
    this.#probes = subject.probes.subarray(subject.probes.findIndex((t) => t > this.cancellation.lostBelow));
    this.#probeValues = this.#probes.map((t) => this.value(t));
    const early = this.#probeValues.subarray(0, intervalOf(this.#probes, subject.earliest) + 1);
    // The least of the early sizes, since a singular start makes the largest as large as one likes.
    this.#negligible = NEGLIGIBLE.share * Math.abs(early.at(-1) ?? 0) + NEGLIGIBLE.size;
  }

  fit(from: number, to: number, joined: boolean): Fit {
    const values = this.#values;
    for (let i = 0; i < NODES; i++) values[i] = this.value(nodeOf(from, to, i));
    const piece = pieceThrough(from, to, values, joined);
    const height = largest(values);
    const noise = this.#noiseOf(piece, height);
    if (!(piece.misfit <= noise)) return { piece, resolved: false };

    const surprise = this.#firstMismatch(piece, noise);
    if (surprise !== undefined) return { piece, resolved: false, surprise };
    const isRounded = piece.coefficients.length > 1 && from > FAR_FROM_ZERO * (to - from);
    return { piece: isRounded ? this.#onExactNodes(piece) : piece, resolved: true };
  }

  /** How large the last coefficients may be. The values are rounded, so are the times, and the formula may add more. */
  #noiseOf({ from, to, coefficients, misfit }: Piece, height: number): number {
    const slope = 2 * coefficients.reduce((sum, c, n) => sum + n * Math.abs(c), 0) / (to - from);
    const rounding = EPSILON * (ROUNDINGS * height + Math.min(slope * to, LOUDEST_NOISE * height / EPSILON));
    const expected = rounding + this.#negligible + this.cancellation.noiseAt(nodeOf(from, to, 0));
    if (misfit <= expected || misfit > LOUDEST_NOISE * height) return expected;

    const spacing = Math.min(NOISE_SPACING.ofPiece * (to - from), NOISE_SPACING.ofInterval * this.#T);
    const explains = (place: number): boolean =>
      misfit <= ROUNDINGS * noiseNear(this.value, from + place * (to - from), spacing);
    return NOISE_PLACES.every(explains) ? misfit : expected;
  }

  /** The probes inside the piece count, and so do its ends, which lie beyond its nodes. */
  #firstMismatch(piece: Piece, noise: number): number | undefined {
    const differs = (t: number, value: number): boolean => {
      const gap = Math.abs(valueOn(piece, t) - value);
      return gap > PROBE_MARGIN * noise && gap > PROBE_MARGIN * this.cancellation.noiseAt(t);
    };
    const first = piece.from * (1 + SAME_TIME);
    const last = piece.to * (1 - SAME_TIME);
    const probes = this.#probes;
    for (let i = intervalOf(probes, first); i < probes.length && probes[i] < last; i++) {
      if (probes[i] > first && differs(probes[i], this.#probeValues[i])) return probes[i];
    }
    if (first > 0 && differs(first, this.value(first))) return first;
    return differs(last, this.value(last)) ? last : undefined;
  }

  /** Moves each value from its rounded node to the true one, along the piece's slope. */
  #onExactNodes(piece: Piece): Piece {
    const { from, to, joined } = piece;
    legendreSums(derivativeOf(piece).coefficients, GAUSS_POINTS, this.#slopes);
    for (let i = 0; i < NODES; i++) {
      const shift = nodeOf(0, to - from, i) - (nodeOf(from, to, i) - from);
      this.#values[i] += shift * this.#slopes[i];
    }
    return pieceThrough(from, to, this.#values, joined);
  }
}
