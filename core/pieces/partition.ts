/** Cuts a function into polynomial pieces that follow it to rounding. */
import { EPSILON } from "../numeric/arrays.ts";
import { type Piece, valueOn, widthOf } from "../numeric/piecewise.ts";
import { Fitter } from "./fit.ts";
import { MOST_PIECES, Splitter } from "./splitter.ts";
import { splitStart } from "./start.ts";
import type { Subject } from "./subject.ts";

export interface Partition {
  /** In order, from 0 to T. Each break is the start of a piece that is not joined. */
  readonly pieces: readonly Piece[];
  /** Whether the first piece follows the function all the way to 0, instead of only holding its integral. */
  readonly startsRegularly: boolean;
  /** Why the pieces do not stand for the function, if they do not. No result may then rest on them. */
  readonly flaw?: string;
}

/** @throws {RangeError} If the function is not finite on a whole interval, or cannot be integrated at 0. */
export function partition(subject: Subject): Partition {
  const fitter = new Fitter(subject);
  const splitter = new Splitter(fitter);
  const ends = [...subject.breaks, subject.T];
  const start = splitStart(subject, fitter, splitter, ends[0]);
  const later = subject.breaks.flatMap((from, i) => splitter.split(from, ends[i + 1], false));
  return {
    pieces: withSlips([...start.pieces, ...later], subject),
    startsRegularly: start.isRegular,
    flaw: flawOf(splitter),
  };
}

export function roughAt(t: number): string {
  return `the input is not smooth, or varies too fast, near t = ${Number(t.toPrecision(4))}`;
}

function flawOf({ pole, exhaustedAt }: Splitter): string | undefined {
  if (pole !== undefined) return `${roughAt(pole)}: it has a pole there, and cannot be integrated`;
  if (exhaustedAt !== undefined) return `${roughAt(exhaustedAt)}: ${MOST_PIECES} pieces do not follow it further`;
  return undefined;
}

/** The times at which the pieces break. */
export function breaksOf(pieces: readonly Piece[]): number[] {
  return pieces.flatMap(({ from, joined }, i) => i === 0 || joined ? [] : [from]);
}

/** The typical error of a rounded time, relative to it. */
export const TIME_ROUNDING = EPSILON / 4;
/** No more breaks than this are written out one by one, each with a rounding of its own. More come from a period. */
const MOST_WRITTEN = 32;

/** A jump at a rounded time misplaces a little area. Where the offset is known, the piece after it makes that good. */
function withSlips(pieces: readonly Piece[], { breaks, offsetAt }: Subject): Piece[] {
  return pieces.map((piece, i) => {
    const { from, to, misfit, joined } = piece;
    if (i === 0 || joined) return piece;
    const jump = valueOn(piece, from) - valueOn(pieces[i - 1], from);
    const offset = offsetAt && breaks.length > MOST_WRITTEN ? offsetAt(from) : NaN;
    const isExact = Math.fround(from) === from && !offset;
    const slip = isExact ? 0 : Math.abs(jump) * TIME_ROUNDING * from;
    const mend = Number.isNaN(offset) ? undefined : -jump * offset / widthOf(piece);
    piece.coefficients[0] += mend ?? 0;
    return { from, to, coefficients: piece.coefficients, misfit, joined, slip, mend };
  });
}
