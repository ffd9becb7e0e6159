/**
 * Many pieces against many pieces, by FFT. Both sides are projected on Legendre polynomials in the cells of one even
 * grid, where their product is diagonal: ∫ Pⱼ(−x)Pₖ(x) dx = 2(−1)ᵏ/(2k + 1) if j = k, and 0 otherwise. What the
 * projections leave out is orthogonal to them, so only the product of the two remainders is lost.
 */
import { EPSILON, largest } from "../numeric/arrays.ts";
import { ConvolutionSum } from "../numeric/convolution_sum.ts";
import { GAUSS_POINTS, GAUSS_WEIGHTS, NODES } from "../numeric/legendre.ts";
import { addMomentsAt, heightOf, legendreSums, type Piece } from "../numeric/piecewise.ts";
import { SAME_TIME } from "../pieces/subject.ts";
import { placed } from "./rule.ts";

/** As many as a piece between two samples has. */
const TERMS = 10;
/** An FFT's error is about this many roundings of the product of its inputs' norms. */
const FFT_ROUNDINGS = 4;

export interface Cells {
  /** series[k][i] is the coefficient of Pₖ in cell i. */
  readonly series: Float64Array[];
  readonly misfits: Float64Array;
  readonly heights: Float64Array;
  /** The integral of the squared remainder. */
  remainder: number;
}

export interface CellSum {
  /** At the ends of the cells. */
  readonly values: Float64Array;
  /** What the pieces' own misfits and rounding may add up to. */
  readonly error: number;
  /** A bound on what the projection loses. It is 0 if the pieces of one side are the cells. */
  readonly loss: number;
}

export function convolveInCells(f: readonly Piece[], g: readonly Piece[], T: number, count: number): CellSum {
  const [a, b] = [f, g].map((pieces) => cellsOf(pieces, T, count));
  const width = T / count;
  const products = new ConvolutionSum(count);
  a.series.forEach((own, k) => products.add(own, b.series[k], width * (-1) ** k / (2 * k + 1)));
  const doubts = new ConvolutionSum(count).add(a.misfits, b.heights, width).add(a.heights, b.misfits, width);
  const rounding = FFT_ROUNDINGS * EPSILON * width * normOf(a.heights) * normOf(b.heights);
  const loss = Math.sqrt(a.remainder) * Math.sqrt(b.remainder);
  return { values: products.values(), error: largest(doubts.values()) + rounding, loss };
}

function normOf(values: Float64Array): number {
  const size = largest(values) || 1;
  return size * Math.sqrt(values.reduce((sum, value) => sum + (value / size) ** 2, 0));
}

export function cellsOf(pieces: readonly Piece[], T: number, count: number): Cells {
  const column = (): Float64Array => new Float64Array(count);
  const cells = { series: Array.from({ length: TERMS }, column), misfits: column(), heights: column(), remainder: 0 };
  for (let i = 0, first = 0; i < count; i++) {
    const from = i * T / count;
    const to = (i + 1) * T / count;
    const slack = SAME_TIME * to;
    while (first < pieces.length - 1 && pieces[first].to <= from * (1 + SAME_TIME)) first++;
    let last = first;
    while (last < pieces.length - 1 && pieces[last].to < to - slack) last++;
    const piece = pieces[first];
    const isCell = first === last && piece.from >= from - slack && piece.to <= to + slack;
    if (isCell && piece.coefficients.length <= TERMS) copy(piece, cells, i);
    else project(pieces.slice(first, last + 1), { from, to }, cells, i);
  }
  return cells;
}

function copy(piece: Piece, { series, misfits, heights }: Cells, i: number): void {
  for (let k = 0; k < piece.coefficients.length; k++) series[k][i] = piece.coefficients[k];
  misfits[i] = piece.misfit;
  heights[i] = heightOf(piece);
}

const points = new Float64Array(NODES);
const values = new Float64Array(NODES);
const fitted = new Float64Array(NODES);
const own = new Float64Array(TERMS);

function project(pieces: readonly Piece[], cell: Pick<Piece, "from" | "to">, cells: Cells, i: number): void {
  /** Fills `values`, and `points` on the cell's scale, and returns the share of the cell that the piece covers. */
  const read = (piece: Piece): number => {
    const from = Math.max(piece.from, cell.from);
    const to = Math.min(piece.to, cell.to);
    legendreSums(piece.coefficients, placed(GAUSS_POINTS, from, to, piece, points), values);
    placed(GAUSS_POINTS, from, to, cell, points);
    return (to - from) / (cell.to - cell.from);
  };
  own.fill(0);
  for (const piece of pieces) {
    const share = read(piece);
    for (let n = 0; n < NODES; n++) addMomentsAt(points[n], share * GAUSS_WEIGHTS[n] * values[n], own);
    cells.misfits[i] += share * piece.misfit;
    cells.heights[i] += share * heightOf(piece);
  }
  for (let k = 0; k < TERMS; k++) cells.series[k][i] = own[k] *= k + 0.5;
  for (const piece of pieces) {
    const half = read(piece) * (cell.to - cell.from) / 2;
    legendreSums(own, points, fitted);
    for (let n = 0; n < NODES; n++) cells.remainder += half * GAUSS_WEIGHTS[n] * (values[n] - fitted[n]) ** 2;
  }
}
