/** f ∗ g at single times, for a kernel that does not differentiate. */
import { type Profile, type Reading, valueBefore } from "../inputs/profile.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { heightOf, indexAt, type Piece, tallestOf, widthOf } from "../numeric/piecewise.ts";
import { HEAD_SHARE, MOMENTS } from "./head.ts";
import type { History } from "./history.ts";
import type { KernelTable } from "./table.ts";

export type Response = (t: number) => Reading;

export function responseOf(table: KernelTable, profile: Profile, history: History): Response {
  return (t) => {
    const { value, error } = history.against(table.strands, t);
    const missed = headError(table, profile.pieces, t);
    if (table.impulse === 0) return { value, error: error + missed };
    const now = valueBefore(profile, t);
    const own = table.impulse * now.value;
    const ownError = Math.abs(table.impulse) * now.error + EPSILON * Math.abs(own);
    return { value: value + own, error: error + missed + ownError };
  };
}

/** How g looks just before t: the scale on which it varies, and how long ago it last broke. */
function outlookAt(pieces: readonly Piece[], t: number): { piece: Piece; scale: number; clear: number } {
  const index = indexAt(pieces, t);
  const piece = pieces[index];
  if (!piece.joined || index === 0) return { piece, scale: widthOf(piece), clear: t - piece.from };
  const scale = Math.min(widthOf(piece), widthOf(pieces[index - 1]));
  return { piece, scale, clear: t - pieces[index - 1].from };
}

/** The width of a kernel's head that serves the output at t to rounding. */
export function headWidthAt(pieces: readonly Piece[], t: number): number {
  const { scale, clear } = outlookAt(pieces, t);
  return Math.min(HEAD_SHARE * scale, clear / 2);
}

/** What the kernel's head may miss at t. That is next to nothing, unless F cannot be evaluated high enough. */
export function headError({ head }: KernelTable, pieces: readonly Piece[], t: number): number {
  if (!head) return 0;
  const { piece, scale, clear } = outlookAt(pieces, t);
  const mass = heightOf(head) * head.to;
  if (head.to <= clear) return mass * heightOf(piece) * Math.min(1, head.to / scale) ** MOMENTS;
  const covered = pieces.slice(indexAt(pieces, t - head.to), indexAt(pieces, t) + 1);
  return mass * tallestOf(covered);
}
