/** Samples come as one piece for each gap. A march would feel every one, so they are merged as far as the data allow. */
import { derivativesOfPieces, type Profile } from "../inputs/profile.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { NODES } from "../numeric/legendre.ts";
import { indexAt, type Piece, pieceOf, valueOn, widthOf } from "../numeric/piecewise.ts";

/** How far a merged piece may stray from the data. The lesser of the two holds. */
export interface Slack {
  /** A multiple of their typical misfit. */
  readonly misfits: number;
  /** A share of their size, for each sample in the record. */
  readonly scatter: number;
}

/**
 * For each kind of equation. The first differentiates, and would magnify any noise that is kept. In the second, rough
 * data may well be a signal: a short record is cheap to follow, and in a long one more of the scatter averages out.
 */
export const SLACK: Record<1 | 2, Slack> = {
  1: { misfits: 8, scatter: 1 },
  2: { misfits: 2, scatter: 2 ** -20 },
};
/** Its values are rounded this many times. */
const ROUNDINGS = 16;
/** The typical misfit is the median of so many pieces. */
const POLLED = 33;

/** A formula as it is, and samples merged. Samples have no breaks. */
export function coarsened(profile: Profile, slack: Slack): Profile {
  if (profile.source.isKnownEverywhere) return profile;
  const size = profile.pieces.reduce((most, { coefficients }) => Math.max(most, Math.abs(coefficients[0])), 0);
  const pieces = merged(profile.pieces, 0, profile.pieces.length, size, slack);
  return { ...profile, pieces, derivativesAt: derivativesOfPieces(pieces) };
}

/** `size` is that of all the data, against whose rounding the misfits count. */
function merged(pieces: readonly Piece[], first: number, end: number, size: number, slack: Slack): Piece[] {
  if (end - first === 1) return [{ ...pieces[first], joined: first > 0 }];
  const whole = across(pieces, first, end, size, slack);
  if (whole) return [whole];
  const middle = (first + end) >> 1;
  return [...merged(pieces, first, middle, size, slack), ...merged(pieces, middle, end, size, slack)];
}

/** One piece in place of those from `first` up to `end`, if it follows them all. */
function across(pieces: readonly Piece[], first: number, end: number, size: number, slack: Slack): Piece | undefined {
  const whole = pieceOf(
    (t) => valueOn(pieces[indexAt(pieces, t)], t),
    pieces[first].from,
    pieces[end - 1].to,
    first > 0,
  );
  const polled = Float64Array.from(
    { length: POLLED },
    (_, i) => pieces[first + Math.floor(i * (end - first) / POLLED)].misfit,
  );
  const scatter = Math.min(slack.misfits * polled.sort()[POLLED >> 1], slack.scatter * pieces.length * size);
  const allowed = scatter + ROUNDINGS * EPSILON * size;
  if (whole.misfit > allowed) return undefined;
  // Few pieces can hide a misfit between their ends.
  const checks = Math.ceil(NODES / (end - first));
  let widestGap = 0;
  let area = 0;
  for (let i = first; i < end; i++) {
    const piece = pieces[i];
    for (let k = 1; k <= checks; k++) {
      const t = piece.from + (piece.to - piece.from) * k / checks;
      const gap = Math.abs(valueOn(whole, t) - valueOn(piece, t));
      if (gap > allowed) return undefined;
      widestGap = Math.max(widestGap, gap);
    }
    area += piece.misfit * widthOf(piece);
  }
  return { ...whole, misfit: widestGap + area / widthOf(whole) };
}
