/** Runs a lowered expression on arrays of complex numbers, one instruction at a time over a block of them. */
import { type ComplexArray, complexArray, modulus, storePower, storeQuotient, storeRoot } from "../numeric/complex.ts";
import { type Instruction, isSpecial, type Primitive, type Program } from "./program.ts";
import { evaluateWide } from "./wide.ts";

/** Writes F(s[i], ω) to out[i] for i below `count`. `out` is not `s`. */
export type ParametricTransform = (s: ComplexArray, omega: number, out: ComplexArray, count: number) => void;

const BLOCK = 64;

export function compileComplex(program: Program): ParametricTransform {
  const registers = program.map((instruction) => {
    const register = complexArray(BLOCK);
    if (instruction.op === "constant") {
      register.re.fill(instruction.re);
      register.im.fill(instruction.im);
    }
    return register;
  });
  const result = registers[registers.length - 1];
  return (s, omega, out, count) => {
    for (let first = 0; first < count; first += BLOCK) {
      const n = Math.min(BLOCK, count - first);
      for (let place = 0; place < program.length; place++) {
        const instruction = program[place], register = registers[place];
        if (instruction.op === "s") copy(s, first, register, 0, n);
        else if (instruction.op === "omega") register.re.fill(omega);
        else execute(instruction, registers, register, n);
      }
      copy(result, 0, out, first, n);
    }
    for (let i = 0; i < count; i++) {
      if (Number.isFinite(out.re[i] + out.im[i])) continue;
      ({ re: out.re[i], im: out.im[i] } = evaluateWide(program, { re: s.re[i], im: s.im[i] }, omega, PRIMITIVES));
    }
  };
}

function copy(from: ComplexArray, start: number, to: ComplexArray, offset: number, n: number): void {
  for (let i = 0; i < n; i++) {
    to.re[offset + i] = from.re[start + i];
    to.im[offset + i] = from.im[start + i];
  }
}

function execute(instruction: Instruction, registers: readonly ComplexArray[], out: ComplexArray, n: number): void {
  if (!("a" in instruction)) return;
  if (isSpecial(instruction)) throw new RangeError(`The function ${instruction.op} has no complex values yet`);
  const { re: x, im: y } = registers[instruction.a];
  if (instruction.op === "power") {
    for (let i = 0; i < n; i++) storePower(x[i], y[i], instruction.exponent, out, i);
  } else if ("b" in instruction) {
    const { re: u, im: v } = registers[instruction.b], { re, im } = out;
    if (instruction.op === "divide") {
      // A divisor that has overflowed leaves NaN, which sends the point to the wide evaluator.
      for (let i = 0; i < n; i++) storeQuotient(x[i] + 0 * (u[i] + v[i]), y[i], u[i], v[i], out, i);
    } else if (instruction.op === "multiply") {
      for (let i = 0; i < n; i++) {
        re[i] = x[i] * u[i] - y[i] * v[i];
        im[i] = x[i] * v[i] + y[i] * u[i];
      }
    } else {
      const sign = instruction.op === "add" ? 1 : -1;
      for (let i = 0; i < n; i++) {
        re[i] = x[i] + sign * u[i];
        im[i] = y[i] + sign * v[i];
      }
    }
  } else {
    const store = PRIMITIVES[instruction.op];
    for (let i = 0; i < n; i++) store(x[i], y[i], out, i);
  }
}

/** Stores c·cos y + i·s·sin y. A real argument stays real even when s has overflowed. */
function storeTurned(c: number, s: number, y: number, out: ComplexArray, i: number): void {
  out.re[i] = c * Math.cos(y);
  out.im[i] = y === 0 ? 0 : s * Math.sin(y);
}

const PRIMITIVES: Record<Primitive, (x: number, y: number, out: ComplexArray, i: number) => void> = {
  sqrt: storeRoot,
  exp(x, y, out, i) {
    const size = Math.exp(x);
    storeTurned(size, size, y, out, i);
  },
  sinh: (x, y, out, i) => storeTurned(Math.sinh(x), Math.cosh(x), y, out, i),
  cosh: (x, y, out, i) => storeTurned(Math.cosh(x), Math.sinh(x), y, out, i),
  tanh(x, y, out, i) {
    const a = Math.tanh(x), b = Math.tan(y);
    storeQuotient(a, b, 1, a * b, out, i);
  },
  log(x, y, out, i) {
    out.re[i] = Math.log(modulus(x, y));
    out.im[i] = Math.atan2(y, x);
  },
  log1p(x, y, out, i) {
    out.re[i] = modulus(x, y) < 0.5 ? 0.5 * Math.log1p(x * (2 + x) + y * y) : Math.log(modulus(1 + x, y));
    out.im[i] = Math.atan2(y, 1 + x);
  },
};
