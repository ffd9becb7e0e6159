/**
 * A linear equation on a long record with detail all along it. Variable steps gain nothing there, so it is collocated
 * at a few Radau points in each cell of one even grid, which makes a block Toeplitz system.
 */
import { type Cells, cellsOf } from "../graded/cells.ts";
import { EPSILON, largest } from "../numeric/arrays.ts";
import { gaussRule } from "../numeric/legendre.ts";
import { type Piece, widthOf } from "../numeric/piecewise.ts";
import { breaksOf } from "../pieces/partition.ts";
import { SAME_TIME } from "../pieces/subject.ts";
import { inverse } from "./lu.ts";
import type { Solution } from "./request.ts";
import { legendre, radauShares } from "./stages.ts";
import { solveToeplitz } from "./toeplitz.ts";

/** Of the result and of the solution it is compared with. Their orders are 7 and 5, or 4 and 3 in the first kind. */
const STAGES = { fine: 4, rough: 3 };
/** Marching over this many merged pieces takes about as long as the cells of a long record. */
const FEW_PIECES = 64;
/** No piece but the last may be narrower than this share of a cell. */
const NARROWEST = 0.5;
/** The FFTs leave about this many roundings of the largest value. */
const ROUNDINGS = 16;

/** One side of the equation: its pieces as they came, and as a march would take them. */
export interface Side {
  readonly own: readonly Piece[];
  readonly merged: readonly Piece[];
}

/** Whether one side is samples, there is much to follow, and the cells of those samples follow both sides. */
export function isLongRecord(f: Side, a: Side, T: number): boolean {
  const cell = T / Math.max(f.own.length, a.own.length);
  const suitsCells = ({ own, merged }: Side): boolean =>
    breaksOf(merged).length === 0 && own.every((piece) => piece.to === T || widthOf(piece) >= NARROWEST * cell);
  const hasSamples = f.own !== f.merged || a.own !== a.merged;
  return hasSamples && f.merged.length + a.merged.length > FEW_PIECES && suitsCells(f) && suitsCells(a);
}

export function solveOnRecord(kind: 1 | 2, f: Side, a: Side, times: Float64Array, T: number): Solution {
  const count = Math.max(f.own.length, a.own.length);
  const problem = { kind, f: cellsOf(f.own, T, count), a: cellsOf(a.own, T, count), h: T / count };
  const values = valuesAt(collocate(problem, STAGES.fine), times, problem.h);
  // The rough solution also takes both sides to the edge of their errors.
  for (const { series: [levels], misfits } of [problem.f, problem.a]) {
    misfits.forEach((misfit, j) => levels[j] += misfit);
  }
  const rough = valuesAt(collocate(problem, STAGES.rough), times, problem.h);
  const rounding = ROUNDINGS * EPSILON * largest(values);
  const errors = values.map((value, n) => Math.abs(value - rough[n]) + rounding);
  return { values: [values], errors, peak: 0, noise: largest(errors) };
}

interface Problem {
  readonly kind: 1 | 2;
  readonly f: Cells;
  readonly a: Cells;
  readonly h: number;
}

/** u at each stage of every cell. */
function collocate({ kind, f, a, h }: Problem, stages: number): Float64Array[] {
  const shares = radauShares(stages);
  const weights = Array.from(shares).flatMap((share) => Array.from(shares, (_, n) => weightsOf(f, share, shares, n)));
  const sign = kind === 1 ? h : -h;
  const first = Float64Array.from(weights, (own, k) => sign * own[0] + (kind === 2 && k % (stages + 1) === 0 ? 1 : 0));
  const solver = inverse(first, stages);
  const row = (s: number, scale: number): Float64Array =>
    solver.slice(s * stages, (s + 1) * stages).map((x) => scale * x);

  const blocks = weights.map((_, k) =>
    combined(row(Math.floor(k / stages), sign), weights.filter((_, i) => i % stages === k % stages))
  );
  const ofA = Array.from(shares, (share) => combined(a.series.map((_, q) => legendre(q, 2 * share - 1)), a.series));
  const u = Array.from(shares, (_, s) => combined(row(s, 1), ofA));
  solveToeplitz(blocks, u);
  return u;
}

/** Σ factors[i]·columns[i], added to `sum` from the place `shift` on. */
function combined(
  factors: ArrayLike<number>,
  columns: readonly Float64Array[],
  sum: Float64Array = new Float64Array(columns[0].length),
  shift = 0,
): Float64Array {
  columns.forEach((column, i) => {
    const factor = factors[i];
    for (let j = shift; j < sum.length; j++) sum[j] += factor * column[j - shift];
  });
  return sum;
}

/** These points integrate a cell of f against a polynomial through the stages. */
const GAUSS = gaussRule(8);

/** For each k, ∫₀¹ f(k + share − x)·ℓₙ(x) dx in units of a cell. The lags below k lie in the cell before. */
function weightsOf(f: Cells, share: number, shares: Float64Array, n: number): Float64Array {
  const integrals = (from: number, to: number, start: number): number[] =>
    f.series.map((_, q) =>
      GAUSS.points.reduce((sum, point, i) => {
        const x = from + (to - from) * (1 + point) / 2;
        return sum + (to - from) / 2 * GAUSS.weights[i] * legendre(q, 2 * (start - x) - 1) * lagrange(shares, n, x);
      }, 0)
    );
  return combined(integrals(share, 1, 1 + share), f.series, combined(integrals(0, share, share), f.series), 1);
}

function lagrange(nodes: Float64Array, n: number, x: number): number {
  return nodes.reduce((product, node, i) => i === n ? product : product * (x - node) / (nodes[n] - node), 1);
}

/** An output within this share of a cell after its end still belongs to it. */
const AT_END = 1e-9;

/** Within a cell, the polynomial through its stages and the end of the cell before. */
function valuesAt(u: readonly Float64Array[], times: Float64Array, h: number): Float64Array {
  const shares = radauShares(u.length);
  const nodes = Float64Array.of(0, ...shares);
  const ends = u[u.length - 1];
  return times.map((t) => {
    const j = Math.min(ends.length - 1, Math.max(0, Math.ceil(t / h - AT_END) - 1));
    const x = t / h - j;
    if (Math.abs(1 - x) <= SAME_TIME * (j + 1)) return ends[j];
    if (j === 0) return u.reduce((sum, stage, n) => sum + stage[0] * lagrange(shares, n, x), 0);
    return u.reduce((sum, stage, n) => sum + stage[j] * lagrange(nodes, n + 1, x), ends[j - 1] * lagrange(nodes, 0, x));
  });
}
