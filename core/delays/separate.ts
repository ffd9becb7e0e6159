/** Reads the delays off a program: F(s) = Φ(s, e^(−τ₁s), e^(−τ₂s), …), with no other exponential in s left in Φ. */
import { evaluateCarefully } from "../expression/careful.ts";
import type { Instruction, Program } from "../expression/program.ts";
import { EPSILON } from "../numeric/arrays.ts";
import type { Complex } from "../numeric/complex.ts";
import * as A from "./algebra.ts";
import { Algebra, type Factor, type Sum, type Unary } from "./algebra.ts";
import { programOf } from "./emit.ts";

export interface Separated {
  readonly algebra: Algebra;
  readonly formula: Sum;
}

/** Two points so far out that an exponent is its linear term alone. */
const FAR = 2 ** 900;
const FARTHER = 2 ** 1000;
/** Their slopes agree to this if there is such a term. */
const SLOPE_ROUNDING = 8 * EPSILON;
const EXPONENTIALS: readonly Instruction["op"][] = ["exp", "sinh", "cosh", "tanh", "besselk", "besseli"];

export function mayHoldDelay(program: Program): boolean {
  return program.some(({ op }) => EXPONENTIALS.includes(op));
}

/** Nothing if the program has no delay at this ω. */
export function separateDelays(program: Program, omega: number): Separated | undefined {
  const algebra = new Algebra();
  const sums: Sum[] = [];
  let hasDelay = false;

  function translate(instruction: Instruction): Sum {
    if (instruction.op === "constant") return A.sum(A.constant(instruction.re), A.scaled(algebra.i, instruction.im));
    if (!("a" in instruction)) return instruction.op === "s" ? algebra.s : A.constant(omega);
    const a = sums[instruction.a];
    if (!("b" in instruction)) {
      const slope = EXPONENTIALS.includes(instruction.op) ? slopeOf(algebra, a) : 0;
      hasDelay ||= slope !== 0;
      return apply(algebra, instruction, a, slope);
    }
    const b = sums[instruction.b];
    if (instruction.op === "multiply") return algebra.product(a, b);
    if (instruction.op === "divide") return algebra.product(a, algebra.power(b, -1));
    return overLoop(algebra, A.sum(a, instruction.op === "add" ? b : A.scaled(b, -1)));
  }

  for (const instruction of program) sums.push(translate(instruction));
  return hasDelay ? { algebra, formula: sums[sums.length - 1] } : undefined;
}

/** 1 − 1/(1 + L) as L/(1 + L), which keeps its digits where the delay makes L small. Other sums stay as they are. */
function overLoop(algebra: Algebra, a: Sum): Sum {
  const isLoop = ([atom, power]: Factor): boolean => atom.holdsDelay && atom.type === "group" && power === -1;
  const loop = a.flatMap(({ factors }) => factors).find(isLoop);
  if (!loop) return a;
  const parts = a.flatMap((term) => {
    const others = term.factors.filter((factor) => factor[0] !== loop[0] || !isLoop(factor));
    if (others.length < term.factors.length) return [[{ ...term, factors: others }]];
    return loop[0].inner.map((inner) => algebra.product([inner], [term]));
  });
  const numerator = A.sum(...parts);
  const hasCancelled = numerator.length < parts.flat().length;
  return hasCancelled ? algebra.product(numerator, [{ scale: 1, delay: 0, factors: [loop] }]) : a;
}

/** The limit of z/s for large s, apart from the delayed terms of z; 0 unless it is a real number. */
function slopeOf(algebra: Algebra, z: Sum): number {
  const prompt = z.filter((term) => !A.holdsDelay(term));
  const ratio = programOf(algebra.product(prompt, algebra.power(algebra.s, -1)));
  const at = (re: number): Complex => evaluateCarefully(ratio, { re, im: 0 }, 0);
  const far = at(FAR);
  const { re, im } = at(FARTHER);
  return Math.hypot(re - far.re, im) <= SLOPE_ROUNDING * Math.abs(re) ? re : 0;
}

/** A function of z, which grows like slope · s. */
function apply(algebra: Algebra, instruction: Unary, z: Sum, slope: number): Sum {
  /** e^(multiple · z) */
  const wave = (multiple: number): Sum => {
    const rest = A.sum(z, A.scaled(algebra.s, -slope));
    const value = Math.exp(A.numberOf(rest) ?? NaN);
    const base = value > 0 && value < Infinity ? A.constant(value) : undefined;
    // The falling one is the atom, so that powers of it underflow rather than overflow.
    const side = slope > 0 ? -1 : 1;
    const amplitude = base
      ? algebra.power(base, multiple)
      : algebra.power(algebra.call({ op: "exp", a: 0 }, A.scaled(rest, side)), side * multiple);
    return A.delayed(amplitude, -slope * multiple);
  };
  const isPrompt = slope === 0 && !z.some(A.holdsDelay);
  switch (instruction.op) {
    case "power":
      return algebra.power(z, instruction.exponent);
    case "sqrt":
      return algebra.power(z, 0.5);
    case "exp":
      return wave(1);
    case "sinh":
    case "cosh":
      if (isPrompt) break;
      return A.sum(A.scaled(wave(1), 0.5), A.scaled(wave(-1), instruction.op === "cosh" ? 0.5 : -0.5));
    case "tanh": {
      if (isPrompt) break;
      const side = slope < 0 ? -1 : 1;
      const echo = wave(-2 * side);
      return A.scaled(algebra.product(A.sum(A.ONE, A.scaled(echo, -1)), algebra.power(A.sum(A.ONE, echo), -1)), side);
    }
    case "log1p":
      if (isPrompt) break;
      return algebra.call({ op: "log", a: 0 }, A.sum(A.ONE, z));
    case "besselk":
      if (slope <= 0) break;
      return algebra.product(algebra.call({ ...instruction, op: "scaledBesselk" }, z), wave(-1));
    case "besseli":
      if (slope <= 0) break;
      return algebra.product(algebra.call({ ...instruction, op: "scaledBesseli" }, z), wave(1));
  }
  return algebra.call(instruction, z);
}
