/** A kernel as pieces in time, whether it was given so or by its transform. */
import type { Profile, Reading } from "../inputs/profile.ts";
import { findRinging, type Wave } from "../inversion/envelopes.ts";
import { type InTime, inverseInTime, shortestTime } from "../inversion/in_time.ts";
import { inversionLimit } from "../inversion/limit.ts";
import { integrated } from "../kernels/derived.ts";
import type { KernelModel } from "../kernels/kernel.ts";
import { isGivenInTime, type TimeKernel } from "../kernels/time_domain.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { gamma } from "../numeric/gamma.ts";
import type { Piece } from "../numeric/piecewise.ts";
import { headOf, MOMENTS } from "./head.ts";
import { octavesOf } from "./octaves.ts";
import { PieceTree } from "./tree.ts";

/** f = impulse·δ + Σ strands, on [0, T]. */
export interface KernelTable {
  readonly impulse: number;
  /** The first starts at 0. A kernel that is only an impulse has none. */
  readonly strands: readonly PieceTree[];
  /** A first piece that only has the moments of f. Its partner must be smooth across it, and vary on a longer scale. */
  readonly head?: Piece;
  /** Why the pieces do not stand for f, if they do not. */
  readonly flaw?: string;
  /** What to tell the user if their misfit is too large. */
  readonly misreading?: string;
}

/** The head is at most `finest` wide, if F can be evaluated at frequencies that high. */
export function tableOf(kernel: KernelModel | TimeKernel, T: number, finest: number): KernelTable {
  return isGivenInTime(kernel) ? tableOfProfile(kernel.profile(T, finest)) : tableOfTransform(kernel, T, finest);
}

function tableOfProfile({ pieces, flaw, source }: Profile): KernelTable {
  return {
    impulse: 0,
    strands: [new PieceTree(pieces, source.isKnownEverywhere)],
    flaw,
    misreading: `the ${source.isKnownEverywhere ? "values" : "samples"} of the kernel do not determine it that well`,
  };
}

function tableOfTransform(kernel: KernelModel, T: number, finest: number): KernelTable {
  const { order, coefficient } = kernel.asymptote(T);
  const impulse = order === 0 ? coefficient : 0;
  if (isLocal(kernel)) return { impulse, strands: [] };
  const { hiddenDelay } = kernel.behaviour(T);
  if (hiddenDelay !== undefined) {
    const flaw = `variable steps need the kernel's jumps, and F hides a delay from them: ${hiddenDelay}`;
    return { impulse, strands: [], flaw };
  }

  const stages = stagesOf(kernel, T);
  const firstEnd = stages[1]?.from ?? T;
  const wanted = Math.min(finest, firstEnd / 2);
  const width = Math.min(Math.max(wanted, shortestTimeOf(kernel, wanted, T)), firstEnd / 2);
  const integrals = Array.from(
    { length: MOMENTS },
    (_, j) => readingOf(integralInTime(kernel, j + 1, T, width), width),
  );
  const head = headOf(integrals, impulse, width);

  const strands = stages.flatMap(({ from, waves }, i) => {
    const to = stages[i + 1]?.from ?? T;
    if (i > 0) return waves.flatMap((wave) => strandsOf(wave, from, to));
    return [new PieceTree([head, ...octavesOf(waves[0].cosine, width, to)], false)];
  });
  return { impulse, strands, head, misreading: inversionLimit(kernel.behaviour(T), T) };
}

/** The kernel integrated m times, for the times up to `until`. */
export function integralInTime(kernel: KernelModel, m: number, T: number, until: number = T): InTime {
  if (kernel.exponent !== undefined) return powerInTime(kernel.exponent + m);
  return inverseInTime((m > 0 ? integrated(kernel, m) : kernel).transform, kernel.behaviour(T), until);
}

export function readingOf(f: InTime, t: number): Reading {
  const [value, error] = f.at(t);
  return { value, error };
}

/** Whether the kernel is the identity or a derivative of whole order, and so vanishes after t = 0. */
function isLocal({ exponent }: KernelModel): boolean {
  return exponent !== undefined && exponent <= 0 && Number.isInteger(exponent);
}

function shortestTimeOf(kernel: KernelModel, wanted: number, T: number): number {
  return kernel.exponent === undefined ? shortestTime(kernel.transform, kernel.behaviour(T), wanted, T) : 0;
}

/** The kernel itself at first, then its numerical envelopes, then any that it knows in closed form. */
function stagesOf(kernel: KernelModel, T: number): { from: number; waves: readonly Wave[] }[] {
  const known = kernel.ringing && kernel.ringing.from < T ? kernel.ringing : undefined;
  const end = known?.from ?? T;
  const found = findRinging(kernel.transform, kernel.behaviour(T), end);
  const cosine = integralInTime(kernel, 0, T, found?.from ?? end);
  return [{ from: 0, waves: [{ frequency: 0, cosine }] }, ...[found, known].filter((stage) => stage !== undefined)];
}

function strandsOf({ frequency, cosine, sine }: Wave, from: number, to: number): PieceTree[] {
  if (!sine) return [new PieceTree(octavesOf(cosine, from, to), false)];
  return [cosine, sine].map((envelope) =>
    new PieceTree(octavesOf(envelope, from, to), true, { frequency, isSine: envelope === sine })
  );
}

/** t^(α−1)/Γ(α). The power comes in two halves, which overflow later than the whole. */
function powerInTime(alpha: number): InTime {
  const divisor = alpha <= 0 && Number.isInteger(alpha) ? Infinity : gamma(alpha);
  // The time is rounded, and the power magnifies that.
  const rounding = EPSILON * (2 + Math.abs(alpha - 1) / 2);
  return {
    at(t) {
      const half = t ** (alpha / 2);
      const value = half / divisor * (half / t);
      return [value, rounding * Math.abs(value)];
    },
    bandwidthAt: () => 0,
  };
}
