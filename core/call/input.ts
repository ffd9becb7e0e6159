/** An input under the options of a call. */
import type { InputModel, Signal } from "../inputs/signal.ts";
import { highestDerivative } from "../methods/method.ts";
import { uniformGrid } from "../numeric/arrays.ts";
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
