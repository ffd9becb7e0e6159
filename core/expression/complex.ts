/**
 * Runs a lowered expression on arrays of complex numbers, one instruction at a time over a block of them. A step that
 * cannot be trusted leaves NaN, which sends its point to the careful evaluator.
 */
import { type ComplexArray, complexArray, modulus, storePower, storeQuotient, storeRoot } from "../numeric/complex.ts";
import { evaluateCarefully } from "./careful.ts";
import { type Instruction, isSpecial, operandsOf, type Primitive, type Program } from "./program.ts";

/** Writes F(s[i], ω) to out[i] for i below `count`. `out` is not `s`. */
export type ParametricTransform = (s: ComplexArray, omega: number, out: ComplexArray, count: number) => void;

const BLOCK = 64;
/** A smaller number may have underflowed. */
const TINY = 1e-300;
/** An underflow is harmless until it is magnified, by more than this. */
const MAGNIFICATION = 1e10;
/** A watched sum may shrink to this share of its operands. */
const CANCELLATION = 2 ** -8;
/** Farther right, plain sums lose their lesser terms whole, as in s(1 − s/(s + 1)). The asymptote is read there. */
const FAR_RIGHT = 1e20;

export function compileComplex(program: Program): ParametricTransform {
  const plain = program.some(isSpecial) ? undefined : compilePlain(program);
  return (s, omega, out, count) => {
    plain?.(s, omega, out, count);
    for (let i = 0; i < count; i++) {
      if (plain && s.re[i] < FAR_RIGHT && Number.isFinite(out.re[i] + out.im[i])) continue;
      ({ re: out.re[i], im: out.im[i] } = evaluateCarefully(program, { re: s.re[i], im: s.im[i] }, omega));
    }
  };
}

function compilePlain(program: Program): ParametricTransform {
  const registers = program.map((instruction) => {
    const register = complexArray(BLOCK);
    if (instruction.op === "constant") {
      register.re.fill(instruction.re);
      register.im.fill(instruction.im);
    }
    return register;
  });
  const watched = watchedSums(program);
  const result = registers[registers.length - 1];
  return (s, omega, out, count) => {
    for (let first = 0; first < count; first += BLOCK) {
      const n = Math.min(BLOCK, count - first);
      for (let place = 0; place < program.length; place++) {
        const instruction = program[place];
        const register = registers[place];
        if (instruction.op === "s") copy(s, first, register, 0, n);
        else if (instruction.op === "omega") register.re.fill(omega);
        else execute(instruction, registers, register, n);
        if (watched[place]) spoilCancelled(registers[operandsOf(instruction)[0]], register, n);
      }
      copy(result, 0, out, first, n);
    }
  };
}

/**
 * The sums whose cancellation is ruinous: within an exponent, as in e^(s − √(s² + 1)), or between hyperbolic functions,
 * as in cosh √s − sinh √s.
 */
function watchedSums(program: Program): boolean[] {
  const isHyperbolic = ({ op }: Instruction): boolean => op === "sinh" || op === "cosh" || op === "tanh";
  const holdsHyperbolic: boolean[] = [];
  const holdsS: boolean[] = [];
  for (const instruction of program) {
    const operands = operandsOf(instruction);
    const varies = instruction.op === "s" || operands.some((at) => holdsS[at]);
    holdsS.push(varies);
    // A hyperbolic function of ω alone is a constant like any other.
    holdsHyperbolic.push(varies && isHyperbolic(instruction) || operands.some((at) => holdsHyperbolic[at]));
  }
  const isInExponent = program.map(() => false);
  for (let place = program.length - 1; place >= 0; place--) {
    const instruction = program[place];
    if (!(isInExponent[place] || instruction.op === "exp" || isHyperbolic(instruction))) continue;
    for (const at of operandsOf(instruction)) isInExponent[at] = true;
  }
  return program.map(({ op }, place) =>
    (op === "add" || op === "subtract") && (holdsHyperbolic[place] || isInExponent[place])
  );
}

function copy(from: ComplexArray, start: number, to: ComplexArray, offset: number, n: number): void {
  for (let i = 0; i < n; i++) {
    to.re[offset + i] = from.re[start + i];
    to.im[offset + i] = from.im[start + i];
  }
}

function execute(instruction: Instruction, registers: readonly ComplexArray[], out: ComplexArray, n: number): void {
  if (!("a" in instruction)) return;
  const a = registers[instruction.a];
  switch (instruction.op) {
    case "add":
    case "subtract":
      return addBlock(a, registers[instruction.b], instruction.op === "add" ? 1 : -1, out, n);
    case "multiply":
      return multiplyBlock(a, registers[instruction.b], out, n);
    case "divide":
      return divideBlock(a, registers[instruction.b], out, n);
    case "power":
      for (let i = 0; i < n; i++) storePower(a.re[i], a.im[i], instruction.exponent, out, i);
      return instruction.exponent < 1 ? spoilOutOfRange(a, out, n) : undefined;
    default: {
      const store = PRIMITIVES[instruction.op as Primitive];
      for (let i = 0; i < n; i++) store(a.re[i], a.im[i], out, i);
      if (instruction.op === "sqrt" || instruction.op === "log") spoilOutOfRange(a, out, n);
    }
  }
}

function sizeAt({ re, im }: ComplexArray, i: number): number {
  return Math.abs(re[i]) + Math.abs(im[i]);
}

function addBlock(a: ComplexArray, b: ComplexArray, sign: number, { re, im }: ComplexArray, n: number): void {
  for (let i = 0; i < n; i++) {
    re[i] = a.re[i] + sign * b.re[i];
    im[i] = a.im[i] + sign * b.im[i];
  }
}

function multiplyBlock(
  { re: x, im: y }: ComplexArray,
  { re: u, im: v }: ComplexArray,
  out: ComplexArray,
  n: number,
): void {
  const { re, im } = out;
  for (let i = 0; i < n; i++) {
    const left = Math.abs(x[i]) + Math.abs(y[i]);
    const right = Math.abs(u[i]) + Math.abs(v[i]);
    const isLost = left < TINY && right > MAGNIFICATION || right < TINY && left > MAGNIFICATION;
    re[i] = isLost ? NaN : x[i] * u[i] - y[i] * v[i];
    im[i] = x[i] * v[i] + y[i] * u[i];
  }
}

function divideBlock(a: ComplexArray, b: ComplexArray, out: ComplexArray, n: number): void {
  for (let i = 0; i < n; i++) {
    storeQuotient(a.re[i], a.im[i], b.re[i], b.im[i], out, i);
    const divisor = sizeAt(b, i);
    const isLost = divisor < 1 / MAGNIFICATION && Math.min(sizeAt(a, i), divisor) < TINY;
    if (isLost || !Number.isFinite(divisor)) out.re[i] = NaN;
  }
}

/** For the functions that bring an argument back into range after it has lost its digits outside. */
function spoilOutOfRange(argument: ComplexArray, out: ComplexArray, n: number): void {
  for (let i = 0; i < n; i++) {
    const size = sizeAt(argument, i);
    if (size < TINY || !Number.isFinite(size)) out.re[i] = NaN;
  }
}

function spoilCancelled(operand: ComplexArray, sum: ComplexArray, n: number): void {
  for (let i = 0; i < n; i++) if (sizeAt(sum, i) < CANCELLATION * sizeAt(operand, i)) sum.re[i] = NaN;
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
    const a = Math.tanh(x);
    const b = Math.tan(y);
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
