/** What the choice of grids needs to know of the kernel. */
import { type Behaviour, type Resonance, ringingAbove } from "../inversion/behaviour.ts";
import { inversionLimit } from "../inversion/limit.ts";
import { gainOf, type KernelModel } from "../kernels/kernel.ts";
import { lazy } from "../lazy.ts";
import { LIMITS } from "../limits.ts";
import { EPSILON } from "../numeric/arrays.ts";
import type { Growth } from "../quadrature/contour.ts";

/** One kernel on a grid of outputs, or a family of kernels at T. */
export interface Operator {
  readonly growth: Growth;
  /** The relative rounding error of the quadrature's arithmetic. */
  readonly rounding: number;
  /** Every grid must have a multiple of this many steps. */
  readonly outputSteps: number;
  /** Refinement goes past this many steps only when success is in sight, and never past `mostSteps`. */
  readonly cheapSteps: number;
  readonly mostSteps: number;
  /** How the kernel rings above a frequency. */
  ringing(above: number): Resonance | undefined;
  /** About how large a result an input of size 1 gives. */
  gain(): number;
  /** What keeps the correction from being more exact. */
  inversionLimit(): string;
}

/** A pass of this many steps takes a fraction of a second. */
const CHEAP_STEPS = 2 ** 16;

export function operatorOf(kernel: KernelModel, behaviour: Behaviour, T: number, outputSteps: number): Operator {
  const { growth, resonances } = behaviour;
  return {
    growth,
    rounding: EPSILON,
    outputSteps,
    cheapSteps: Math.max(CHEAP_STEPS, outputSteps),
    mostSteps: LIMITS.steps,
    ringing: (above) => ringingAbove(resonances, above),
    inversionLimit: () => inversionLimit(behaviour, T),
    gain: lazy(() => gainOf(kernel, growth, T)),
  };
}
