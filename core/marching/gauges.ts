/** Reads off an expression where it may do something sudden as y moves, however briefly. */
import { compileReal } from "../expression/real.ts";
import { type Node, operandsOf, subtree, type Tree } from "../expression/tree.ts";
import type { Gauge } from "./equation.ts";

/** For each node, whether it depends on more than t. */
export function dependsOnUnknowns(tree: Tree): boolean[] {
  const depends: boolean[] = [];
  for (const node of tree) {
    depends.push(node.type === "variable" ? node.name !== "t" : operandsOf(node).some((place) => depends[place]));
  }
  return depends;
}

/** A switch or a peak may slip between any probes of the whole, but its y − c cannot. `variables` starts with t. */
export function gaugesOf(trees: readonly Tree[], variables: readonly string[]): Gauge[] {
  const parts = new Map(trees.flatMap(sharpParts).map((part) => [JSON.stringify(part), part]));
  return [...parts.values()].map((part) => {
    const isStairs = isCall(part[part.length - 1], "floor");
    const places = [...new Set(part.flatMap((node) => node.type === "variable" ? [variables.indexOf(node.name)] : []))];
    const evaluate = compileReal(isStairs ? part.slice(0, -1) : part, places.map((place) => variables[place]));
    const values = new Float64Array(places.length);
    return (t, y) => {
      for (let i = 0; i < places.length; i++) values[i] = places[i] === 0 ? t : y[places[i] - 1];
      const value = evaluate(values);
      return isStairs ? value - Math.round(value) : value;
    };
  });
}

/** The floors, and the parts that can vanish by themselves within the operand of something sharp. */
function sharpParts(tree: Tree): Tree[] {
  const depends = dependsOnUnknowns(tree);
  // A Set's loop also visits what is added on the way.
  const within = new Set(tree.flatMap((node) => sharpOperands(node, tree)));
  for (const place of within) operandsOf(tree[place]).forEach((operand) => within.add(operand));
  const isGauge = (node: Node, place: number): boolean =>
    depends[place] && (isCall(node, "floor") || within.has(place) && hasOwnZeros(node));
  return tree.flatMap((node, place) => isGauge(node, place) ? [subtree(tree, place)] : []);
}

/** Polynomials and waves hide nothing narrow. Any other function may, near a zero of its operand. */
function sharpOperands(node: Node, tree: Tree): number[] {
  if (node.type !== "operator") return isCall(node, "sin", "cos") ? [] : operandsOf(node);
  if (node.operator === "/") return [node.right];
  const right = tree[node.right];
  const isWhole = right.type === "number" && Number.isInteger(right.value) && right.value >= 0;
  return node.operator === "^" && !isWhole ? operandsOf(node) : [];
}

/** A product, a power or a modulus vanishes only where an operand does. */
function hasOwnZeros(node: Node): boolean {
  if (node.type === "operator") return node.operator === "+" || node.operator === "-";
  return !isCall(node, "abs", "sign", "sqrt", "exp");
}

function isCall(node: Node, ...names: string[]): boolean {
  return node.type === "call" && names.includes(node.name);
}
