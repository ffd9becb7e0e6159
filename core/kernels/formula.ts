/** Kernels that are known by a formula, from which their delays can be read. */
import { mayHoldDelay, separateDelays } from "../delays/separate.ts";
import { compileComplex, type ParametricTransform } from "../expression/complex.ts";
import type { Program } from "../expression/program.ts";
import { type Behaviour, explained, type Hints } from "../inversion/behaviour.ts";
import { lastOf, lazy } from "../lazy.ts";
import { fromTransform, remembering } from "./derived.ts";
import { findEchoes, IN_FUNCTION } from "./echoes.ts";
import type { Echo, KernelModel } from "./kernel.ts";

/** The kernel at one value of the formula's ω. `evaluate` spares compiling the program again. */
export function fromProgram(
  program: Program,
  hints: Hints = {},
  omega = 0,
  evaluate: ParametricTransform = compileComplex(program),
): KernelModel {
  const whole = remembering(fromTransform((s, out, count) => evaluate(s, omega, out, count), hints));
  const separated = lazy(() => mayHoldDelay(program) ? separateDelays(program, omega) : undefined);
  const echoesFor = lastOf((T) => {
    const parts = separated();
    return parts ? findEchoes({ ...parts, whole }, T) : IN_FUNCTION;
  });
  return {
    ...whole,
    rewritten: (rewrite) => separated() && fromProgram(rewrite(program), hints, omega),
    echoes(T) {
      const found = echoesFor(T);
      return typeof found === "string" ? undefined : found.echoes.filter(({ delay }) => delay < T);
    },
    behaviour(T) {
      const found = echoesFor(T);
      if (typeof found === "string") return explained(whole.behaviour(T), found);
      const behaviour = behaviourOf(found.echoes, T);
      // An endless series has poles that none of its terms has, and a contour must clear those too.
      return found.isComplete ? behaviour : { ...behaviour, growth: fastest([behaviour, whole.behaviour(T)]) };
    },
  };
}

function behaviourOf(echoes: readonly Echo[], T: number): Behaviour {
  const heard = echoes.filter(({ delay }) => delay < T);
  return {
    growth: fastest(echoes.map(({ kernel }) => kernel.behaviour(T))),
    resonances: heard.flatMap(({ weight, kernel }) =>
      kernel.behaviour(T).resonances.map((resonance) => ({ ...resonance, wake: Math.abs(weight) * resonance.wake }))
    ),
    hiddenDelay: heard.map(({ kernel }) => kernel.behaviour(T).hiddenDelay).find((reason) => reason !== undefined),
  };
}

function fastest(behaviours: readonly Behaviour[]): Behaviour["growth"] {
  return {
    abscissa: Math.max(0, ...behaviours.map(({ growth }) => growth.abscissa)),
    power: Math.max(0, ...behaviours.map(({ growth }) => growth.power)),
  };
}
