/** Kernels that are known by a formula, from which their delays can be read. */
import { mayHoldDelay, separateDelays } from "../delays/separate.ts";
import { compileComplex, type ParametricTransform } from "../expression/complex.ts";
import type { Program } from "../expression/program.ts";
import type { Behaviour, Hints } from "../inversion/behaviour.ts";
import { lastOf, lazy } from "../lazy.ts";
import { fromTransform } from "./derived.ts";
import { findEchoes } from "./echoes.ts";
import type { Echo, KernelModel } from "./kernel.ts";

/** The kernel at one value of the formula's ω. `evaluate` spares compiling the program again. */
export function fromProgram(
  program: Program,
  hints: Hints = {},
  omega = 0,
  evaluate: ParametricTransform = compileComplex(program),
): KernelModel {
  const whole = fromTransform((s, out, count) => evaluate(s, omega, out, count), hints);
  if (!mayHoldDelay(program)) return whole;
  const separated = lazy(() => separateDelays(program, omega));
  const echoesFor = lastOf((T) => separated() && findEchoes({ ...separated()!, program, omega, whole }, T));
  const scanned = lastOf(whole.behaviour);
  return {
    ...whole,
    rewritten: (rewrite) => separated() && fromProgram(rewrite(program), hints, omega),
    echoes: (T) => echoesFor(T)?.echoes.filter(({ delay }) => delay < T),
    behaviour(T) {
      const found = echoesFor(T);
      if (!found) return scanned(T);
      const behaviour = behaviourOf(found.echoes, T);
      // An endless series has poles that none of its terms has, and a contour must clear those too.
      return found.isComplete ? behaviour : { ...behaviour, growth: fastest([behaviour, scanned(T)]) };
    },
  };
}

function behaviourOf(echoes: readonly Echo[], T: number): Behaviour {
  const heard = echoes.filter(({ delay }) => delay < T);
  return {
    growth: fastest(echoes.map(({ kernel }) => kernel.behaviour(T))),
    resonances: heard.flatMap(({ weight, kernel }) =>
      kernel.behaviour(T).resonances.map(({ frequency, wake }) => ({ frequency, wake: Math.abs(weight) * wake }))
    ),
    hidesDelay: heard.some(({ kernel }) => kernel.behaviour(T).hidesDelay),
  };
}

function fastest(behaviours: readonly Behaviour[]): Behaviour["growth"] {
  return {
    abscissa: Math.max(0, ...behaviours.map(({ growth }) => growth.abscissa)),
    power: Math.max(0, ...behaviours.map(({ growth }) => growth.power)),
  };
}
