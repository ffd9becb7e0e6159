/** The forms in which users give g. */
import { Registry } from "../registry.ts";
import { expressionInput } from "./expression.ts";
import { functionInput } from "./function.ts";
import type { InputModel } from "./signal.ts";

/**
 * An input made by {@link derivatives} or {@link samples}.
 *
 * @example
 * ```ts
 * import { type PreparedInput, samples } from "@hermite/cq";
 * import { equal } from "node:assert/strict";
 *
 * const g: PreparedInput = samples([0, 1, 2], [0, 1, 4]);
 * equal(g.name, "3 samples");
 * ```
 */
export interface PreparedInput {
  /** A short description. */
  readonly name: string;
  /** The function that made it. */
  readonly form: "derivatives" | "samples";
}

/**
 * A function of time: an expression in `t`, a plain function, {@link derivatives} or {@link samples}.
 *
 * @example
 * ```ts
 * import { convolve, exponential, type Input } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const forms: Input[] = ["cos(t)", Math.cos];
 * for (const g of forms) ok(Math.abs(convolve(exponential(0), g, { T: 1 }).y.at(-1)! - Math.sin(1)) < 1e-10);
 * ```
 */
export type Input = string | ((t: number) => number) | PreparedInput;

export const preparedInputs: Registry<PreparedInput, InputModel> = new Registry(
  "The input must be an expression in t, a function, derivatives([...]) or samples(t, values)",
);

export function readInput(input: Input): InputModel {
  if (typeof input === "string") return expressionInput(input);
  return typeof input === "function" ? functionInput(input) : preparedInputs.open(input);
}
