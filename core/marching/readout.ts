/**
 * The outputs of u = a + f ∗ G where a is samples. A step sees a polynomial in place of the samples that it spans. The
 * integral hardly feels the difference, but the term a would, so each output gets back what the polynomial lacks there.
 */
import type { Reading } from "../inputs/profile.ts";
import { indexAt, legendreSum, type Piece, valueOn, widthOf } from "../numeric/piecewise.ts";
import { SAME_TIME } from "../pieces/subject.ts";
import { NUDGE } from "./collocation.ts";
import type { Field } from "./equation.ts";
import { seriesThrough, STAGES } from "./stages.ts";

const series = new Float64Array(STAGES);

export class Readout {
  readonly #samples: readonly Piece[];
  readonly #field: Field;
  readonly #massUpTo: (lag: number) => number;
  readonly #y = new Float64Array(1);
  readonly #g = new Float64Array(1);

  /** `samples` has a piece for each gap, and `massUpTo` is ∫|f| from 0. */
  constructor(samples: readonly Piece[], field: Field, massUpTo: (lag: number) => number) {
    this.#samples = samples;
    this.#field = field;
    this.#massUpTo = massUpTo;
  }

  /** u at the time t, which lies at a share of a step with the solution Y and the forcing A at its stages. */
  at(t: number, share: number, Y: Float64Array, A: Float64Array, isDoubting: boolean): number {
    const piece = this.#samples[indexAt(this.#samples, t)];
    const a = sampleOn(piece, t);
    const u = valueThrough(Y, share);
    const lack = a.value + (isDoubting ? a.error : 0) - valueThrough(A, share);
    // A stiff equation has undone most of a change in a within half a gap.
    const feedback = this.#massUpTo(widthOf(piece) / 2) * this.#slope(t, u, NUDGE * (Math.abs(u) + Math.abs(lack)));
    return u + lack / (1 + feedback);
  }

  /** |∂G/∂u|, or 0 where there is none. */
  #slope(t: number, u: number, nudge: number): number {
    return Math.abs(this.#G(t, u + nudge) - this.#G(t, u)) / nudge || 0;
  }

  #G(t: number, u: number): number {
    this.#y[0] = u;
    this.#field(t, this.#y, this.#g);
    return this.#g[0];
  }
}

/** On a sample the interpolation adds no error. */
function sampleOn(piece: Piece, t: number): Reading {
  const isOnSample = Math.min(t - piece.from, piece.to - t) <= SAME_TIME * t;
  return { value: valueOn(piece, t), error: isOnSample ? 0 : piece.misfit };
}

function valueThrough(stages: Float64Array, share: number): number {
  seriesThrough(stages, 0, series);
  return legendreSum(series, 2 * Math.min(share, 1) - 1);
}
