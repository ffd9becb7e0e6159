/** An input under the options of a call. */
import type { InputModel, Signal } from "../inputs/signal.ts";
import { highestDerivative } from "../methods/method.ts";
import { uniformGrid } from "../numeric/arrays.ts";
import type { Grid } from "./settings.ts";

/** `name` is what errors call the input. It is examined closely if `thorough`. */
export function openInput(name: string, input: InputModel, { T, scheme }: Grid, thorough: boolean): Signal {
  return input.open(name, { T, order: highestDerivative(scheme), method: scheme.name, thorough });
}

/** The times of the grid, on the input's own clock. */
export function timesOf(input: InputModel, { T, N }: Grid): Float64Array {
  const grid = uniformGrid(T, N);
  return input.times?.(grid) ?? grid;
}
