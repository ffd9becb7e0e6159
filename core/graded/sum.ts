/**
 * The convolution on variable steps, from pieces to values: each echo of the kernel is tabulated, and meets g's
 * history.
 */
import { type Outcome, ROUNDING } from "../call/plan.ts";
import type { Profile, Reading } from "../inputs/profile.ts";
import { isGivenInTime } from "../kernels/time_domain.ts";
import { EPSILON, largest } from "../numeric/arrays.ts";
import { areaOf, type Piece, widthOf, worstOf } from "../numeric/piecewise.ts";
import { roughAt } from "../pieces/partition.ts";
import { derivativeResponseOf } from "./derivative.ts";
import { type AnyEcho, delayed } from "./echoes.ts";
import { History } from "./history.ts";
import { headWidthAt, type Response, responseOf } from "./response.ts";
import { type KernelTable, tableOf } from "./table.ts";
import { responseInTime } from "./tabulated.ts";

export interface GradedTask {
  readonly echoes: readonly AnyEcho[];
  readonly profile: Profile;
  /** Taylor terms of g to leave out, by their derivatives at 0. */
  readonly omitted: readonly Reading[];
  /** Increasing, and after 0. */
  readonly times: Float64Array;
}

export function convolveOnVariableSteps(task: GradedTask): Outcome {
  const { echoes, profile, times } = task;
  const values = new Float64Array(times.length);
  if (profile.flaw !== undefined) return { values, error: Infinity, cause: profile.flaw };

  const errors = new Float64Array(times.length);
  // The roundings of a formula are independent. The errors of an interpolant are not.
  const history = new History(profile.pieces, profile.source.isKnownEverywhere);
  const tables: KernelTable[] = [];
  for (const [kernel, own] of Map.groupBy(echoes, ({ kernel }) => kernel)) {
    const shifted = own.map(({ delay }) => times.map((t) => delayed(t, delay, profile.pieces)));
    const finest = shifted.reduce((least, lags) => Math.min(least, finestFor(profile.pieces, lags)), Infinity);
    if (finest === Infinity) continue;
    const span = shifted[0][times.length - 1];
    const respond = responseFor(task, kernel, span, finest, history, tables);
    const flaw = tables.find((table) => table.flaw !== undefined)?.flaw;
    if (flaw !== undefined) return { values: values.fill(0), error: Infinity, cause: flaw };
    own.forEach(({ weight }, i) =>
      shifted[i].forEach((t, n) => {
        if (t === 0) return;
        const { value, error } = respond(t);
        values[n] += weight * value;
        errors[n] += Math.abs(weight) * (error + EPSILON * Math.abs(value));
      })
    );
  }
  const error = largest(errors);
  return { values, error: Number.isNaN(error) ? Infinity : error, cause: causeOf(profile, tables) };
}

function finestFor(pieces: readonly Piece[], times: Float64Array): number {
  return times.reduce((least, t) => t > 0 ? Math.min(least, headWidthAt(pieces, t)) : least, Infinity);
}

/** The kernel is tabulated on [0, span], and its tables are added to `tables`. */
function responseFor(
  { profile, omitted, times }: GradedTask,
  kernel: AnyEcho["kernel"],
  span: number,
  finest: number,
  history: History,
  tables: KernelTable[],
): Response {
  const tabulate = (own: AnyEcho["kernel"], width: number): KernelTable => {
    tables.push(tableOf(own, span, width));
    return tables[tables.length - 1];
  };
  if (isGivenInTime(kernel)) return responseInTime(tabulate(kernel, finest), profile, history, times);
  const m = Math.ceil(kernel.asymptote(span).order);
  if (m <= 0) return responseOf(tabulate(kernel, finest), profile, history);
  return derivativeResponseOf({ kernel, m, T: span, finest, omitted, tabulate }, profile, history);
}

/** Pieces whose misfit is above this share of their area carry more than rounding. */
const NOISY = { input: 1e-13, kernel: 1e-11 };

function causeOf({ pieces, source }: Profile, tables: readonly KernelTable[]): string {
  const ofInput = doubtOf(pieces);
  const doubts = tables.map(({ strands }) => doubtOf(strands.flatMap(({ pieces }) => pieces)));
  const ofKernel = Math.max(0, ...doubts);
  if (ofKernel > NOISY.kernel && ofKernel > ofInput) return tables[doubts.indexOf(ofKernel)].misreading ?? ROUNDING;
  if (!source.isKnownEverywhere) return source.misreading;
  const slipped = pieces.reduce((sum, { slip = 0 }) => sum + slip, 0) / areaOf(pieces);
  if (slipped > Math.max(ofInput, NOISY.input)) return "the times of the input's jumps are rounded by that much";
  if (ofInput <= NOISY.input) return ROUNDING;
  return `${roughAt(worstOf(pieces).from)}, or noisy there`;
}

/** The area between the pieces and the function, relative to their own. */
function doubtOf(pieces: readonly Piece[]): number {
  const doubt = pieces.reduce((sum, piece) => sum + piece.misfit * widthOf(piece), 0);
  return doubt / areaOf(pieces) || 0;
}
