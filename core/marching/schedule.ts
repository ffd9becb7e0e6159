/** What is known beforehand of the times at which an equation changes: steps end at breaks, and skip no pulse. */
import { indexAt, type Piece, widthOf } from "../numeric/piecewise.ts";
import { breaksOf, TIME_ROUNDING } from "../pieces/partition.ts";
import { SAME_TIME } from "../pieces/subject.ts";

/** Two ways of finding one time agree to this share of it. */
export const SAME_BREAK = 2 * SAME_TIME;
/** A step may be this many times as long as a piece that it meets. Its stages then still sample that piece. */
const SPAN = 4;

/** From one break, the anchor, to the next. */
export interface Stretch {
  readonly anchor: number;
  readonly end: number;
  readonly length: number;
  /** The times between which the equation is surely that of this stretch. */
  readonly earliest: number;
  readonly latest: number;
}

export class Schedule {
  /** The breaks, and then T. */
  readonly #ends: readonly number[];
  readonly #guides: readonly (readonly Piece[])[];

  /** Each guide is a function of time in the equation, as pieces. `breaks` are further ones, in any order. */
  constructor(T: number, guides: readonly (readonly Piece[])[], breaks: readonly number[] = []) {
    const sorted = Float64Array.from([...guides.flatMap(breaksOf), ...breaks]).sort();
    const isNew = (t: number, i: number): boolean => t * (1 - 2 * SAME_BREAK) > (i === 0 ? 0 : sorted[i - 1]);
    this.#ends = [...sorted.filter((t, i) => isNew(t, i) && t < T * (1 - 2 * SAME_BREAK)), T];
    this.#guides = guides.filter((pieces) => pieces.length > 1);
  }

  /** Every other pass moves the breaks by their rounding and keeps further from them, so the estimate shows both. */
  stretch(index: number, pass: number): Stretch {
    const isMoved = pass % 2 === 0;
    const [anchor, end] = [this.#ends[index - 1] ?? 0, this.#ends[index]];
    const shift = (i: number): number => {
      // A time with so few digits is exact.
      const isRounded = i >= 0 && i < this.#ends.length - 1 && Math.fround(this.#ends[i]) !== this.#ends[i];
      return isMoved && isRounded ? Math.sign(Math.sin(i * i + 1)) * TIME_ROUNDING * this.#ends[i] : 0;
    };
    const margin = isMoved ? 2 * SAME_BREAK : SAME_BREAK;
    const length = (end - anchor) + (shift(index) - shift(index - 1));
    return { anchor, end, length, earliest: anchor * (1 + margin), latest: end * (1 - margin) };
  }

  /** The longest step from t, up to h, that passes over no much shorter piece. */
  longestStep(t: number, h: number): number {
    return this.#guides.reduce((own, pieces) => longestStepAlong(pieces, t, own), h);
  }
}

/** The same for one list of pieces, which may have gaps. */
export function longestStepAlong(pieces: readonly Piece[], t: number, h: number): number {
  const start = t * (1 + SAME_BREAK);
  for (let i = indexAt(pieces, start); i < pieces.length && pieces[i].from < t + h; i++) {
    if (pieces[i].to >= start) h = Math.min(h, Math.max(pieces[i].from - t, SPAN * widthOf(pieces[i])));
  }
  return h;
}
