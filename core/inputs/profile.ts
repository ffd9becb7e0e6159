/** The input g as variable steps read it, whatever form it came in: polynomial pieces of any width. */
import { EPSILON } from "../numeric/arrays.ts";
import { derivativesUpTo, heightOf, indexAt, type Piece, trimmed, valueOn, widthOf } from "../numeric/piecewise.ts";
import { breaksOf, type Partition } from "../pieces/partition.ts";
import type { Source } from "./source.ts";

export interface Scope {
  readonly T: number;
  /** The earliest time after 0 at which a result is wanted. */
  readonly earliest: number;
  /** If set, the profile is that of weight(t)·g(t). The weight is smooth, but for a power of t at 0. */
  readonly weight?: (t: number) => number;
}

/** A number, and an estimate of its absolute error. */
export interface Reading {
  readonly value: number;
  readonly error: number;
}

/** g on [0, T]. */
export interface Profile extends Partition {
  readonly source: Source;
  /** Whether a moderate number of equal steps follows all of g. */
  readonly suitsEqualSteps: boolean;
  /** g(t), finite or not. */
  value(t: number): number;
  /** The sample at exactly this time, if g has one. It is known better than the pieces about it. */
  sampleAt?(t: number): number | undefined;
  /** g, g′, …, g⁽ᵐ⁾ on a stretch with from < t ≤ to. It is joined if they all pass into it without a break. */
  derivativesAt(t: number, m: number): readonly Piece[];
  /** g⁽ᵠ⁾ as a function, if the form of g gives it exactly. It is not finite where it does not exist. */
  exactDerivative?(q: number): ((t: number) => number) | undefined;
  /** g⁽ᵐ⁾, if the form of g gives it exactly and no break hides an impulse in it. */
  derivative?(m: number): Profile | undefined;
}

/** Equal steps suit a g whose narrowest piece is at least this share of the mean. */
const NARROWEST = 1 / 4;

/** Whether the pieces have no break, no singularity and no boundary layer. */
export function areEven({ pieces, startsRegularly, flaw }: Partition): boolean {
  const narrowest = NARROWEST * pieces[pieces.length - 1].to / pieces.length;
  const isPlain = (piece: Piece, i: number): boolean => (i === 0 || piece.joined) && widthOf(piece) >= narrowest;
  return startsRegularly && flaw === undefined && pieces.every(isPlain);
}

/** A term of a piece below this many roundings of its values is noise. */
const NOISY_TERM = 4;

/** The derivatives of the piece that holds t. They are kept, since the next t is mostly in the same piece. */
export function derivativesOfPieces(pieces: readonly Piece[]): Profile["derivativesAt"] {
  let kept: Piece[] = [];
  return (t, m) => {
    if (kept.length === m + 1 && kept[0].from < t && t <= kept[0].to) return kept;
    const piece = pieces[indexAt(pieces, t)];
    const noise = Math.min(2 * piece.misfit, NOISY_TERM * EPSILON * heightOf(piece));
    return kept = derivativesUpTo(m, trimmed(piece, noise));
  };
}

/** A piece whose misfit is above this share of its values may lie against a root. */
const UNRESOLVED = 1e-13;
/** At the root it is off by up to this many times its misfit. A larger gap is a jump. */
const ROOT_MARGIN = 1024;

/** The limit of g from the left at t > 0. At a root no polynomial reaches it, but g's own value does. */
export function valueBefore(profile: Profile, t: number): Reading {
  const sample = profile.sampleAt?.(t);
  if (sample !== undefined) return { value: sample, error: 0 };
  const piece = profile.pieces[indexAt(profile.pieces, t)];
  const fitted = { value: valueOn(piece, t) - (piece.mend ?? 0), error: piece.misfit };
  const mayBeRoot = t === piece.to && piece.misfit > UNRESOLVED * heightOf(piece);
  if (!mayBeRoot || !profile.source.isKnownEverywhere) return fitted;
  const own = profile.value(t);
  return Math.abs(own - fitted.value) <= ROOT_MARGIN * piece.misfit ? { value: own, error: 0 } : fitted;
}

/** A gap between two pieces is a jump if it is this many times their errors, and what the rounding of its time adds. */
const JUMP_MARGIN = 1024;

/** The first time at which one of g, …, g⁽ᶜᵒᵘⁿᵗ⁻¹⁾ jumps, and which one does. */
export function firstJump(profile: Profile, count: number): { t: number; order: number } | undefined {
  if (count <= 0 || !profile.source.isKnownEverywhere) return undefined;
  for (const t of breaksOf(profile.pieces)) {
    const sides = [t, t * (1 + 2 * EPSILON)].map((time) => profile.derivativesAt(time, count));
    for (let order = 0; order < count; order++) {
      const errorOf = (side: readonly Piece[]): number =>
        side[order].misfit + EPSILON * (heightOf(side[order]) + t * heightOf(side[order + 1]));
      const gap = Math.abs(valueOn(sides[1][order], t) - valueOn(sides[0][order], t));
      if (gap > JUMP_MARGIN * (errorOf(sides[0]) + errorOf(sides[1]))) return { t, order };
    }
  }
  return undefined;
}

/** The values of which a scope asks for the profile. */
export function weighted(value: (t: number) => number, { weight }: Scope): (t: number) => number {
  return weight ? (t) => weight(t) * value(t) : value;
}

/** A piece's value, with its misfit and its rounding. */
export function readingOn(piece: Piece, t: number): Reading {
  return { value: valueOn(piece, t), error: piece.misfit + EPSILON * heightOf(piece) };
}

/** The errors add up, and so do the roundings of the terms. */
export function sumOf(terms: readonly Reading[]): Reading {
  let value = 0, error = 0;
  for (const term of terms) {
    value += term.value;
    error += term.error + EPSILON * Math.abs(term.value);
  }
  return { value, error };
}
