/** The values and derivatives of a formula in t on [0, T], kept accurate towards t = 0, where it may cancel. */
import { type Germ, germOf } from "./germ.ts";
import { compileUnivariate } from "./real.ts";
import { compileTaylor, type TaylorEvaluator } from "./taylor.ts";
import type { Tree } from "./tree.ts";

export interface Formula {
  value(t: number): number;
  /** `order` is the largest n that will be asked for. */
  taylor(order: number): TaylorEvaluator;
}

/** A formula that has this many derivatives at 0 needs no mending. */
const SMOOTH_ORDER = 8;

export function compileMended(tree: Tree, T: number): Formula {
  const plain: Formula = { value: compileUnivariate(tree), taylor: (order) => compileTaylor(tree, order) };
  const isSmooth = plain.taylor(SMOOTH_ORDER)(0, T, SMOOTH_ORDER).every(Number.isFinite);
  const germ = isSmooth ? undefined : germOf(tree, T);
  if (!germ || !germ.cancels && Number.isFinite(plain.value(0))) return plain;
  const end = germ.reach * T;
  return {
    value: (t) => t < end ? coefficientOf(germ, t / T, 0) : plain.value(t),
    taylor(order) {
      const far = plain.taylor(order);
      const series = new Float64Array(order + 1);
      return (t, step, n) => {
        if (!(t < end)) return far(t, step, n);
        for (let j = 0; j <= Math.min(n, order); j++) series[j] = coefficientOf(germ, t / T, j) * (step / T) ** j;
        return series;
      };
    },
  };
}

/** Taylor coefficient j at x, or NaN if the germ is too short to tell it. */
function coefficientOf({ terms, known }: Germ, x: number, j: number): number {
  if (j >= known) return NaN;
  let sum = 0;
  for (let i = terms.length - 1; i >= 0; i--) {
    const { power } = terms[i];
    let factor = terms[i].coefficient;
    for (let k = 0; k < j; k++) factor *= (power - k) / (k + 1);
    if (factor !== 0) sum += factor * x ** (power - j);
  }
  return sum;
}
