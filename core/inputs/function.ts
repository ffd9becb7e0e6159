/** g as a plain function, whose derivatives come from a piecewise Chebyshev interpolant. */
import { lazy } from "../lazy.ts";
import { intervalOf } from "../numeric/arrays.ts";
import { clenshaw, differentiate } from "../numeric/chebyshev.ts";
import { featuresOf } from "./features.ts";
import { edgesOf, FIRST_STYLE, interpolate, type Piece, SECOND_STYLE, widestOf, widthOf } from "./pieces.ts";
import { probeTimes } from "./probes.ts";
import { checkValue, type Demand, type InputModel, jumpsAt, lastTime, type Signal } from "./signal.ts";

export function functionInput(g: (t: number) => number): InputModel {
  return { open: (name, demand) => functionSignal(withLimits((t) => checkValue(name, t, g(t)), demand.T), demand) };
}

/** Replaces an isolated value at an end, such as that of `t > 0 ? 1 : 0`, by the limit from inside. */
function withLimits(g: (t: number) => number, T: number): (t: number) => number {
  const inward = T * 2 ** -100, first = jumpsAt(g, 0, inward) ? inward : 0, last = lastTime(g, T);
  return (t) => g(t === 0 ? first : Math.min(t, last));
}

/** `value` is already checked. */
export function functionSignal(
  value: (t: number) => number,
  demand: Demand,
  landmarks: readonly number[] = [],
): Signal {
  const { T, whole } = demand, probes = lazy(() => probeTimes(demand, landmarks));
  const reading = (isTwin: boolean): Signal => {
    const pieces = lazy(() => interpolate(value, T, isTwin ? SECOND_STYLE : FIRST_STYLE, probes(), whole?.size));
    const derivatives = lazy(() => new Derivatives(pieces(), isTwin));
    return {
      source: "interpolant",
      order: Infinity,
      value,
      jet(t, h, n, out) {
        out[0] = value(t);
        if (n > 0) derivatives().fill(t, h, n, out);
      },
      features: lazy(() => featuresOf(pieces(), whole)),
    };
  };
  return { ...reading(false), twin: lazy(() => reading(true)) };
}

class Derivatives {
  readonly #pieces: readonly Piece[];
  readonly #edges: Float64Array;
  readonly #widest: number;
  readonly #keepMore: boolean;
  /** The series of the piece used last, and of its derivatives so far. */
  #series: Float64Array[] = [];
  #current = -1;

  /** With `keepMore` the series are cut later, so that the bias of the cut shows between two readings. */
  constructor(pieces: readonly Piece[], keepMore: boolean) {
    this.#pieces = pieces;
    this.#edges = edgesOf(pieces);
    this.#widest = widestOf(pieces);
    this.#keepMore = keepMore;
  }

  /** out[j] = h^j g⁽ʲ⁾(t) for j from 1 to n. */
  fill(t: number, h: number, n: number, out: Float64Array): void {
    const index = intervalOf(this.#edges, t), piece = this.#pieces[index], width = widthOf(piece);
    if (!piece.resolved) return void out.fill(NaN, 1, n + 1);
    if (index !== this.#current) this.#series = [this.#trimmed(piece)];
    this.#current = index;
    const x = 2 * (t - piece.from) / width - 1, series = this.#series, degree = series[0].length;
    // Where the step magnifies the noise of a piece, a derivative that drowns in it is taken as 0, or as missing in
    // the tiny pieces about a singularity.
    const doubtful = t === 0 || width < h, isTiny = width < 1e-4 * this.#widest;
    for (let j = 1, scale = 1, noise = (isTiny ? 200 : 2) * piece.noise; j <= n; j++) {
      scale *= 2 * h / width;
      const derivative = clenshaw(series[j] ??= differentiate(series[j - 1]), x);
      noise *= Math.max(1, (degree * degree - (j - 1) ** 2) / (2 * j - 1));
      out[j] = doubtful && Math.abs(derivative) <= noise ? (isTiny ? NaN : 0) : scale * derivative;
    }
  }

  #trimmed({ coefficients, noise }: Piece): Float64Array {
    const last = coefficients.findLastIndex((c) => Math.abs(c) > 2 * noise);
    return coefficients.subarray(0, last + (this.#keepMore ? 3 : 1));
  }
}
