/** One convolution, as equal steps take it. */
import type { Settings } from "../call/settings.ts";
import type { Signal } from "../inputs/signal.ts";
import type { KernelModel } from "../kernels/kernel.ts";
import type { SingularTerm } from "./singular.ts";

export interface Task {
  readonly kernel: KernelModel;
  readonly signal: Signal;
  /** Terms that were taken out of g to leave that signal, and are convolved exactly. */
  readonly terms: readonly SingularTerm[];
  readonly settings: Settings;
  /** The Taylor terms of g below this degree are left out, as the Caputo derivative does. */
  readonly omitted: number;
  /** The values are wanted at the ends of this many equal steps. */
  readonly outputSteps: number;
  /** A size that max|y| is known to reach apart from those values. */
  readonly leastSize: number;
}
