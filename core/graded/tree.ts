/** Pieces merged in pairs, so that any stretch of them is a few rules. */
import { indexAt, type Piece } from "../numeric/piecewise.ts";
import type { Carrier } from "./carrier.ts";
import { merged, type Rule, ruleOf } from "./rule.ts";

/** A level keeps this many rules. Outputs come in order, so that few are built twice, and memory stays small. */
const KEPT = 2048;

/**
 * Node `index` of a level stands for the 2^level pieces from index·2^level on. It exists once they all do. Pieces may be
 * appended at any time, but none may change or go.
 */
export class PieceTree {
  readonly pieces: readonly Piece[];
  readonly carrier: Carrier | undefined;
  readonly #independent: boolean;
  readonly #levels: Rule[][] = [];

  /** The errors of `independent` pieces are roundings, which add as squares. */
  constructor(pieces: readonly Piece[], independent: boolean, carrier?: Carrier) {
    this.pieces = pieces;
    this.carrier = carrier;
    this.#independent = independent;
  }

  rule(level: number, index: number): Rule {
    const kept = this.#levels[level] ??= new Array<Rule>(Math.min(KEPT, this.pieces.length >> level));
    const piece = this.pieces[index << level];
    const known = kept[index % KEPT];
    if (known?.from === piece.from) return known;
    return kept[index % KEPT] = level === 0
      ? ruleOf(piece, piece.from, piece.to, this.carrier)
      : merged(this.rule(level - 1, 2 * index), this.rule(level - 1, 2 * index + 1), this.#independent);
  }

  /** Visits O(log) rules that together make up the function on [from, to], as far as it has pieces there. */
  cover(from: number, to: number, visit: (rule: Rule) => void): void {
    const { pieces } = this;
    const visitPart = (piece: Piece): void => {
      const start = Math.max(from, piece.from);
      const end = Math.min(to, piece.to);
      if (start < end) visit(ruleOf(piece, start, end, this.carrier));
    };
    let first = indexAt(pieces, from);
    let end = indexAt(pieces, to) + 1;
    if (pieces[first].from < from) visitPart(pieces[first++]);
    if (first < end && pieces[end - 1].to > to) visitPart(pieces[--end]);
    for (let level = 0; first < end; level++, first >>= 1, end >>= 1) {
      if (first & 1) visit(this.rule(level, first++));
      if (end & 1) visit(this.rule(level, --end));
    }
  }
}
