/** Samples as variable steps read them: one polynomial piece from each sample to the next. */
import { lazy } from "../lazy.ts";
import { EPSILON, intervalOf, largest } from "../numeric/arrays.ts";
import { heightOf, indexAt, type Piece, pieceOf, valueOn, widthOf } from "../numeric/piecewise.ts";
import { POINTS } from "./local_interpolant.ts";
import { derivativesOfPieces, type Profile, type Scope } from "./profile.ts";
import { piecesThrough, type Samples } from "./sample_pieces.ts";
import { SAMPLES } from "./source.ts";

/** Samples are even if no spacing is further than this share from the mean. Times are often printed with few digits. */
const JITTER = 0.02;
/** A misfit below this share of the range of g rings too faintly to matter. */
const FAINT = 1e-3;
/** Noise is the median misfit of this many first pieces. A jump stands out from it by the given factor. */
const NOISE = { pieces: 64, factor: 30 };
/** The error of a piece is one arch between two samples. Its slope is at most about this, in height over width. */
const ERROR_SLOPE = 8;

/** Each part is made when first asked for: even samples mostly need no pieces, and a kernel needs no choice of route. */
export function samplesProfile(samples: Samples, { T, weight }: Scope): Profile {
  const { times } = samples;
  const count = intervalOf(times, T) + 1;
  const pieces = lazy(() => {
    const own = piecesThrough(samples, count);
    if (own[count - 1].to !== T) own[count - 1] = partOf(own[count - 1], times[count - 1], T, () => 1);
    return weight ? own.flatMap((piece) => weightedParts(piece, weight)) : own;
  });
  const derivativesAt = lazy(() => derivativesOfPieces(pieces()));
  const suitsEqualSteps = lazy(() => areEvenlySpaced(times, count) && !startsRoughly(samples, count));
  return {
    get pieces() {
      return pieces();
    },
    startsRegularly: true,
    source: SAMPLES,
    sampleAt(t) {
      const i = t === 0 ? 0 : intervalOf(times, t) + 1;
      return times[i] === t && !weight ? samples.data[i] : undefined;
    },
    get suitsEqualSteps() {
      return suitsEqualSteps();
    },
    value: (t) => valueOn(pieces()[indexAt(pieces(), t)], t),
    derivativesAt: (t, m) => asDerivativesOfSamples(derivativesAt()(t, m)),
  };
}

function asDerivativesOfSamples(derivatives: readonly Piece[]): Piece[] {
  const [own] = derivatives;
  const doubt = own.misfit + EPSILON * heightOf(own);
  return derivatives.map((piece, j) => {
    const misfit = Math.min(piece.misfit, doubt * (ERROR_SLOPE / widthOf(own)) ** j);
    // The kinks between the pieces are ours, not those of g.
    return { ...piece, misfit, joined: piece.from > 0 };
  });
}

function areEvenlySpaced(times: Float64Array, count: number): boolean {
  const mean = times[count] / count;
  for (let i = 0; i < count; i++) if (Math.abs(times[i + 1] - times[i] - mean) > JITTER * mean) return false;
  return true;
}

/** Equal steps read the first samples through one polynomial, which a jump among them sets swinging. */
function startsRoughly({ times, data, origin }: Samples, count: number): boolean {
  const head = { times: times.subarray(0, NOISE.pieces + 1), data: data.subarray(0, NOISE.pieces + 1), origin };
  const misfits = Float64Array.from(piecesThrough(head, Math.min(count, NOISE.pieces)), ({ misfit }) => misfit);
  // A jump in the very first interval has no earlier times to ring into.
  const worst = largest(misfits.subarray(1, POINTS - 1));
  let range = 0;
  for (let i = 1; i <= count; i++) range = Math.max(range, Math.abs(data[i] - data[0]));
  if (worst <= FAINT * range) return false;
  return worst > NOISE.factor * misfits.sort()[misfits.length >> 1];
}

/** A piece times a weight, in parts that halve towards the weight's singularity at 0. */
function weightedParts(piece: Piece, weight: (t: number) => number): Piece[] {
  const parts: Piece[] = [];
  let to = piece.to;
  for (; to > 3 * piece.from && to > EPSILON * piece.to; to /= 2) parts.push(partOf(piece, to / 2, to, weight));
  parts.push(partOf(piece, piece.from, to, weight));
  return parts.reverse();
}

function partOf(piece: Piece, from: number, to: number, weight: (t: number) => number): Piece {
  const part = pieceOf((t) => weight(t) * valueOn(piece, t), from, to, from > piece.from);
  return { ...part, misfit: part.misfit + piece.misfit * Math.abs(weight((from + to) / 2)) };
}
