/**
 * ∫ f(t − τ) g(τ) dτ with both sides as pieces. Seen from t, a node of g's tree counts through its rule if f is smooth
 * across it. Otherwise its children are tried, and under a single piece of g the roles swap: g is smooth there, and f
 * counts through its own rules. One output costs O(log) nodes. All work is in the lag t − τ, which keeps its digits.
 */
import type { Reading } from "../inputs/profile.ts";
import { EPSILON, largest } from "../numeric/arrays.ts";
import { GAUSS_POINTS, NODES } from "../numeric/legendre.ts";
import { heightOf, indexAt, isSmoothAcross, legendreSums, type Piece, widthOf } from "../numeric/piecewise.ts";
import { turnOf } from "../numeric/rounding.ts";
import type { Carrier } from "./carrier.ts";
import { massOf, placed, type Rule } from "./rule.ts";
import { PieceTree } from "./tree.ts";

const points = new Float64Array(NODES);
const values = new Float64Array(NODES);
const mixed = new Float64Array(NODES);

/** The past of g, ready to meet any kernel. Pieces may be appended to it. */
export class History {
  readonly #pieces: readonly Piece[];
  readonly #independent: boolean;
  readonly #plain: PieceTree;
  /** By frequency, the trees of g·cos ωτ and g·sin ωτ. */
  readonly #waves = new Map<number, readonly [PieceTree, PieceTree]>();

  // The state of one sum.
  #f: PieceTree;
  #t = 0;
  #after = 0;
  #until = 0;
  #value = 0;
  #error = 0;

  constructor(pieces: readonly Piece[], independent: boolean) {
    this.#pieces = pieces;
    this.#independent = independent;
    this.#f = this.#plain = new PieceTree(pieces, independent);
  }

  /** The integral against the sum of `strands`, over the lags above `after` at which both sides have pieces. */
  against(strands: readonly PieceTree[], t: number, after = 0): Reading {
    this.#t = t;
    this.#value = this.#error = 0;
    const height = 32 - Math.clz32(this.#pieces.length);
    for (const f of strands) {
      this.#f = f;
      this.#after = Math.max(after, f.pieces[0].from);
      this.#until = f.pieces[f.pieces.length - 1].to;
      if (this.#after < this.#until) this.#addNode(height, 0);
    }
    return { value: this.#value, error: this.#error };
  }

  #addNode(level: number, index: number): void {
    const pieces = this.#pieces;
    const first = index << level;
    if (first >= pieces.length) return;
    const end = first + (1 << level);
    const far = this.#t - pieces[first].from;
    const near = this.#t - pieces[Math.min(end, pieces.length) - 1].to;
    // A node too narrow to change the lag still counts at the range's end: the result is a limit from the left.
    if (far <= this.#after || near > this.#until) return;

    const isWhole = end <= pieces.length && near > this.#after && far <= this.#until;
    if (isWhole && isSmoothAcross(this.#f.pieces, near, far)) return this.#addRule(level, index, near, far);
    if (level === 0) return this.#addUnder(pieces[first], near, far);
    this.#addNode(level - 1, 2 * index);
    this.#addNode(level - 1, 2 * index + 1);
  }

  /** f at the Gauss points of a node, times its weights. */
  #addRule(level: number, index: number, near: number, far: number): void {
    const { pieces, carrier } = this.#f;
    const rule = carrier ? this.#ruleUnder(carrier, level, index) : this.#plain.rule(level, index);
    this.#add(rule, sample(pieces, near, far));
  }

  /** g's piece at the Gauss points of f's rules, times their weights. */
  #addUnder(piece: Piece, near: number, far: number): void {
    const lags = { from: near, to: far };
    // The lags are rounded. The piece is stretched to fit them, and keeps its area.
    const scale = widthOf(piece) / (far - near);
    const misfit = piece.misfit + EPSILON * heightOf(piece);
    this.#f.cover(Math.max(near, this.#after), Math.min(far, this.#until), (rule) => {
      placed(GAUSS_POINTS, rule.from, rule.to, lags, points);
      for (let i = 0; i < NODES; i++) points[i] = -points[i];
      legendreSums(piece.coefficients, points.reverse(), values);
      // So near t, the area that a mend stands for is in the wrong place.
      if (piece.mend) { for (let i = 0; i < NODES; i++) values[i] -= piece.mend; }
      this.#add(rule, misfit, scale);
    });
    if (far <= this.#until) this.#error += this.#slipError(piece, far);
  }

  /** The start of a piece is a rounded time, and so is its lag, which shifts a carrier's phase. */
  #slipError(piece: Piece, far: number): number {
    const { pieces, carrier } = this.#f;
    const ofLag = carrier ? Math.abs(this.#t - far - piece.from) * heightOf(piece) : 0;
    const area = ofLag + (piece.slip ?? 0);
    return area === 0 ? 0 : area * heightOf(pieces[indexAt(pieces, far)]);
  }

  /** Adds a rule applied to `values`, which run the other way in time and are off by up to `misfit`. */
  #add({ weights, mass, doubt }: Rule, misfit: number, scale = 1): void {
    let sum = 0;
    for (let i = 0; i < NODES; i++) sum += weights[i] * values[NODES - 1 - i];
    this.#value += scale * sum;
    this.#error += scale * (doubt * largest(values) + mass * misfit);
  }

  /** The rule of g(τ) times the carrier at t − τ, by the addition theorems. */
  #ruleUnder({ frequency, isSine }: Carrier, level: number, index: number): Rule {
    const [cosines, sines] = this.#wavesAt(frequency).map((tree) => tree.rule(level, index));
    const { re, im } = turnOf(frequency, this.#t);
    const [ofCosine, ofSine] = isSine ? [im, -re] : [re, im];
    for (let i = 0; i < NODES; i++) mixed[i] = ofCosine * cosines.weights[i] + ofSine * sines.weights[i];
    return { ...cosines, weights: mixed, mass: massOf(mixed) };
  }

  #wavesAt(frequency: number): readonly [PieceTree, PieceTree] {
    const tree = (isSine: boolean): PieceTree => new PieceTree(this.#pieces, this.#independent, { frequency, isSine });
    if (!this.#waves.has(frequency)) this.#waves.set(frequency, [tree(false), tree(true)]);
    return this.#waves.get(frequency)!;
  }
}

/** Writes a function at the Gauss points of [from, to] to `values`, and returns the largest misfit of those. */
function sample(pieces: readonly Piece[], from: number, to: number): number {
  let misfit = 0;
  for (let index = indexAt(pieces, to), end = NODES; end > 0; index--) {
    const piece = pieces[index];
    placed(GAUSS_POINTS, from, to, piece, points);
    let first = 0;
    if (piece.from > from) { while (first < end && points[first] < -1) first++; }
    legendreSums(piece.coefficients, points, values, first, end);
    misfit = Math.max(misfit, piece.misfit);
    end = first;
  }
  return misfit + EPSILON * largest(values);
}
