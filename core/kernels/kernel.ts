/** What a kernel is, to users and to the quadrature. */
import type { Program } from "../expression/program.ts";
import type { Asymptote } from "../inversion/asymptote.ts";
import type { Behaviour, Hints } from "../inversion/behaviour.ts";
import type { Ringing } from "../inversion/envelopes.ts";
import { EPSILON } from "../numeric/arrays.ts";
import type { DampedPolynomial } from "../numeric/damped_polynomial.ts";
import { sizeNear, type Transform } from "../numeric/transform.ts";
import type { Growth } from "../quadrature/contour.ts";
import { Registry } from "../registry.ts";

/**
 * A convolution kernel f, known by its Laplace transform F or in time. It comes from {@link exponential},
 * {@link fractional}, {@link besselJ}, {@link laplace} or {@link timeDomain}.
 *
 * @example
 * ```ts
 * import { besselJ, type Kernel } from "@hermite/cq";
 * import { equal } from "node:assert/strict";
 *
 * const kernel: Kernel = besselJ(0, 100);
 * equal(kernel.name, "besselJ(0, 100)");
 * ```
 */
export interface Kernel {
  /** The call that made it. */
  readonly name: string;
}

/** (f ∗ φ)(t) in closed form, or NaN at a time that the closed form does not cover. */
export type ClosedForm = (t: number) => number;

/** weight · kernel(t − delay). The kernel has no delay of its own, and may be shared with other echoes. */
export interface Echo {
  readonly delay: number;
  readonly weight: number;
  readonly kernel: KernelModel;
}

/** A time this close to a delay, relatively, was meant to be on it. */
const ON_DELAY = 16 * EPSILON;

/** How long an echo has lasted at t: 0 until it starts, and at the very delay, where results take their left limit. */
export function timeSince(delay: number, t: number): number {
  return t - delay > ON_DELAY * delay ? t - delay : 0;
}

export interface KernelModel {
  readonly transform: Transform;
  /** Set if F is s^(−exponent) exactly, so that kernels derived from it can keep their closed forms. */
  readonly exponent?: number;
  /** Kept for the kernels derived from this one. */
  readonly hints?: Hints;
  behaviour(T: number): Behaviour;
  asymptote(T: number): Asymptote;
  /** Its envelopes at late times, if it knows them in closed form. */
  readonly ringing?: Ringing;
  /** A kernel without one, or one that returns nothing for this φ, is inverted numerically. */
  closedForm?(phi: DampedPolynomial, T: number): ClosedForm | undefined;
  /** The kernel up to T as a sum of echoes, by increasing delay. Nothing if it has no delay that can be read. */
  echoes?(T: number): readonly Echo[] | undefined;
  /** The kernel with a formula made from this one's, so that it has echoes too. Nothing if this one has no delay. */
  rewritten?(rewrite: (program: Program) => Program): KernelModel | undefined;
}

export const kernels: Registry<Kernel, KernelModel> = new Registry(
  "The kernel must come from exponential, fractional, besselJ, laplace or timeDomain",
);

/** |F| at about the scale of T. A kernel that grows like a high power is judged further right, where F is smaller. */
export function gainOf({ transform }: KernelModel, { abscissa, power }: Growth, T: number): number {
  return sizeNear(transform, abscissa + (1 + power) / T, 2 * (1 + power) / T, 0.5 / T);
}

/** A kernel without delays is its own echo. */
export function echoesOf(kernel: KernelModel, T: number): readonly Echo[] {
  return kernel.echoes?.(T) ?? [{ delay: 0, weight: 1, kernel }];
}

/** The highest power of s in F, behind a delay or not: how often the kernel differentiates. */
export function highestOrder(kernel: KernelModel, T: number): number {
  const parts = echoesOf(kernel, T).map((echo) => echo.kernel);
  return Math.max(...[...new Set(parts)].map((part) => part.asymptote(T).order));
}

/** How many of these increasing times come before the kernel's first echo, or on it. */
export function silentCount(kernel: KernelModel, times: Float64Array, T: number): number {
  const echoes = kernel.echoes?.(T);
  if (!echoes) return 0;
  const heard = echoes.length === 0 ? -1 : times.findIndex((t) => timeSince(echoes[0].delay, t) > 0);
  return heard < 0 ? times.length : heard;
}
