/** g as an expression, differentiated automatically. */
import { parse } from "../expression/parse.ts";
import { compileTaylor } from "../expression/taylor.ts";
import { lazy } from "../lazy.ts";
import { featuresOf, QUICK_PROBES, THOROUGH_PROBES } from "./features.ts";
import { FIRST_STYLE, interpolate } from "./pieces.ts";
import { checkValue, type InputModel } from "./signal.ts";

export function expressionInput(text: string): InputModel {
  return {
    open(name, { T, thorough }) {
      const tree = parse(name, text, ["t"]);
      let order = 16, taylor = compileTaylor(tree, order);
      // The ends take their limits from inside, which differ from the value for step(t), say.
      const value = (t: number): number =>
        checkValue(name, t, (t === 0 ? taylor(0, T, 1) : taylor(t, -T, t === T ? 1 : 0))[0]);
      return {
        source: "formula",
        order: Infinity,
        value,
        jet(t, h, n, out) {
          if (n > order) taylor = compileTaylor(tree, order = n);
          const side = t === 0 ? 1 : -1, series = taylor(t, side * h, n || 1);
          for (let j = 0, factor = 1; j <= n; j++, factor *= side * j) out[j] = factor * series[j];
          checkValue(name, t, out[0]);
        },
        features: lazy(() => featuresOf(interpolate(value, T, FIRST_STYLE, thorough ? THOROUGH_PROBES : QUICK_PROBES))),
      };
    },
  };
}
