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
    pieces: withBreakDoubts([...start.pieces, ...later]),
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
const TIME_ROUNDING = EPSILON / 4;

/** A jump at a rounded time misplaces a little area, which counts as misfit of the piece after it. */
function withBreakDoubts(pieces: readonly Piece[]): Piece[] {
  return pieces.map((piece, i) => {
    const { from, joined, misfit } = piece;
    const isExact = Math.fround(from) === from;
    if (i === 0 || joined || isExact) return piece;
    const jump = Math.abs(valueOn(piece, from) - valueOn(pieces[i - 1], from));
    return { ...piece, misfit: misfit + jump * TIME_ROUNDING * from / widthOf(piece) };
  });
}
