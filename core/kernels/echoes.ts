/** A kernel with delays as a sum of ordinary kernels, each shifted in time. */
import { degreeOf, keyOf, type Sum } from "../delays/algebra.ts";
import { programOf } from "../delays/emit.ts";
import { expandInDelays } from "../delays/expand.ts";
import type { Separated } from "../delays/separate.ts";
import { leadOf, NoSeries, type Series } from "../delays/series.ts";
import { compileComplex } from "../expression/complex.ts";
import { explained, type Hints } from "../inversion/behaviour.ts";
import { lazy } from "../lazy.ts";
import { leastDamping } from "./cancellation.ts";
import { damped, restOf } from "./damping.ts";
import { fromTransform, remembering } from "./derived.ts";
import { powerKernel } from "./fractional.ts";
import type { Echo, KernelModel } from "./kernel.ts";

/** A formula with delays: with them apart, and as a kernel that knows nothing of them. */
export interface DelayedFormula extends Separated {
  readonly whole: KernelModel;
}

export interface Echoes {
  /** By increasing delay. Some may come after T. */
  readonly echoes: readonly Echo[];
  /** Whether they add up to the kernel for all time. */
  readonly isComplete: boolean;
}

export const IN_FUNCTION = "it lies inside a function that does not split into delayed terms";
const ADVANCE = "its factors hold an advance";

/** If the formula has no expansion in causal kernels, the reason. Its delays then stay hidden, like those of a function. */
export function findEchoes(source: DelayedFormula, T: number): Echoes | string {
  const series = seriesOf(source, T);
  if (typeof series === "string") return series;
  if (leadOf(series) < 0) return ADVANCE;
  const plain = echoesOf(series, source.whole.hints);
  const heard = plain.filter(({ delay }) => delay < T);
  // An exponential that the series took for a delay may only have made up for one hidden in a special function.
  if (heard.length > 0 && heard[0].kernel.asymptote(T).order === Infinity) return ADVANCE;

  const damping = leastDamping(heard, source.whole, T);
  if (heard.length === 0 || damping.rate === 0 && !series.isPruned) {
    return { echoes: plain, isComplete: series.horizon === Infinity };
  }
  const kernels = new Map(plain.map(({ kernel }) => [kernel, damped(kernel, damping.rate)]));
  const echoes = plain.map((echo) => ({ ...echo, kernel: kernels.get(echo.kernel)! }));
  return { echoes: [restOf(source, series, damping, T), ...echoes], isComplete: true };
}

function seriesOf(source: Separated, T: number): Series | string {
  try {
    return expandInDelays(source, T);
  } catch (error) {
    if (error instanceof NoSeries) return error.message;
    throw error;
  }
}

function echoesOf({ terms }: Series, hints: Hints | undefined): Echo[] {
  const kernels = new Map<string, KernelModel>();
  return terms.map(({ delay, amplitude }) => {
    // The scale of a product of other factors stays with them: it may be all that keeps them within range.
    const isPower = amplitude.length === 1 && degreeOf(amplitude[0]) !== undefined;
    const weight = isPower ? amplitude[0].scale : 1;
    const shape = isPower ? [{ ...amplitude[0], scale: 1 }] : amplitude;
    const key = keyOf(shape);
    if (!kernels.has(key)) kernels.set(key, isPower ? powerKernel(-degreeOf(shape[0])! || 0) : kernelOf(shape, hints));
    return { delay, weight, kernel: kernels.get(key)! };
  });
}

function kernelOf(amplitude: Sum, hints: Hints | undefined): KernelModel {
  const evaluate = lazy(() => compileComplex(programOf(amplitude)));
  const kernel = fromTransform((s, out, count) => evaluate()(s, 0, out, count), hints);
  return remembering({ ...kernel, behaviour: (T) => explained(kernel.behaviour(T), IN_FUNCTION) });
}
