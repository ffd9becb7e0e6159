/** One convolution, with its arguments read and checked. */
import type { Profile } from "../inputs/profile.ts";
import type { InputModel } from "../inputs/signal.ts";
import { gainOf, type KernelModel } from "../kernels/kernel.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { heightOf } from "../numeric/piecewise.ts";
import type { Settings } from "./settings.ts";

export interface Convolution<Kernel = KernelModel> {
  readonly kernel: Kernel;
  readonly input: InputModel;
  /** What errors call the input. */
  readonly name: string;
  readonly settings: Settings;
  /** The Taylor terms of g below this degree are left out, as the Caputo derivative does. */
  readonly omitted: number;
}

export function noTaylorTerm(order: number): RangeError {
  return new RangeError(`This Caputo derivative needs derivative ${order} of g at t = 0: it is not finite there`);
}

/** A term of a piece below this many roundings of its values is noise. */
const NOISY_TERM = 16;

/** The size that f ∗ g would have if nothing cancelled in it. */
export function bulkOf(kernel: KernelModel, { pieces, source }: Profile, T: number): number {
  const { order, coefficient } = kernel.asymptote(T);
  const impulse = order === 0 ? Math.abs(coefficient) : 0;
  const gain = Math.max(impulse, gainOf(kernel, kernel.behaviour(T).growth, T));
  const height = pieces.reduce((sum, piece) => sum + heightOf(piece) * (piece.to - piece.from) / T, 0);
  const readsDerivatives = order > 0 && !source.hasExactDerivatives;
  if (!readsDerivatives || pieces.length > 1) return gain * height;
  // A derivative may vanish only because g's higher terms have sunk into its rounding. The last term shows how near.
  const last = pieces[0].coefficients.findLast((c) => Math.abs(c) > NOISY_TERM * EPSILON * height);
  return gain * Math.abs(last ?? 0);
}
