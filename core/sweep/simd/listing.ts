/** Complex arithmetic on pairs, as straight-line WebAssembly. It has no scaling: see `staysInRange`. */
import type { Instruction, Program } from "../../expression/program.ts";
import type { Formula } from "../../kernels/family.ts";
import {
  abs,
  add,
  type Code,
  constant,
  divide,
  get,
  less,
  multiply,
  negate,
  select,
  set,
  sqrt,
  subtract,
} from "./assembler.ts";

/** A real value has no `im`. */
export interface Value {
  readonly re: Code;
  readonly im?: Code;
  /** Whether it depends on s. Other values are computed once, ahead of the loop. */
  readonly varies: boolean;
}

const ZERO = constant(0);
const HALF = constant(0.5);
const ONE: Value = { re: constant(1), varies: false };

/** Squaring and one root reach these powers. */
function isPlainPower(exponent: number): boolean {
  return Number.isInteger(2 * exponent);
}

/** Whether a listing can compute the formula. */
export function isAlgebraic(formula: Formula): boolean {
  if (formula.type === "bessel") return isPlainPower(formula.m);
  const plain = ["constant", "s", "omega", "add", "subtract", "multiply", "divide", "sqrt"];
  return formula.program.every((step) => step.op === "power" ? isPlainPower(step.exponent) : plain.includes(step.op));
}

export class Listing {
  readonly ahead: number[] = [];
  readonly loop: number[] = [];
  /** The index of the next free local. */
  locals: number;

  constructor(firstLocal: number) {
    this.locals = firstLocal;
  }

  /** Keeps the parts of a value in locals. */
  value(varies: boolean, re: Code, im?: Code): Value {
    return { re: this.#keep(varies, re), im: im && this.#keep(varies, im), varies };
  }

  formula(formula: Formula, s: Value, omega: Value): Value {
    return formula.type === "bessel" ? this.#bessel(formula.m, s, omega) : this.#program(formula.program, s, omega);
  }

  #keep(varies: boolean, code: Code): Code {
    (varies ? this.loop : this.ahead).push(...set(this.locals, code));
    return get(this.locals++);
  }

  #program(program: Program, s: Value, omega: Value): Value {
    const values: Value[] = [];
    const valueOf = (step: Instruction): Value => {
      if (step.op === "constant") return this.value(false, constant(step.re), step.im ? constant(step.im) : undefined);
      if (!("a" in step)) return step.op === "s" ? s : omega;
      const a = values[step.a];
      if (step.op === "power") return this.#power(a, step.exponent);
      if (!("b" in step)) return this.#root(a);
      const b = values[step.b];
      if (step.op === "multiply") return this.#product(a, b);
      return step.op === "divide" ? this.#quotient(a, b) : this.#sum(a, b, step.op === "add" ? add : subtract);
    };
    for (const step of program) values.push(valueOf(step));
    return values[values.length - 1];
  }

  /** As `besselTransform` has it, with one division for 1/r. */
  #bessel(m: number, s: Value, omega: Value): Value {
    const [x, y] = [s.re, s.im!];
    const keep = (code: Code): Code => this.#keep(true, code);
    const a = keep(add(multiply(x, x), multiply(subtract(omega.re, y), add(omega.re, y))));
    const halfB = keep(multiply(x, y));
    const size = keep(sqrt(squared({ re: a, im: keep(add(halfB, halfB)) })));
    const largeSquared = keep(multiply(HALF, add(size, abs(a))));
    const inverse = keep(divide(ONE.re, multiply(size, sqrt(largeSquared))));
    const root = this.#placed(true, a, halfB, keep(multiply(largeSquared, inverse)), keep(multiply(halfB, inverse)));
    const reciprocal = this.value(true, root.re, negate(root.im!));
    if (m === 0) return reciprocal;
    const sum = this.value(true, add(multiply(root.re, size), x), add(multiply(root.im!, size), y));
    return this.#product(reciprocal, this.#power(this.#quotient(omega, sum), m));
  }

  #sum(a: Value, b: Value, operation: typeof add): Value {
    const im = b.im ? operation(a.im ?? ZERO, b.im) : a.im;
    return this.value(a.varies || b.varies, operation(a.re, b.re), im);
  }

  #product(a: Value, b: Value): Value {
    const varies = a.varies || b.varies;
    if (!b.im) return this.value(varies, multiply(a.re, b.re), a.im && multiply(a.im, b.re));
    if (!a.im) return this.#product(b, a);
    const re = subtract(multiply(a.re, b.re), multiply(a.im, b.im));
    return this.value(varies, re, add(multiply(a.re, b.im), multiply(a.im, b.re)));
  }

  #quotient(a: Value, b: Value): Value {
    if (!b.im) return this.value(a.varies || b.varies, divide(a.re, b.re), a.im && divide(a.im, b.re));
    const inverse = this.#keep(b.varies, divide(ONE.re, squared(b)));
    return this.#product(a, this.value(b.varies, multiply(b.re, inverse), negate(multiply(b.im, inverse))));
  }

  #root({ re, im = ZERO, varies }: Value): Value {
    const large = this.#keep(varies, sqrt(multiply(HALF, add(sqrt(squared({ re, im })), abs(re)))));
    return this.#placed(varies, re, im, large, this.#keep(varies, divide(multiply(HALF, im), large)));
  }

  /** The root of a + ib from its larger part, and its smaller one with the sign of b. */
  #placed(varies: boolean, a: Code, b: Code, large: Code, small: Code): Value {
    const isLeft = this.#keep(varies, less(a, ZERO));
    const signed = select(negate(large), large, less(b, ZERO));
    return this.value(varies, select(abs(small), large, isLeft), select(signed, small, isLeft));
  }

  #power(base: Value, p: number): Value {
    if (p < 0) return this.#quotient(ONE, this.#power(base, -p));
    if (p === 0) return ONE;
    if (p === 0.5) return this.#root(base);
    if (p === 1) return base;
    if (p % 2 === 0) return this.#power(this.#product(base, base), p / 2);
    const odd = Number.isInteger(p) ? 1 : 0.5;
    return this.#product(this.#power(base, p - odd), this.#power(base, odd));
  }
}

function squared({ re, im = ZERO }: Omit<Value, "varies">): Code {
  return add(multiply(re, re), multiply(im, im));
}

/** The square of a number within 2 to the power of plus or minus this is a normal double, with room for cancellation. */
const SAFE_BITS = 400;

/** Whether no step overflows or underflows, for |s| and |ω| within so many binary orders of 1. */
export function staysInRange(formula: Formula, bits: number): boolean {
  // Bessel's ratio is below 1 in size. If its power underflows, so does F.
  if (formula.type === "bessel") return 2 * bits <= SAFE_BITS;
  const sizes: number[] = [];
  const bitsOf = (step: Instruction): number => {
    if (step.op === "constant") return Math.abs(Math.log2(Math.hypot(step.re, step.im) || 1));
    if (!("a" in step)) return bits;
    if (step.op === "power") return sizes[step.a] * Math.abs(step.exponent);
    if (!("b" in step)) return sizes[step.a] / 2;
    const isSum = step.op === "add" || step.op === "subtract";
    return isSum ? Math.max(sizes[step.a], sizes[step.b]) + 1 : sizes[step.a] + sizes[step.b];
  };
  return formula.program.every((step) => sizes[sizes.push(bitsOf(step)) - 1] <= SAFE_BITS);
}
