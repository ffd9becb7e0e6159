/** Functions of time as polynomial pieces of any width: the form in which variable steps read inputs and kernels. */
import { largest, zeros } from "./arrays.ts";
import { GAUSS_POINTS, legendreCoefficient, NODES } from "./legendre.ts";

export interface Piece {
  readonly from: number;
  readonly to: number;
  /** Of the Legendre polynomials on [from, to], at most NODES of them. */
  readonly coefficients: Float64Array;
  /** About how far the polynomial may be from the function. */
  readonly misfit: number;
  /** Whether the function passes smoothly from the piece before into this one, so that one polynomial may span both. */
  readonly joined: boolean;
  /** If it starts with a jump at a rounded time, the area that this may misplace. */
  readonly slip?: number;
  /** A constant that was added to make good that area. The slips that remain are a common drift, and do not add up. */
  readonly mend?: number;
}

/** Pₙ₊₁ = RISE[n]·x·Pₙ − FALL[n]·Pₙ₋₁ */
export const RISE: Float64Array = Float64Array.from({ length: NODES + 1 }, (_, n) => (2 * n + 1) / (n + 1));
export const FALL: Float64Array = Float64Array.from({ length: NODES + 1 }, (_, n) => n / (n + 1));

/** A series has converged as far as this many last coefficients show. Fewer could be small by accident. */
const TAIL = 4;

/** Σ cₙPₙ(x), by Clenshaw's recurrence. */
export function legendreSum(c: Float64Array, x: number): number {
  let current = 0, later = 0;
  for (let n = c.length - 1; n >= 0; n--) {
    const next = RISE[n] * x * current + (c[n] - FALL[n + 1] * later);
    later = current;
    current = next;
  }
  return current;
}

/** The same at x[first … end − 1]. Four points go together, since one recurrence leaves a CPU idle. */
export function legendreSums(c: Float64Array, x: Float64Array, out: Float64Array, first = 0, end = x.length): void {
  let i = first;
  for (; i + 4 <= end; i += 4) {
    const x0 = x[i], x1 = x[i + 1], x2 = x[i + 2], x3 = x[i + 3];
    let a0 = 0, a1 = 0, a2 = 0, a3 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0;
    for (let n = c.length - 1; n >= 0; n--) {
      const rise = RISE[n], fall = FALL[n + 1], term = c[n];
      const n0 = rise * x0 * a0 + (term - fall * b0), n1 = rise * x1 * a1 + (term - fall * b1);
      const n2 = rise * x2 * a2 + (term - fall * b2), n3 = rise * x3 * a3 + (term - fall * b3);
      b0 = a0, b1 = a1, b2 = a2, b3 = a3;
      a0 = n0, a1 = n1, a2 = n2, a3 = n3;
    }
    out[i] = a0, out[i + 1] = a1, out[i + 2] = a2, out[i + 3] = a3;
  }
  for (; i < end; i++) out[i] = legendreSum(c, x[i]);
}

/** Adds weight·Pₙ(x) to each out[n]. */
export function addMomentsAt(x: number, weight: number, out: Float64Array): void {
  let current = weight, before = 0;
  for (let n = 0; n < out.length; n++) {
    out[n] += current;
    const next = RISE[n] * x * current - FALL[n] * before;
    before = current;
    current = next;
  }
}

export function widthOf({ from, to }: Pick<Piece, "from" | "to">): number {
  return to - from;
}

export function valueOn(piece: Piece, t: number): number {
  return legendreSum(piece.coefficients, 2 * (t - piece.from) / widthOf(piece) - 1);
}

export function integralOf(piece: Piece): number {
  return piece.coefficients[0] * widthOf(piece);
}

/** A bound on the piece's values. */
export function heightOf({ coefficients }: Piece): number {
  let height = 0;
  for (let n = 0; n < coefficients.length; n++) height += Math.abs(coefficients[n]);
  return height;
}

export function tallestOf(pieces: readonly Piece[]): number {
  return pieces.reduce((most, piece) => Math.max(most, heightOf(piece)), 0);
}

/** A bound on the integral of their absolute value. */
export function areaOf(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, piece) => sum + heightOf(piece) * widthOf(piece), 0);
}

/** The one with the largest area between it and the function. */
export function worstOf(pieces: readonly Piece[]): Piece {
  return pieces.reduce((a, b) => b.misfit * widthOf(b) > a.misfit * widthOf(a) ? b : a);
}

/** Gauss point i of [from, to]. */
export function nodeOf(from: number, to: number, i: number): number {
  return from + (to - from) * (1 + GAUSS_POINTS[i]) / 2;
}

/** The index of the piece with from < t ≤ to, or of the nearest one. */
export function indexAt(pieces: readonly Piece[], t: number): number {
  let low = 0, high = pieces.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (pieces[middle].to < t) low = middle + 1;
    else high = middle;
  }
  return low;
}

const series = new Float64Array(NODES);

/** The piece with these values at its Gauss points, less the terms that are only noise. */
export function pieceThrough(from: number, to: number, values: Float64Array, joined = true): Piece {
  for (let n = 0; n < NODES; n++) series[n] = legendreCoefficient(values, n);
  const misfit = largest(series, NODES - TAIL);
  let terms = NODES;
  while (terms > 1 && Math.abs(series[terms - 1]) <= misfit) terms--;
  // Where the series is still falling, its tail is signal, and worth keeping.
  if (terms === NODES - TAIL) terms = NODES;
  const coefficients = zeros(terms);
  for (let n = 0; n < terms; n++) coefficients[n] = series[n];
  return { from, to, coefficients, misfit, joined };
}

/** The piece that interpolates a function. */
export function pieceOf(value: (t: number) => number, from: number, to: number, joined = true): Piece {
  const values = zeros(NODES);
  for (let i = 0; i < NODES; i++) values[i] = value(nodeOf(from, to, i));
  return pieceThrough(from, to, values, joined);
}

/** The piece without its last terms, as far as they are below `noise`. Derivatives would magnify them. */
export function trimmed(piece: Piece, noise: number): Piece {
  const last = piece.coefficients.findLastIndex((c) => Math.abs(c) > noise);
  return { ...piece, coefficients: piece.coefficients.subarray(0, Math.max(last, 0) + 1) };
}

export function derivativeOf(piece: Piece): Piece {
  const { coefficients: c } = piece;
  const scale = 2 / widthOf(piece);
  const slopes = zeros(Math.max(1, c.length - 1));
  // The coefficient of Pₙ is (2n + 1)(cₙ₊₁ + cₙ₊₃ + …).
  const sums = [0, 0];
  for (let n = c.length - 2; n >= 0; n--) {
    sums[n & 1] += c[n + 1];
    slopes[n] = (2 * n + 1) * scale * sums[n & 1];
  }
  // The first term that is missing, Pₙ, has the slope n(n + 1)/2 at the ends.
  const magnification = scale * c.length * (c.length + 1) / 2;
  return { ...piece, coefficients: slopes, misfit: magnification * piece.misfit };
}

/** The piece and its first `order` derivatives. */
export function derivativesUpTo(order: number, piece: Piece): Piece[] {
  const all = [piece];
  while (all.length <= order) all.push(derivativeOf(all[all.length - 1]));
  return all;
}

/** No more pieces than this lie under an interval that is no longer than any of them, ends included. */
const MOST_SPANNED = 3;

/** Whether one polynomial follows the function on [from, to]: no break lies inside, and no piece there is shorter. */
export function isSmoothAcross(pieces: readonly Piece[], from: number, to: number): boolean {
  const last = indexAt(pieces, to);
  if (to > pieces[last].to) return false;
  if (pieces[last].from <= from) return true;
  for (let i = last; i >= 0 && i > last - MOST_SPANNED && widthOf(pieces[i]) >= to - from; i--) {
    if (pieces[i].from <= from) return true;
    if (!pieces[i].joined) return false;
  }
  return false;
}
