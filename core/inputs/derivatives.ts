/** g with the user's own derivatives. */
import { checkFunction, checkLength } from "../validate.ts";
import { derivativeGaps } from "./consistency.ts";
import { formulaProfile } from "./formula_profile.ts";
import { functionInput, functionSignal } from "./function.ts";
import { functionProfile } from "./function_profile.ts";
import { type PreparedInput, preparedInputs } from "./input.ts";
import type { Profile, Scope } from "./profile.ts";
import { checkIsNumber, checkValue, type Demand, type Signal } from "./signal.ts";
import { FORMULA } from "./source.ts";

/**
 * An input given as the functions g, g′, g″, …. `hermite(k)` needs the first k + 1 of them. Any more that the
 * correction wants at t = 0 come from interpolating the last.
 *
 * @example
 * ```ts
 * import { convolve, derivatives, exponential, hermite } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const g = derivatives([Math.sin, Math.cos, (t) => -Math.sin(t)]);
 * const { y } = convolve(exponential(0), g, { T: 1, N: 32, method: hermite(2) });
 * ok(Math.abs(y[32] - (1 - Math.cos(1))) < 1e-10);
 * ```
 */
export function derivatives(functions: ArrayLike<(t: number) => number>): PreparedInput {
  checkLength("the list of derivatives", functions, 1, 256);
  const list = Array.from(functions);
  list.forEach((f, j) => checkFunction(`derivatives[${j}]`, f));
  const plain = functionInput(list[0]);
  return preparedInputs.register({ name: `g and ${list.length - 1} derivatives`, form: "derivatives" }, {
    values: plain.values,
    profile: (name, scope) => listProfile(name, list, scope),
    open(name, demand) {
      if (list.length <= demand.order) {
        throw new RangeError(
          `${demand.method} needs ${demand.order + 1} functions, g and its first ${demand.order} derivatives: ` +
            `received ${list.length}`,
        );
      }
      const checked = list.map((f, j) => {
        const label = j === 0 ? name : `derivatives[${j}]`;
        return (t: number): number => checkValue(label, t, f(t));
      });
      const signal = listSignal(checked, demand);
      if (demand.thorough) checkConsistent(signal, demand.order);
      return signal;
    },
  });
}

function listProfile(name: string, list: readonly ((t: number) => number)[], scope: Scope): Profile {
  const checked = list.map((f, j) => (t: number) => checkIsNumber(j === 0 ? name : `derivatives[${j}]`, t, f(t)));
  const profile = functionProfile(name, checked[0], scope);
  return scope.weight ? profile : formulaProfile(name, profile, (j) => checked[j], scope);
}

function listSignal(list: readonly ((t: number) => number)[], demand: Demand): Signal {
  const order = list.length - 1;
  const last = functionSignal(list[order], { ...demand, thorough: false });
  return {
    source: FORMULA,
    order,
    value: list[0],
    jet(t, h, n, out) {
      if (n > order) last.jet(t, h, n - order, out.subarray(order));
      for (let j = 0, scale = 1; j <= n; j++) {
        out[j] = scale * (j <= order ? list[j](t) : out[j]);
        if (j < order) scale *= h;
      }
    },
    features: functionSignal(list[0], demand).features,
  };
}

/** In a derivative above this order, a jump is too faint to show in g, and could not be told from a mistake. */
const HIGHEST_CHECKED = 3;
/** A relative gap above this is a mistake, not noise. */
const MISTAKE = 1e-4;

/** Refinement cannot see a wrong derivative, so they must integrate back to g. */
function checkConsistent(signal: Signal, order: number): void {
  const { edges, isSmooth } = signal.features();
  if (!isSmooth) return;
  const j = derivativeGaps(signal, edges, Math.min(order, HIGHEST_CHECKED)).findIndex((gap) => gap > MISTAKE);
  if (j >= 0) {
    throw new RangeError(`derivatives[${j + 1}] must be the derivative of derivatives[${j}]: its integral differs`);
  }
}
