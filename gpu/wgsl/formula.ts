/**
 * Compiles F(s, ω) to WGSL. The text holds only our own names and the places of instructions. Constants travel in a
 * buffer, so formulas of one shape share a pipeline.
 */
import {
  type Arithmetic as Operator,
  type Instruction,
  isSpecial,
  type Primitive,
  type Program,
} from "../../core/expression/program.ts";
import type { Formula } from "../../core/kernels/family.ts";
import { BeyondGpu } from "../errors.ts";
import type { Arithmetic } from "./arithmetic.ts";
import { complexFunctions } from "./functions.ts";

export interface CompiledFormula {
  /** WGSL that defines `F(s, omega)`, which reads the buffer `constants` and may raise the flag in `status`. */
  source(arithmetic: Arithmetic): string;
  /** Pairs of real and imaginary parts. */
  readonly constants: Float64Array;
  /** In complex multiplications. */
  readonly cost: number;
}

type Operation = Operator | Primitive | "power" | "load";

/** The WGSL function of each operation, and its rough cost in complex multiplications. */
const OPERATIONS: Record<Operation, readonly [name: string, cost: number]> = {
  load: ["wideFromDoubles", 0.5],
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
const HIGHEST_COST = 300;

/** Up to this exponent, squaring takes at most 12 multiplications, half the cost of a logarithm and an exponential. */
const HIGHEST_PLAIN_POWER = 64;

const ONE = "Wide(real(1), real(0), 0)";

/** The statements of F. Each method returns the WGSL name of its value. */
class Listing {
  readonly constants: number[] = [];
  cost = 0;
  /** By expression, so that none is computed twice. */
  readonly #names = new Map<string, string>();

  get statements(): string[] {
    return [...this.#names].map(([expression, name]) => `let ${name} = ${expression};`);
  }

  apply(operation: Operation, ...operands: string[]): string {
    const [callee, cost] = OPERATIONS[operation];
    const expression = `${callee}(${operands.join(", ")})`;
    if (!this.#names.has(expression)) {
      this.#names.set(expression, `v${this.#names.size}`);
      this.cost += cost;
    }
    return this.#names.get(expression)!;
  }

  constant(re: number, im: number): string {
    const place = this.constants.length / 2;
    this.constants.push(re, im);
    return this.apply("load", `constants[${place}]`);
  }

  /** Small integer and half-integer powers need no trigonometry. */
  power(base: string, p: number): string {
    const isPlain = Number.isInteger(2 * p) && Math.abs(p) <= HIGHEST_PLAIN_POWER;
    if (!isPlain) return this.apply("power", base, this.constant(p, 0));
    if (p < 0) return this.apply("divide", ONE, this.power(base, -p));
    if (p === 0) return ONE;
    if (p === 0.5) return this.apply("sqrt", base);
    if (p === 1) return base;
    if (p % 2 === 0) return this.power(this.apply("multiply", base, base), p / 2);
    const odd = Number.isInteger(p) ? 1 : 0.5;
    return this.apply("multiply", this.power(base, p - odd), this.power(base, odd));
  }

  program(program: Program): string {
    const values: string[] = [];
    for (const step of program) values.push(this.#instruction(step, values));
    return values[values.length - 1];
  }

  /** (ω/(r + s))^m / r with r² = (s + iω)(s − iω). As s² + ω², it would cancel where the kernel rings. */
  bessel(m: number): string {
    const pole = this.apply("multiply", "omega", "Wide(real(0), real(1), 0)");
    const square = this.apply("multiply", this.apply("add", "s", pole), this.apply("subtract", "s", pole));
    const r = this.apply("sqrt", square);
    const numerator = m === 0 ? ONE : this.power(this.apply("divide", "omega", this.apply("add", r, "s")), m);
    return this.apply("divide", numerator, r);
  }

  #instruction(step: Instruction, values: readonly string[]): string {
    if (isSpecial(step)) {
      throw new BeyondGpu("F must be elementary on a GPU: the shaders have no besselk, besseli, erf, erfc or gamma");
    }
    if (step.op === "constant") return this.constant(step.re, step.im);
    if (step.op === "power") return this.power(values[step.a], step.exponent);
    if ("b" in step) return this.apply(step.op, values[step.a], values[step.b]);
    if ("a" in step) return this.apply(step.op, values[step.a]);
    return step.op === "s" ? "s" : "omega";
  }
}

/** @throws {BeyondGpu} For a special function, or a formula that is too long. */
export function compileFormula(formula: Formula): CompiledFormula {
  const listing = new Listing();
  const result = formula.type === "bessel" ? listing.bessel(formula.m) : listing.program(formula.program);
  const { statements, constants, cost } = listing;
  if (cost > HIGHEST_COST) {
    throw new BeyondGpu(`F must cost at most ${HIGHEST_COST} complex multiplications on a GPU: it costs ${cost}`);
  }
  const definition = /* wgsl */ `
fn F(s: Wide, omega: Wide) -> Wide {
  undefined = false;
  ${statements.join("\n  ")}
  let value = either(${result}, Wide(real(1), real(0), INFINITE), undefined);
  if (unresolved) { atomicStore(&status[0], 1u); }
  return value;
}`;
  return {
    source: (arithmetic) => complexFunctions(arithmetic) + definition,
    // A binding cannot be empty.
    constants: Float64Array.from(constants.length > 0 ? constants : [0, 0]),
    cost,
  };
}
