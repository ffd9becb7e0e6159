/** f ∗ g for a kernel that is given in time. If both sides have many pieces, as samples do, no tree can merge them. */
import type { Profile } from "../inputs/profile.ts";
import { samplesProfile } from "../inputs/samples_profile.ts";
import { LIMITS } from "../limits.ts";
import { largest, nodeTime, uniformGrid } from "../numeric/arrays.ts";
import { indexAt, type Piece, valueOn } from "../numeric/piecewise.ts";
import { SAME_TIME } from "../pieces/subject.ts";
import { convolveInCells } from "./cells.ts";
import type { History } from "./history.ts";
import { type Response, responseOf } from "./response.ts";
import type { KernelTable } from "./table.ts";

/** In pairs of pieces: what one output costs in any case, what a cell costs, and what is not worth saving. */
const COST = { output: 4, cell: 2, small: 2 ** 12 };
/** The cells are good enough if the error stays within this multiple of the pieces' own, or this share of the result. */
const ALLOWED = { ofError: 5, ofSize: 1e-13 };

export function responseInTime(table: KernelTable, profile: Profile, history: History, times: Float64Array): Response {
  const f = table.strands[0].pieces;
  const T = times[times.length - 1];
  const counts = [f, profile.pieces].map((pieces) => indexAt(pieces, T * (1 - SAME_TIME)) + 1);
  const cells = Math.max(...counts);
  const pairs = times.length * (Math.min(...counts) + COST.output);
  const inCells = pairs > Math.max(COST.cell * cells, COST.small) && responseInCells(f, profile.pieces, times, cells);
  if (inCells) return inCells;
  if (times.length * Math.min(...counts) > LIMITS.pairsOfPieces) {
    throw new RangeError(
      `The kernel has ${counts[0]} pieces and the input ${counts[1]}, on no common even grid: ${times.length} ` +
        `outputs of that pass the limit of ${LIMITS.pairsOfPieces} pairs. Ask for fewer outputs`,
    );
  }
  return responseOf(table, profile, history);
}

/** Nothing if that many cells blur the result. */
function responseInCells(
  f: readonly Piece[],
  g: readonly Piece[],
  times: Float64Array,
  count: number,
): Response | false {
  const T = times[times.length - 1];
  const { values, error, loss } = convolveInCells(f, g, T, count);
  const data = new Float64Array(count + 1);
  data.set(values, 1);
  const between = samplesProfile({ times: uniformGrid(T, count), data, origin: 0 }, { T, earliest: T });
  const respond: Response = (t) => {
    const node = Math.round(t / T * count);
    if (Math.abs(t - nodeTime(node, count, T)) <= SAME_TIME * t) return { value: data[node], error: error + loss };
    const piece = between.pieces[indexAt(between.pieces, t)];
    return { value: valueOn(piece, t), error: error + loss + piece.misfit };
  };
  const allowed = Math.max(ALLOWED.ofError * error, ALLOWED.ofSize * largest(values));
  return times.every((t) => respond(t).error <= allowed) && respond;
}
