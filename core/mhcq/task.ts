/** One convolution, as equal steps take it. */
import type { Settings } from "../call/settings.ts";
import type { Signal } from "../inputs/signal.ts";
import type { KernelModel } from "../kernels/kernel.ts";
import type { Peeled } from "./singular.ts";

export interface Task {
  readonly kernel: KernelModel;
  readonly signal: Signal;
  /** If that signal is what is left of a rough g, the terms that were taken out. They are convolved exactly. */
  readonly peeled?: Peeled;
  readonly settings: Settings;
  /** The Taylor terms of g below this degree are left out, as the Caputo derivative does. */
  readonly omitted: number;
  /** The values are wanted at the ends of this many equal steps. */
  readonly outputSteps: number;
  /** A size that max|y| is known to reach apart from those values. */
  readonly leastSize: number;
}
