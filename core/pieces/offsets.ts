/**
 * Where a formula switches, to well below the rounding of that time. A hundred thousand jumps, each misplaced by a
 * rounding, would cost a square wave's integral six digits.
 */
import { compileNodes } from "../expression/taylor.ts";
import type { Series } from "../expression/series.ts";
import type { Node, Tree } from "../expression/tree.ts";
import { productError, sumError } from "../numeric/rounding.ts";
import { SAME_TIME } from "./subject.ts";
import { levelNear } from "./switches.ts";

/** t ↦ how much later than t the switch there really is, or NaN if that cannot be told. */
export function offsetsOf(tree: Tree): (t: number) => number {
  const evaluate = compileNodes(tree, 1);
  /** What rounding has taken from each node's value. */
  const lost = new Float64Array(tree.length);
  return (t) => {
    const series = evaluate(t, 1, 1);
    for (let place = 0; place < tree.length; place++) {
      const node = tree[place];
      lost[place] = lostIn(node, series[place], series, lost);
      if (node.type !== "call") continue;
      const [value, slope] = series[node.argument];
      const offset = (levelNear(node.name, value) - value - lost[node.argument]) / slope;
      if (Math.abs(offset) <= 2 * SAME_TIME * t) return offset;
    }
    return NaN;
  };
}

/** To first order. A function's own rounding is left out: near its zeros that is far below the argument's. */
function lostIn(node: Node, own: Series, series: readonly Series[], lost: Float64Array): number {
  const passedOn = (operand: number): number => lost[operand] === 0 ? 0 : lost[operand] * own[1] / series[operand][1];
  if ("argument" in node) return passedOn(node.argument);
  if (node.type !== "operator") return 0;
  const [a, b, value] = [series[node.left][0], series[node.right][0], own[0]];
  const [lostA, lostB] = [lost[node.left], lost[node.right]];
  switch (node.operator) {
    case "+":
      return lostA + lostB + sumError(a, b);
    case "-":
      return lostA - lostB + sumError(a, -b);
    case "*":
      return lostA * b + lostB * a + productError(a, b);
    case "/":
      return (lostA - value * lostB + (a - value * b) - productError(value, b)) / b;
    case "^":
      return b === 2 ? 2 * a * lostA + productError(a, a) : NaN;
  }
}
