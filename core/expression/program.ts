/** Lowers a syntax tree to the few complex operations that the CPU and the GPU each implement. */
import type { BesselName, FunctionName } from "./functions.ts";
import type { Node, Tree } from "./tree.ts";

export type Primitive = "exp" | "log" | "log1p" | "sqrt" | "sinh" | "cosh" | "tanh";
export type Special = "erf" | "erfc" | "gamma";
export type ModifiedBessel = Exclude<BesselName, "besselj">;
export type Arithmetic = "add" | "subtract" | "multiply" | "divide";

/** `a` and `b` are the places of earlier instructions. Logarithms, roots and powers take their principal values. */
export type Instruction =
  | { readonly op: "constant"; readonly re: number; readonly im: number }
  | { readonly op: "s" | "omega" }
  | { readonly op: Arithmetic; readonly a: number; readonly b: number }
  | { readonly op: "power"; readonly a: number; readonly exponent: number }
  | { readonly op: Primitive; readonly a: number }
  | SpecialInstruction;

/** These run on the CPU only. */
export type SpecialInstruction =
  | { readonly op: Special; readonly a: number }
  | { readonly op: ModifiedBessel; readonly a: number; readonly order: number };

export function isSpecial(instruction: Instruction): instruction is SpecialInstruction {
  return "order" in instruction || ["erf", "erfc", "gamma"].includes(instruction.op);
}

export function operandsOf(instruction: Instruction): number[] {
  if ("b" in instruction) return [instruction.a, instruction.b];
  return "a" in instruction ? [instruction.a] : [];
}

/** Straight-line code for F(s, ω). The last instruction gives the result. */
export type Program = readonly Instruction[];

/** Appends instructions to a program. Each function returns the place of its result. */
export interface Appender {
  /** The place of the program's own result. */
  readonly result: number;
  readonly s: number;
  constant(value: number): number;
  apply(op: Arithmetic, a: number, b: number): number;
  power(a: number, exponent: number): number;
}

/** The program, and then what `append` adds to it. The last instruction added gives the new result. */
export function extended(program: Program, append: (appender: Appender) => void): Program {
  const longer = [...program];
  const emit = (instruction: Instruction): number => longer.push(instruction) - 1;
  append({
    result: program.length - 1,
    s: emit({ op: "s" }),
    constant: (re) => emit({ op: "constant", re, im: 0 }),
    apply: (op, a, b) => emit({ op, a, b }),
    power: (a, exponent) => emit({ op: "power", a, exponent }),
  });
  return longer;
}

const ARITHMETIC = { "+": "add", "-": "subtract", "*": "multiply", "/": "divide" } as const;

/** A power of e^z is taken as e^(pz). Its principal value would be cut wherever Im z passes π, and nobody means that. */
function isExponential(node: Node): node is Extract<Node, { type: "call" }> {
  return node.type === "call" && node.name === "exp";
}

/** The place of x, if the node at `place` is 1 + x or x + 1. */
function addedToOne(tree: Tree, place: number): number | undefined {
  const node = tree[place];
  if (node.type !== "operator" || node.operator !== "+") return undefined;
  const isOne = (own: Node): boolean => own.type === "number" && own.value === 1;
  if (isOne(tree[node.left])) return node.right;
  return isOne(tree[node.right]) ? node.left : undefined;
}

/** `label` names the argument in errors. */
export function lower(label: string, tree: Tree): Program {
  const program: Instruction[] = [];
  const places: number[] = [];
  const emit = (instruction: Instruction): number => program.push(instruction) - 1;
  const constant = (re: number, im = 0): number => emit({ op: "constant", re, im });
  const binary = (op: Arithmetic, a: number, b: number): number => emit({ op, a, b });
  const times = (a: number, re: number, im = 0): number => binary("multiply", a, constant(re, im));
  const plus = (a: number, re: number): number => binary("add", a, constant(re));
  /** −i f(ia): a circular function from its hyperbolic twin. */
  const rotated = (name: FunctionName, a: number): number => times(call(name, times(a, 0, 1)), 0, -1);

  function call(name: FunctionName, a: number): number {
    switch (name) {
      case "exp":
      case "log":
      case "log1p":
      case "sqrt":
      case "sinh":
      case "cosh":
      case "tanh":
      case "erf":
      case "erfc":
      case "gamma":
        return emit({ op: name, a });
      case "expm1":
        return plus(call("exp", a), -1);
      case "cbrt":
        return emit({ op: "power", a, exponent: 1 / 3 });
      case "sin":
        return rotated("sinh", a);
      case "cos":
        return call("cosh", times(a, 0, 1));
      case "tan":
        return rotated("tanh", a);
      case "asin":
        return rotated("asinh", a);
      case "acos":
        return binary("subtract", constant(Math.PI / 2), call("asin", a));
      case "atan":
        return rotated("atanh", a);
      case "asinh": {
        // log(a + √(1 + a²)), arranged to keep its digits for small a.
        const square = binary("multiply", a, a);
        return call("log1p", binary("add", a, binary("divide", square, plus(call("sqrt", plus(square, 1)), 1))));
      }
      case "acosh":
        return call("log", binary("add", a, binary("multiply", call("sqrt", plus(a, 1)), call("sqrt", plus(a, -1)))));
      case "atanh":
        return times(binary("subtract", call("log1p", a), call("log1p", times(a, -1))), 0.5);
      default:
        throw unavailable(name);
    }
  }

  function unavailable(name: string): RangeError {
    return new RangeError(`${label} is evaluated at complex s, where ${name} is not available`);
  }

  function place(node: Node): number {
    if (node.type === "variable") return emit({ op: node.name === "s" ? "s" : "omega" });
    if (node.type === "call" && node.name === "sqrt") {
      const radicand = tree[node.argument];
      if (isExponential(radicand)) return call("exp", times(places[radicand.argument], 0.5));
    }
    if (node.type === "call" && node.name === "log") {
      const small = addedToOne(tree, node.argument);
      if (small !== undefined) return call("log1p", places[small]);
    }
    if (node.type === "call") return call(node.name, places[node.argument]);
    if (node.type === "bessel") {
      if (node.name === "besselj") throw unavailable(node.name);
      return emit({ op: node.name, a: places[node.argument], order: node.order });
    }
    if (node.type === "number") {
      if (!Number.isFinite(node.value)) throw new RangeError(`${label} holds a constant that is ${node.value}`);
      return constant(node.value);
    }
    const [a, b, right] = [places[node.left], places[node.right], tree[node.right]];
    if (node.operator !== "^") return binary(ARITHMETIC[node.operator], a, b);
    const base = tree[node.left];
    if (isExponential(base)) return call("exp", binary("multiply", b, places[base.argument]));
    if (right.type === "number") return emit({ op: "power", a, exponent: right.value });
    return call("exp", binary("multiply", b, call("log", a)));
  }

  for (const node of tree) places.push(place(node));
  return program;
}
