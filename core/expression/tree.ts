/** The syntax tree of an expression, and the names that build it. */
import {
  BESSEL_FUNCTIONS,
  type BesselName,
  type FunctionName,
  type Operator,
  REAL_FUNCTIONS,
  REAL_OPERATORS,
} from "./functions.ts";

/** A node refers to its operands by their places in the tree's list. */
export type Node =
  | { readonly type: "number"; readonly value: number }
  | { readonly type: "variable"; readonly name: string }
  | { readonly type: "operator"; readonly operator: Operator; readonly left: number; readonly right: number }
  | { readonly type: "call"; readonly name: FunctionName; readonly argument: number }
  | { readonly type: "bessel"; readonly name: BesselName; readonly order: number; readonly argument: number };

/** Operands stand before their users and the root stands last, so that no evaluator recurses. */
export type Tree = readonly Node[];

export function operandsOf(node: Node): number[] {
  if (node.type === "operator") return [node.left, node.right];
  return "argument" in node ? [node.argument] : [];
}

/** The subexpression at `root`, as a tree that holds nothing else. */
export function subtree(tree: Tree, root: number): Tree {
  // A Set's loop also visits what is added on the way.
  const needed = new Set([root]);
  for (const place of needed) operandsOf(tree[place]).forEach((operand) => needed.add(operand));
  const kept = [...needed].sort((a, b) => a - b);
  const newPlaces = new Map(kept.map((place, i) => [place, i]));
  const moved = (place: number): number => newPlaces.get(place)!;
  return kept.map((place) => {
    const node = tree[place];
    if (node.type === "operator") return { ...node, left: moved(node.left), right: moved(node.right) };
    return "argument" in node ? { ...node, argument: moved(node.argument) } : node;
  });
}

/** A subexpression under construction: a place in the tree, or a constant that has none yet. */
export type Term = { readonly place: number } | { readonly constant: number };

/** Builds a tree and folds its constants. */
export class TreeBuilder {
  readonly #nodes: Node[] = [];

  variable(name: string): Term {
    return this.#append({ type: "variable", name });
  }

  apply(operator: Operator, a: Term, b: Term): Term {
    if ("constant" in a && "constant" in b) return { constant: REAL_OPERATORS[operator](a.constant, b.constant) };
    if (operator === "^" && "constant" in a && a.constant === Math.E) return this.call("exp", b);
    return this.#append({ type: "operator", operator, left: this.#place(a), right: this.#place(b) });
  }

  call(name: FunctionName, a: Term): Term {
    if ("constant" in a) return { constant: REAL_FUNCTIONS[name](a.constant) };
    return this.#append({ type: "call", name, argument: a.place });
  }

  bessel(name: BesselName, order: number, a: Term): Term {
    if ("constant" in a) return { constant: BESSEL_FUNCTIONS[name](order, a.constant) };
    return this.#append({ type: "bessel", name, order, argument: a.place });
  }

  /** The tree of `root` alone. The builder can go on, and finish other roots. */
  finish(root: Term): Tree {
    return subtree(this.#nodes, this.#place(root));
  }

  #append(node: Node): { readonly place: number } {
    return { place: this.#nodes.push(node) - 1 };
  }

  #place(term: Term): number {
    return "place" in term ? term.place : this.#append({ type: "number", value: term.constant }).place;
  }
}

export interface Callable {
  readonly arity: 1 | 2;
  build(tree: TreeBuilder, a: Term, b: Term): Term;
}

const unary = (build: (tree: TreeBuilder, a: Term) => Term): Callable => ({ arity: 1, build });
const direct = (name: FunctionName): Callable => unary((tree, a) => tree.call(name, a));
const reciprocal = (name: FunctionName): Callable =>
  unary((tree, a) => tree.apply("/", { constant: 1 }, tree.call(name, a)));
const logarithm = (base: number): Callable =>
  unary((tree, a) => tree.apply("/", tree.call("log", a), { constant: Math.log(base) }));
const negate = (tree: TreeBuilder, a: Term): Term => tree.apply("*", { constant: -1 }, a);
const step = (tree: TreeBuilder, a: Term): Term =>
  tree.apply("/", tree.apply("+", tree.call("sign", a), { constant: 1 }), { constant: 2 });

/** a where `lead` is positive and b where it is negative, with no rounding of either. */
function choose(tree: TreeBuilder, lead: Term, a: Term, b: Term): Term {
  const share = step(tree, lead);
  return tree.apply("+", tree.apply("*", share, a), tree.apply("*", tree.apply("-", { constant: 1 }, share), b));
}

/**
 * The remainder with the sign of b. a − b⌊a/b⌋ is exact for a whole b, but with any other, rounding can take it across 0.
 */
function remainder(tree: TreeBuilder, a: Term, b: Term): Term {
  const quotient = tree.apply("/", a, b);
  const whole = tree.call("floor", quotient);
  if ("constant" in b && Number.isInteger(b.constant)) return tree.apply("-", a, tree.apply("*", b, whole));
  return tree.apply("*", b, tree.apply("-", quotient, whole));
}

/** The names that are called with an order and an argument. */
export const BESSEL_NAMES: readonly BesselName[] = ["besselj", "besseli", "besselk"];

/** Every other name that can be called. A Map, so that inherited names such as `constructor` mean nothing. */
export const CALLABLES: ReadonlyMap<string, Callable> = new Map([
  ...(Object.keys(REAL_FUNCTIONS) as FunctionName[]).map((name): [string, Callable] => [name, direct(name)]),
  ["ln", direct("log")],
  ["arcsin", direct("asin")],
  ["arccos", direct("acos")],
  ["arctan", direct("atan")],
  ["sgn", direct("sign")],
  ["log10", logarithm(10)],
  ["log2", logarithm(2)],
  ["sec", reciprocal("cos")],
  ["csc", reciprocal("sin")],
  ["cot", reciprocal("tan")],
  ["sech", reciprocal("cosh")],
  ["csch", reciprocal("sinh")],
  ["coth", reciprocal("tanh")],
  ["ceil", unary((tree, a) => negate(tree, tree.call("floor", negate(tree, a))))],
  ["step", unary(step)],
  ["heaviside", unary(step)],
  ["pow", { arity: 2, build: (tree, a, b) => tree.apply("^", a, b) }],
  ["mod", { arity: 2, build: remainder }],
  ["max", { arity: 2, build: (tree, a, b) => choose(tree, tree.apply("-", a, b), a, b) }],
  ["min", { arity: 2, build: (tree, a, b) => choose(tree, tree.apply("-", b, a), a, b) }],
]);

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ["pi", Math.PI],
  ["Pi", Math.PI],
  ["PI", Math.PI],
  ["e", Math.E],
]);
