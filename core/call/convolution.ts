/** One convolution, with its arguments read and checked. */
import type { Profile } from "../inputs/profile.ts";
import type { InputModel } from "../inputs/signal.ts";
import { gainOf, type KernelModel } from "../kernels/kernel.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { areaOf } from "../numeric/piecewise.ts";
import { sizeNear } from "../numeric/transform.ts";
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

/** Below this size a transform has lost digits to underflow, or soon will. */
const UNDERFLOW = 1e-290;
/** An input up to this size leaves the product with such a transform negligible too. */
const HARMLESS_INPUT = 1e3;

/** A transform that has underflowed is rightly taken as 0, unless a large input would bring the product back. */
export function checkUnderflow(kernel: KernelModel, T: number, inputSize: () => number): void {
  const { growth } = kernel.behaviour(T);
  // A long delay makes F small, and is no matter of scale.
  const { transform } = kernel.echoes?.(T)?.[0]?.kernel ?? kernel;
  const hasUnderflowed = sizeNear(transform, growth.abscissa + (5 + growth.power) / T, 0, 1 / T) < UNDERFLOW;
  if (!hasUnderflowed || inputSize() <= HARMLESS_INPUT) return;
  const isZeroKernel = !(sizeNear(transform, Math.max(0, kernel.hints?.abscissa ?? 0) + 1, 0, 1) > 0);
  if (!isZeroKernel) throw new RangeError(`The transform F underflows on the scale of T = ${T}: rescale the problem`);
}

/** A term of a piece below this many roundings of its values is noise. */
const NOISY_TERM = 16;

/** The size that f ∗ g would have if nothing cancelled in it. */
export function bulkOf(kernel: KernelModel, { pieces, source }: Profile, T: number): number {
  const { order, coefficient } = kernel.asymptote(T);
  const impulse = order === 0 ? Math.abs(coefficient) : 0;
  const gain = Math.max(impulse, gainOf(kernel, kernel.behaviour(T).growth, T));
  const height = areaOf(pieces) / T;
  const readsDerivatives = order > 0 && !source.hasExactDerivatives;
  if (!readsDerivatives || pieces.length > 1) return gain * height;
  // A derivative may vanish only because g's higher terms have sunk into its rounding. The last term shows how near.
  const last = pieces[0].coefficients.findLast((c) => Math.abs(c) > NOISY_TERM * EPSILON * height);
  return gain * Math.abs(last ?? 0);
}
