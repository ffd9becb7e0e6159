/** A kernel of either sort, made ready for marching. */
import { tableOf } from "../graded/table.ts";
import { PieceTree } from "../graded/tree.ts";
import { echoesOf, type KernelModel } from "../kernels/kernel.ts";
import { type Piece, widthOf } from "../numeric/piecewise.ts";
import { breaksOf } from "../pieces/partition.ts";
import { unsolvable } from "./frame.ts";
import type { Return } from "./repeats.ts";
import type { TabulatedKernel } from "./table_memory.ts";

export interface MarchingKernel extends TabulatedKernel {
  readonly returns: readonly Return[];
  /** Functions of time whose pulses the solution may share. */
  readonly guides: readonly (readonly Piece[])[];
}

/** A delayed kernel is never asked for a lag much below the rounding of its delay. */
const FINEST_OF_DELAY = 1e-17;

/** `finest` is a lag shorter than any step. */
export function tabulateTransform(kernel: KernelModel, T: number, finest: number): MarchingKernel {
  const all = echoesOf(kernel, T);
  const groups = [...Map.groupBy(all.filter(({ delay }) => delay < T), (echo) => echo.kernel)].map(([own, echoes]) => {
    const { delay } = echoes[0];
    const { order } = own.asymptote(T - delay);
    if (!(order <= 0)) {
      throw new RangeError(
        "With a nonlinearity, the transform F must be bounded for large s: this kernel differentiates",
      );
    }
    const table = tableOf(own, T - delay, Math.max(finest, FINEST_OF_DELAY * delay));
    if (table.flaw !== undefined) throw unsolvable(table.flaw);
    return { echoes, order, table };
  });
  const returns = groups.flatMap(({ echoes, order }) =>
    echoes.flatMap(({ delay }) => delay > 0 ? [{ lag: delay, smoothing: -order || 0 }] : [])
  );
  return {
    echoes: groups.flatMap(({ echoes, table }) => echoes.map(({ delay, weight }) => ({ delay, weight, table }))),
    returns,
    repeats: [...new Set(returns.map(({ lag }) => lag))],
    guides: [],
  };
}

/** A piece this much narrower than its distance from 0, and narrower than its neighbours, lies on a pulse. */
const PULSE = { width: 1 / 64, most: 16 };

/** A break of the kernel makes the solution's breaks return `smoothing` derivatives smoother, at least. */
export function tabulatePieces(pieces: readonly Piece[], areIndependent: boolean, smoothing: number): MarchingKernel {
  const breaks = breaksOf(pieces);
  const isPulse = (piece: Piece, i: number): boolean =>
    widthOf(piece) < PULSE.width * piece.from && widthOf(piece) < widthOf(pieces[i - 1]) &&
    widthOf(piece) <= widthOf(pieces[i + 1] ?? piece);
  const pulses = pieces.filter(isPulse).sort((a, b) => widthOf(a) - widthOf(b)).slice(0, PULSE.most);
  return {
    echoes: [{ delay: 0, weight: 1, table: { impulse: 0, strands: [new PieceTree(pieces, areIndependent)] } }],
    returns: breaks.map((lag) => ({ lag, smoothing })),
    repeats: pulses.map(({ from }) => from),
    guides: [pieces],
  };
}
