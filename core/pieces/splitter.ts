/** Splits an interval until each piece is resolved: at a break if there is one, and otherwise in two. */
import { heightOf, type Piece } from "../numeric/piecewise.ts";
import { isPole, locateBreak } from "./breaks.ts";
import type { Fit, Fitter } from "./fit.ts";
import { SAME_TIME } from "./subject.ts";

/** Where a piece is split. It is no simple fraction, so that a break at a round time never hides on a boundary. */
export const SPLIT = 0.48731;
/** Room for 100,000 breaks with a few pieces between each two. */
export const MOST_PIECES = 2 ** 19;
/** A piece this narrow, relative to its time, has too few doubles in it to be split. */
const NARROWEST = 2 * SAME_TIME;

interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly joined: boolean;
  /** An end at which the function is known to be singular. The pieces halve towards it, with no further search. */
  readonly singularEnd?: number;
}

export class Splitter {
  /** A time at which the function cannot be integrated. Once one is found, nothing more is split. */
  pole: number | undefined;
  /** The time at which the pieces ran out. */
  exhaustedAt: number | undefined;
  readonly #fitter: Fitter;
  #count = 0;

  constructor(fitter: Fitter) {
    this.#fitter = fitter;
  }

  /** The pieces of [from, to], in order. */
  split(from: number, to: number, joined: boolean): Piece[] {
    const pieces: Piece[] = [];
    const pending: Stretch[] = [{ from, to, joined }];
    for (let stretch = pending.pop(); stretch; stretch = pending.pop()) {
      const fit = this.#fitter.fit(stretch.from, stretch.to, stretch.joined);
      if (fit.resolved || !this.#maySplit(stretch)) {
        pieces.push(fit.resolved ? fit.piece : { ...fit.piece, misfit: heightOf(fit.piece) });
        this.#count++;
      } else pending.push(...this.#halves(stretch, fit).reverse());
    }
    return pieces;
  }

  #maySplit({ from, to }: Stretch): boolean {
    if (this.#count >= MOST_PIECES) this.exhaustedAt ??= from;
    return this.pole === undefined && this.exhaustedAt === undefined && to - from > NARROWEST * to;
  }

  #halves(stretch: Stretch, { surprise }: Fit): Stretch[] {
    const { from, to, joined } = stretch;
    let { singularEnd } = stretch;
    const bracket = singularEnd === undefined ? this.#search(stretch, surprise) : undefined;
    if (bracket) {
      const [low, high] = bracket;
      const atStart = low <= from * (1 + NARROWEST);
      const atEnd = high >= to * (1 - NARROWEST);
      if (!atStart && !atEnd) {
        const at = breakTime(low, high);
        return [{ from, to: at, joined }, { from: at, to, joined: false }];
      }
      singularEnd = atStart ? from : to;
      if (isPole(this.#fitter.value, singularEnd, atStart ? 1 : -1)) this.pole = singularEnd;
    }
    const middle = from + SPLIT * (to - from);
    return [
      { from, to: middle, joined, singularEnd: singularEnd === from ? from : undefined },
      { from: middle, to, joined: true, singularEnd: singularEnd === to ? to : undefined },
    ];
  }

  /** Looks for a break about the surprise, if the fit had one well inside, or else in the whole stretch. */
  #search({ from, to }: Stretch, surprise: number | undefined): [number, number] | undefined {
    const first = from * (1 + SAME_TIME / 2);
    const last = to * (1 - SAME_TIME / 2);
    const radius = surprise === undefined ? 0 : Math.min(surprise - first, last - surprise);
    if (radius > NARROWEST * to) return locateBreak(this.#fitter.value, surprise! - radius, surprise! + radius);
    return locateBreak(this.#fitter.value, first, last);
  }
}

/** People write times with at most this many digits. */
const WRITTEN_DIGITS = 12;

/** A written time if the bracket holds one. Otherwise its end, so that a time within it counts as before the break. */
function breakTime(low: number, high: number): number {
  const written = Number(high.toPrecision(WRITTEN_DIGITS));
  return written >= low && written <= high ? written : high;
}
