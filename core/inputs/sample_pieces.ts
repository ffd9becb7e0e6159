/**
 * One polynomial piece from each sample to the next. It is the local interpolant in t, or in log t where that converges
 * much better. Where neither is sure enough to show the cubic spline wrong, the spline stands.
 */
import { lazy } from "../lazy.ts";
import { EPSILON, largest, zeros } from "../numeric/arrays.ts";
import { type Piece, pieceOf } from "../numeric/piecewise.ts";
import { hermiteCubic, SPLINE_POINTS, splineSlopes } from "../numeric/spline.ts";
import { CLEARLY_BETTER, Stencil } from "./stencil.ts";

export interface Samples {
  /** Increasing, from 0. */
  readonly times: Float64Array;
  readonly data: Float64Array;
  /** The first time on the user's clock. */
  readonly origin: number;
}

/** Over a smaller ratio of times, log t is too nearly straight to make a difference. */
const LEAST_LOG_RATIO = 1.02;
/**
 * The spline is shown wrong if it is further from the interpolant than so many times the latter's cautious misfit. A
 * coarse interpolant needs more proof, since the spline's errors cancel in an integral and its own do not.
 */
const REFUTING = { fine: 1 / 2, coarse: 4 };
/** An interpolant is coarse if its misfit is above this share of max|g|. */
const COARSE = 1e-3;
/** An interpolant whose misfit is within this many roundings of its values has no rival. */
const ROUNDINGS = 256;

/** The first `count` pieces. */
export function piecesThrough(samples: Samples, count: number): Piece[] {
  const { times, data } = samples;
  const stencil = new Stencil(times, data);
  const inLogTime = logarithmicPieces(samples);
  const orSpline = splineUnlessRefuted(samples);
  const pieces: Piece[] = [];
  for (let i = 0; i < count; i++) {
    stencil.fit(i);
    const misfit = stencil.tailFactor * stencil.misfit;
    const local = { from: times[i], to: times[i + 1], coefficients: stencil.legendreSeries(), misfit, joined: false };
    const isExact = misfit <= ROUNDINGS * EPSILON * Math.abs(data[i]);
    pieces.push(isExact ? local : orSpline(i, inLogTime(i, misfit / CLEARLY_BETTER) ?? local, stencil.misfit));
  }
  return pieces;
}

/** The interpolant in log t on interval i, if its misfit is below `most`. It suits powers and decays over decades. */
function logarithmicPieces({ times, data, origin }: Samples): (i: number, most: number) => Piece | undefined {
  // Times that start soon after 0 count from there. Any others are a clock's, and count from the first.
  const start = origin > 0 && origin < times[times.length - 1] ? origin : 0;
  const skipped = start > 0 ? 0 : 1;
  const logarithms = lazy(() => times.subarray(skipped).map((t) => Math.log(start + t)));
  const stencilInLogs = lazy(() => new Stencil(logarithms(), data.subarray(skipped)));
  return (i, most) => {
    const from = times[i];
    const ratio = (start + times[i + 1]) / (start + from);
    if (i < skipped || ratio < LEAST_LOG_RATIO) return undefined;
    const stencil = stencilInLogs();
    stencil.fit(i - skipped);
    const placeOf = (t: number): number => 2 * Math.log1p((t - from) / (start + from)) / Math.log(ratio) - 1;
    const piece = pieceOf((t) => stencil.valueAt(placeOf(t)), from, times[i + 1], false);
    const misfit = piece.misfit + stencil.tailFactor * stencil.misfit;
    return misfit < most ? { ...piece, misfit } : undefined;
  };
}

/** `doubt` is what the samples leave open on interval i for a fit that does not swing. */
function splineUnlessRefuted({ times, data }: Samples): (i: number, piece: Piece, doubt: number) => Piece {
  if (times.length < SPLINE_POINTS) return (_, piece) => piece;
  const slopes = lazy(() => splineSlopes(times, data));
  const size = lazy(() => largest(data));
  const cubic = new Float64Array(SPLINE_POINTS);
  return (i, piece, doubt) => {
    const { from, to, coefficients: own, misfit } = piece;
    const half = (to - from) / 2;
    hermiteCubic(data[i], data[i + 1], half * slopes()[i], half * slopes()[i + 1], cubic);
    let gap = 0;
    for (let n = 0; n < Math.max(own.length, cubic.length); n++) {
      gap += Math.abs((n < own.length ? own[n] : 0) - (n < cubic.length ? cubic[n] : 0));
    }
    const refuting = misfit > COARSE * size() ? REFUTING.coarse : REFUTING.fine;
    if (!(gap <= refuting * misfit)) return piece;
    const coefficients = zeros(cubic.length);
    coefficients.set(cubic);
    return { from, to, coefficients, misfit: Math.min(misfit, doubt) + gap, joined: false };
  };
}
