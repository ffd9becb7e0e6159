/** g as an expression, differentiated automatically. */
import { landmarksOf } from "../expression/landmarks.ts";
import { compileMended } from "../expression/mended.ts";
import { parse } from "../expression/parse.ts";
import { compileUnivariate } from "../expression/real.ts";
import { lazy } from "../lazy.ts";
import { expressionProfile } from "./expression_profile.ts";
import { featuresOf } from "./features.ts";
import { continuedToZero, functionSignal } from "./function.ts";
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
      const formula = compileMended(tree, T);
      let taylor = formula.taylor(order);
      // The ends take their limits from inside, which differ from the value for step(t), say.
      const unchecked = (t: number): number => (t === 0 ? taylor(0, T, 1) : taylor(t, -T, t === T ? 1 : 0))[0];
      const checked = (t: number): number => checkValue(name, t, unchecked(t));
      const last = lastTime(checked, T);
      const value = (t: number): number => checked(Math.min(t, last));
      const landmarks = thorough ? landmarksOf(tree, T) : [];

      // t log t has a limit at 0, but no series to differentiate.
      const continued = Number.isNaN(unchecked(0)) ? continuedToZero(name, unchecked, value, T) : undefined;
      if (continued) return functionSignal(continued, demand, landmarks);
      return {
        source: FORMULA,
        order: Infinity,
        value,
        jet(t, h, n, out) {
          if (n > order) {
            order = n;
            taylor = formula.taylor(order);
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
