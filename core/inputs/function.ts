/** g as a plain function, whose derivatives come from a piecewise Chebyshev interpolant. */
import { lazy } from "../lazy.ts";
import { leadingPower } from "../numeric/leading_power.ts";
import { valueOn } from "../numeric/piecewise.ts";
import { featuresOf } from "./features.ts";
import { functionProfile } from "./function_profile.ts";
import { PanelDerivatives } from "./panel_derivatives.ts";
import { FIRST_STYLE, fitPanels, SECOND_STYLE } from "./panels.ts";
import { probeTimes } from "./probes.ts";
import { checkIsNumber, checkValue, type Demand, type InputModel, jumpsAt, lastTime, type Signal } from "./signal.ts";
import { INTERPOLANT } from "./source.ts";

export function functionInput(g: (t: number) => number): InputModel {
  const values = (name: string) => (t: number): number => checkIsNumber(name, t, g(t));
  return {
    values,
    open(name, demand) {
      const checked = (t: number): number => checkValue(name, t, g(t));
      const continued = Number.isNaN(g(0)) ? continuedToZero(name, values(name), checked, demand.T) : undefined;
      return functionSignal(withLimits(continued ?? checked, demand.T), demand);
    },
    profile: (name, scope) => functionProfile(name, values(name), scope),
  };
}

/**
 * A g that is NaN at 0, with its limit there, or nothing if it has none. Where it cancels, as (1 − cos t)/t² does, its
 * first piece stands in for it. `checked` is g for the later times.
 */
export function continuedToZero(
  name: string,
  g: (t: number) => number,
  checked: (t: number) => number,
  T: number,
): ((t: number) => number) | undefined {
  const { pieces: [first], startsRegularly } = functionProfile(name, g, { T, earliest: T });
  if (startsRegularly) return (t) => t <= first.to ? valueOn(first, t) : checked(t);
  const leading = leadingPower(g, T, 0);
  if (!leading || leading.order < 0) return undefined;
  return (t) => t > 0 ? checked(t) : leading.order > 0 ? 0 : leading.coefficient;
}

/** Replaces an isolated value at an end, such as that of `t > 0 ? 1 : 0`, by the limit from inside. */
function withLimits(g: (t: number) => number, T: number): (t: number) => number {
  const inward = T * 2 ** -100;
  const first = jumpsAt(g, 0, inward) ? inward : 0;
  const last = lastTime(g, T);
  return (t) => g(t === 0 ? first : Math.min(t, last));
}

/** `value` is already checked. */
export function functionSignal(
  value: (t: number) => number,
  demand: Demand,
  landmarks: readonly number[] = [],
): Signal {
  const { T, whole } = demand;
  const probes = lazy(() => probeTimes(demand, landmarks));
  const reading = (isTwin: boolean): Signal => {
    const panels = lazy(() => fitPanels(value, T, isTwin ? SECOND_STYLE : FIRST_STYLE, probes(), whole?.size));
    const derivatives = lazy(() => new PanelDerivatives(panels(), isTwin));
    return {
      source: INTERPOLANT,
      order: Infinity,
      value,
      jet(t, h, n, out) {
        out[0] = value(t);
        if (n > 0) derivatives().fill(t, h, n, out);
      },
      features: lazy(() => featuresOf(panels(), whole)),
    };
  };
  return { ...reading(false), twin: lazy(() => reading(true)) };
}
