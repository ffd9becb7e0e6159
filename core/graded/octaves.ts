/** Cuts a kernel that is smooth after t = 0 into pieces: octaves, halved until they follow it as well as it is known. */
import type { InTime } from "../inversion/in_time.ts";
import { EPSILON, largest } from "../numeric/arrays.ts";
import { NODES } from "../numeric/legendre.ts";
import { heightOf, nodeOf, type Piece, pieceThrough } from "../numeric/piecewise.ts";

/** The last coefficients of a converged series are up to this many roundings of its values. */
const ROUNDINGS = 16;
/** The last coefficients may be this many times the values' error: at first, and once halved, when they are noise. */
const MARGIN = { first: 2, halved: 32 };
/** A piece spans at most this phase of the highest frequency, so that no pulse slips between its nodes. */
const WIDEST_PHASE = 100;
/** So many fits take about half a second. A kernel that needs more has jumps that its transform hides. */
const MOST_FITS = 1024;
/** Values below this have few digits. */
const SUBNORMAL = 1e-305;

interface Fit {
  readonly piece: Piece;
  readonly resolved: boolean;
}

export function octavesOf(f: InTime, from: number, to: number): Piece[] {
  const count = Math.ceil(Math.log2(to / from));
  const ends = Array.from({ length: count + 1 }, (_, i) => i === 0 ? from : to / 2 ** (count - i));
  let fits = ends.slice(1).map((end, i) => fit(f, ends[i], end, MARGIN.first));
  // All pieces are halved in rounds, so that none starves the others.
  for (let spent = 0;;) {
    const open = fits.filter(({ resolved }) => !resolved).length;
    spent += 2 * open;
    if (open === 0 || spent > MOST_FITS) break;
    fits = fits.flatMap((own) => own.resolved ? [own] : halves(f, own.piece));
  }
  return fits.map(({ piece, resolved }, i) => ({
    ...piece,
    misfit: resolved ? piece.misfit : piece.misfit + heightOf(piece),
    joined: i > 0,
  }));
}

function halves(f: InTime, { from, to }: Piece): Fit[] {
  const middle = (from + to) / 2;
  return [fit(f, from, middle, MARGIN.halved), fit(f, middle, to, MARGIN.halved)];
}

const values = new Float64Array(NODES);
const errors = new Float64Array(NODES);

function fit(f: InTime, from: number, to: number, margin: number): Fit {
  for (let i = 0; i < NODES; i++) [values[i], errors[i]] = f.at(nodeOf(from, to, i));
  const piece = pieceThrough(from, to, values);
  const error = largest(errors);
  const slope = 2 * piece.coefficients.reduce((sum, c, n) => sum + n * Math.abs(c), 0) / (to - from);
  const noise = margin * error + EPSILON * (ROUNDINGS * largest(values) + slope * to) + SUBNORMAL;
  const isNarrow = (to - from) * f.bandwidthAt(from) <= WIDEST_PHASE;
  return { piece: { ...piece, misfit: Math.max(piece.misfit, error) }, resolved: isNarrow && !(piece.misfit > noise) };
}
