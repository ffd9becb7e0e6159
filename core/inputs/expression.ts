/** g as an expression, differentiated automatically. */
import { landmarksOf } from "../expression/landmarks.ts";
import { parse } from "../expression/parse.ts";
import { compileUnivariate } from "../expression/real.ts";
import { compileTaylor } from "../expression/taylor.ts";
import { lazy } from "../lazy.ts";
import { expressionProfile } from "./expression_profile.ts";
import { featuresOf } from "./features.ts";
import { functionSignal } from "./function.ts";
import { FIRST_STYLE, fitPanels } from "./panels.ts";
import { probeTimes } from "./probes.ts";
import { checkValue, type InputModel, lastTime } from "./signal.ts";
import { FORMULA } from "./source.ts";

/** The series are compiled for this order, which serves every method, and again if a higher one is asked for. */
const USUAL_ORDER = 16;

export function expressionInput(text: string): InputModel {
  return {
    values: (name) => compileUnivariate(parse(name, text, ["t"])),
    profile: (name, scope) => expressionProfile(name, parse(name, text, ["t"]), scope),
    open(name, demand) {
      const { T, thorough } = demand;
      const tree = parse(name, text, ["t"]);
      let order = USUAL_ORDER;
      let taylor = compileTaylor(tree, order);
      // The ends take their limits from inside, which differ from the value for step(t), say.
      const unchecked = (t: number): number => (t === 0 ? taylor(0, T, 1) : taylor(t, -T, t === T ? 1 : 0))[0];
      const checked = (t: number): number => checkValue(name, t, unchecked(t));
      const last = lastTime(checked, T);
      const value = (t: number): number => checked(Math.min(t, last));
      const landmarks = thorough ? landmarksOf(tree, T) : [];

      // sin(t)/t and t log t have a limit at 0, but no series to differentiate.
      const limit = Number.isNaN(unchecked(0)) ? limitAtZero(unchecked, T) : undefined;
      if (limit !== undefined) return functionSignal((t) => t === 0 ? limit : value(t), demand, landmarks);
      return {
        source: FORMULA,
        order: Infinity,
        value,
        jet(t, h, n, out) {
          if (n > order) {
            order = n;
            taylor = compileTaylor(tree, order);
          }
          const side = t === 0 ? 1 : -1;
          const series = taylor(Math.min(t, last), side * h, n || 1);
          for (let j = 0, factor = 1; j <= n; j++, factor *= side * j) out[j] = factor * series[j];
          checkValue(name, t, out[0]);
        },
        features: lazy(() => featuresOf(fitPanels(value, T, FIRST_STYLE, probeTimes(demand, landmarks)))),
      };
    },
  };
}

/** Nothing unless the values settle, and at one level throughout: (1 − cos t)/t² drops to 0 by cancellation. */
function limitAtZero(g: (t: number) => number, T: number): number | undefined {
  const [far, near, nearer, nearest] = [0.37, 2 ** -20, 2 ** -80, 2 ** -100].map((x) => g(x * T));
  const size = Math.max(Math.abs(far), Math.abs(near));
  if (!(Math.abs(nearer - nearest) <= 1e-15 * size && Math.abs(near - nearest) <= 0.1 * size)) return undefined;
  return Math.abs(nearest) <= 1e-15 * size ? 0 : nearest;
}
