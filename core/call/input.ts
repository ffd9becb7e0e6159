/** An input under the options of a call. */
import type { InputModel, Signal } from "../inputs/signal.ts";
import { highestDerivative } from "../methods/method.ts";
import { nodeTime, uniformGrid } from "../numeric/arrays.ts";
import type { Grid, Settings } from "./settings.ts";

type Outputs = Pick<Settings, "T" | "N" | "times">;

/** `name` is what errors call the input. It is examined closely if `thorough`. */
export function openInput(name: string, input: InputModel, { T, scheme }: Grid, thorough: boolean): Signal {
  return input.open(name, { T, order: highestDerivative(scheme), method: scheme.name, thorough });
}

/** The times of the outputs, on the input's own clock. */
export function timesOf(input: Pick<InputModel, "times">, { T, N, times }: Outputs): Float64Array {
  if (times) return times;
  const grid = uniformGrid(T, N);
  return input.times?.(grid) ?? grid;
}

/** Times on the input's own clock, counted from the lower limit instead. None passes T by rounding. */
export function elapsedOf({ extent }: InputModel, t: Float64Array, T: number): Float64Array {
  return t.map((time) => Math.min(time - (extent?.origin ?? 0), T));
}

/** What the rounding of times far from 0, such as those of a clock, does to the values that they label. */
export function labelError(t: Float64Array, values: Float64Array, T: number): number {
  if (t[0] === 0) return 0;
  const N = values.length;
  let error = 0;
  for (let n = 2; n <= N; n++) {
    const shift = t[n] - t[0] - nodeTime(n, N, T);
    error = Math.max(error, Math.abs(shift * (values[n - 1] - values[n - 2])) * N / T);
  }
  return error;
}
