/**
 * Compiles F(s, ω) to WGSL. The text holds only our own names and the places of instructions. Constants travel in a
 * buffer, so formulas of one shape share a pipeline.
 */
import { type Arithmetic as Operator, isSpecial, type Primitive, type Program } from "../../core/expression/program.ts";
import type { Formula } from "../../core/kernels/family.ts";
import { BeyondGpu } from "../errors.ts";
import type { Arithmetic } from "./arithmetic.ts";
import { complexFunctions } from "./functions.ts";

export interface CompiledFormula {
  /** Defines `F(s, omega)`, which reads the buffer `constants` and may raise the flag in `status`. */
  readonly source: string;
  /** Pairs of real and imaginary parts. */
  readonly constants: Float64Array;
  /** In complex multiplications. */
  readonly cost: number;
}

type Operation = Operator | Primitive | "power";

/** The WGSL function of each operation, and its rough length in complex multiplications. */
const OPERATIONS: Record<Operation, readonly [name: string, length: number]> = {
  add: ["wideAdd", 0.5],
  subtract: ["wideSubtract", 0.5],
  multiply: ["wideMultiply", 1],
  divide: ["wideDivide", 2],
  sqrt: ["wideSqrt", 2],
  exp: ["wideExp", 12],
  log: ["wideLog", 10],
  log1p: ["wideLog1p", 11],
  sinh: ["wideSinh", 13],
  cosh: ["wideCosh", 13],
  tanh: ["wideTanh", 16],
  power: ["widePower", 23],
};

/** Shader compilers inline every call, and their time grows faster than the length. */
const LONGEST = 300;

/** (ω/(r + s))^m / r with r = √(s² + ω²). */
function bessel(m: number): Program {
  const upToRoot: Program = [
    { op: "s" },
    { op: "omega" },
    { op: "multiply", a: 0, b: 0 },
    { op: "multiply", a: 1, b: 1 },
    { op: "add", a: 2, b: 3 },
    { op: "sqrt", a: 4 },
  ];
  if (m === 0) return [...upToRoot, { op: "power", a: 5, exponent: -1 }];
  return [
    ...upToRoot,
    { op: "add", a: 5, b: 0 },
    { op: "divide", a: 1, b: 6 },
    { op: "power", a: 7, exponent: m },
    { op: "divide", a: 8, b: 5 },
  ];
}

const ONE = "Wide(real(1), real(0), 0)";

export function compileFormula(formula: Formula, arithmetic: Arithmetic): CompiledFormula {
  const constants: number[] = [];
  const names = new Map<string, string>();
  let length = 0;

  /** The name of an expression's value. One that was seen before is not computed again. */
  function define(expression: string, cost: number): string {
    if (!names.has(expression)) {
      names.set(expression, `v${names.size}`);
      length += cost;
    }
    return names.get(expression)!;
  }
  function apply(operation: Operation, ...operands: string[]): string {
    const [name, cost] = OPERATIONS[operation];
    return define(`${name}(${operands.join(", ")})`, cost);
  }
  function constant(re: number, im: number): string {
    return define(`wideFromDoubles(constants[${constants.push(re, im) / 2 - 1}])`, 0.5);
  }
  /** Small integer and half-integer powers need no trigonometry. */
  function power(base: string, p: number): string {
    if (!Number.isInteger(2 * p) || Math.abs(p) > 64) return apply("power", base, constant(p, 0));
    if (p < 0) return apply("divide", ONE, power(base, -p));
    if (p <= 1) return p === 0 ? ONE : p === 1 ? base : apply("sqrt", base);
    if (p % 2 !== 0) return apply("multiply", power(base, p - (p % 1 || 1)), power(base, p % 1 || 1));
    return power(apply("multiply", base, base), p / 2);
  }

  const values: string[] = [];
  for (const step of formula.type === "bessel" ? bessel(formula.m) : formula.program) {
    if (isSpecial(step)) throw new BeyondGpu(`F cannot use ${step.op} on a GPU`);
    if (step.op === "constant") values.push(constant(step.re, step.im));
    else if (step.op === "power") values.push(power(values[step.a], step.exponent));
    else if ("b" in step) values.push(apply(step.op, values[step.a], values[step.b]));
    else if ("a" in step) values.push(apply(step.op, values[step.a]));
    else values.push(step.op === "s" ? "s" : "omega");
  }
  if (length > LONGEST) {
    throw new BeyondGpu(`F must cost at most ${LONGEST} complex multiplications on a GPU: it costs ${length}`);
  }
  const source = /* wgsl */ `${complexFunctions(arithmetic)}
fn F(s: Wide, omega: Wide) -> Wide {
  undefined = false;
  ${[...names].map(([expression, name]) => `let ${name} = ${expression};`).join("\n  ")}
  let value = either(${values.at(-1)}, Wide(real(1), real(0), INFINITE), undefined);
  if (unresolved) { atomicStore(&status[0], 1u); }
  return value;
}`;
  // A binding cannot be empty.
  return { source, constants: Float64Array.from(constants.length > 0 ? constants : [0, 0]), cost: length };
}
