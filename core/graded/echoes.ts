/** Delays are exact: each echo of a kernel meets g at an earlier time. */
import { type Echo, echoesOf, type KernelModel, timeSince } from "../kernels/kernel.ts";
import { isGivenInTime, type TimeKernel } from "../kernels/time_domain.ts";
import { indexAt, type Piece } from "../numeric/piecewise.ts";
import { SAME_TIME } from "../pieces/subject.ts";

export interface AnyEcho extends Omit<Echo, "kernel"> {
  readonly kernel: KernelModel | TimeKernel;
}

/** The delays of a kernel given in time are among its pieces. */
export function anyEchoesOf(kernel: KernelModel | TimeKernel, T: number): readonly AnyEcho[] {
  return isGivenInTime(kernel) ? [{ delay: 0, weight: 1, kernel }] : echoesOf(kernel, T);
}

/** t − delay. Within rounding after 0 or after a break of g it is meant to be there, and belongs to the left. */
export function delayed(t: number, delay: number, pieces: readonly Piece[]): number {
  const time = timeSince(delay, t);
  if (time === 0) return 0;
  const index = indexAt(pieces, time - SAME_TIME * t);
  const next = pieces[index + 1];
  return next && !next.joined && next.from <= time + SAME_TIME * t ? next.from : time;
}

/** The earliest time after 0 at which an output asks for g, or T if none does. */
export function earliestLag(echoes: readonly AnyEcho[], times: Float64Array, T: number): number {
  const lagOf = (delay: number): number => (times.find((t) => timeSince(delay, t) > 0) ?? Infinity) - delay;
  return echoes.reduce((least, { delay }) => Math.min(least, lagOf(delay)), T);
}
