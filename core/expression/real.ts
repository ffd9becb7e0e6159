/** Evaluates a syntax tree at real values of its variables. It gives no derivatives, and is several times faster for it. */
import { BESSEL_FUNCTIONS, REAL_FUNCTIONS } from "./functions.ts";
import { type Node, operandsOf, type Tree } from "./tree.ts";

/** The operations that `run` spells out. Any other is a call through a variable, which boxes its numbers. */
const INLINED = ["+", "-", "*", "/", "^", "square", "exp", "log", "sqrt", "sin", "cos", "abs", "sign", "floor"];

/** registers[place] = operation(registers[a], registers[b]) */
interface Step {
  /** An index of INLINED, or −1 for `call`. */
  readonly code: number;
  readonly place: number;
  readonly a: number;
  readonly b: number;
  readonly call: (x: number) => number;
}

/** The value of the tree, given those of `variables` in the same order. On a jump, sign(0) = 0 and floor(n) = n. */
export function compileReal(tree: Tree, variables: readonly string[]): (values: ArrayLike<number>) => number {
  const { registers, steps } = assemble(tree);
  const places = variablePlaces(tree);
  const sources = tree.flatMap((node) => node.type === "variable" ? [variables.indexOf(node.name)] : []);
  return (values) => {
    for (let i = 0; i < places.length; i++) registers[places[i]] = values[sources[i]];
    run(steps, registers);
    return registers[registers.length - 1];
  };
}

/** The same for a tree in one variable. */
export function compileUnivariate(tree: Tree): (x: number) => number {
  const { registers, steps } = assemble(tree);
  const places = variablePlaces(tree);
  return (x) => {
    for (let i = 0; i < places.length; i++) registers[places[i]] = x;
    run(steps, registers);
    return registers[registers.length - 1];
  };
}

function variablePlaces(tree: Tree): number[] {
  return tree.flatMap((node, place) => node.type === "variable" ? [place] : []);
}

function assemble(tree: Tree): { registers: Float64Array; steps: Step[] } {
  const registers = Float64Array.from(tree, (node) => node.type === "number" ? node.value : NaN);
  const steps = tree.flatMap((node, place) => {
    const [a, b = a] = operandsOf(node);
    return a === undefined ? [] : [{ code: INLINED.indexOf(nameOf(node, tree)), place, a, b, call: functionOf(node) }];
  });
  return { registers, steps };
}

function nameOf(node: Node, tree: Tree): string {
  if (node.type !== "operator") return node.type === "call" ? node.name : node.type;
  const right = tree[node.right];
  return node.operator === "^" && right.type === "number" && right.value === 2 ? "square" : node.operator;
}

function functionOf(node: Node): (x: number) => number {
  if (node.type === "bessel") return (x) => BESSEL_FUNCTIONS[node.name](node.order, x);
  return node.type === "call" ? REAL_FUNCTIONS[node.name] : Number;
}

function run(steps: readonly Step[], registers: Float64Array): void {
  for (let i = 0; i < steps.length; i++) {
    const { code, place, a, b, call } = steps[i];
    const x = registers[a];
    // deno-fmt-ignore
    switch (code) {
      case 0: registers[place] = x + registers[b]; break;
      case 1: registers[place] = x - registers[b]; break;
      case 2: registers[place] = x * registers[b]; break;
      case 3: registers[place] = x / registers[b]; break;
      case 4: registers[place] = x ** registers[b]; break;
      case 5: registers[place] = x * x; break;
      case 6: registers[place] = Math.exp(x); break;
      case 7: registers[place] = Math.log(x); break;
      case 8: registers[place] = Math.sqrt(x); break;
      case 9: registers[place] = Math.sin(x); break;
      case 10: registers[place] = Math.cos(x); break;
      case 11: registers[place] = Math.abs(x); break;
      case 12: registers[place] = Math.sign(x); break;
      case 13: registers[place] = Math.floor(x); break;
      default: registers[place] = call(x);
    }
  }
}
