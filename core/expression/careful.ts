/**
 * Runs a lowered expression at one point, so that no step overflows or underflows and large terms cancel exactly. It
 * is the slow route: for the special functions, and for points at which plain arithmetic fails, as in cosh √s/sinh √s.
 */
import type { Complex } from "../numeric/complex.ts";
import { log1p, ONE } from "../numeric/elementary.ts";
import { bitsOf, narrow, nearIdentity, type Wide, wide, widen } from "../numeric/wide.ts";
import * as E from "./expansion.ts";
import * as S from "./exponential_sum.ts";
import type { Program } from "./program.ts";
import { transcendental } from "./transcendental.ts";

/** Operands farther than this below an exponent count by their values alone, which bounds the recursion. */
const DEEPEST = 64;
/** A sum that loses this many bits is formed again from its expansion. */
const CANCELLED_BITS = 3;
/** Whole powers up to this one are multiplied out. */
const LARGEST_EXPANDED_POWER = 4;

export function evaluateCarefully(program: Program, s: Complex, omega: number): Complex {
  return new Evaluation(program, widen(s), omega).result();
}

class Evaluation {
  readonly #program: Program;
  readonly #s: Wide;
  readonly #omega: number;
  /** Of the instructions so far. */
  readonly #sums: S.ExponentialSum[] = [];
  /** Of those that were asked for. */
  readonly #expansions: (E.Expansion | undefined)[];

  constructor(program: Program, s: Wide, omega: number) {
    this.#program = program;
    this.#s = s;
    this.#omega = omega;
    this.#expansions = new Array(program.length);
  }

  result(): Complex {
    for (let place = 0; place < this.#program.length; place++) this.#sums.push(this.#execute(place));
    return narrow(this.#value(this.#program.length - 1));
  }

  #value(place: number): Wide {
    return S.valueOf(this.#sums[place], this.#s);
  }

  #execute(place: number): S.ExponentialSum {
    const instruction = this.#program[place];
    const s = this.#s;
    if (instruction.op === "constant") return S.term(wide(instruction.re, instruction.im));
    if (!("a" in instruction)) return S.term(instruction.op === "s" ? s : wide(this.#omega));
    const a = this.#sums[instruction.a];
    switch (instruction.op) {
      case "add":
        return this.#add(a, this.#sums[instruction.b], place);
      case "subtract":
        return this.#add(a, S.negated(this.#sums[instruction.b]), place);
      case "multiply":
        return S.product(a, this.#sums[instruction.b], s);
      case "divide":
        return S.quotient(a, this.#sums[instruction.b], s);
      case "power":
        return S.power(a, instruction.exponent, s);
      case "sqrt":
        return S.power(a, 0.5, s);
      case "log":
        return S.term(S.logarithm(a, s));
      case "log1p": {
        const value = this.#value(instruction.a);
        return S.term(bitsOf(value) < 0 ? nearIdentity(log1p, value) : S.logarithm(S.sum(S.term(wide(1)), a), s));
      }
      default: {
        const argument = { value: this.#value(instruction.a), s, expansion: () => this.#expansion(instruction.a) };
        return transcendental(instruction.op, "order" in instruction ? instruction.order : 0, argument);
      }
    }
  }

  #add(a: S.ExponentialSum, b: S.ExponentialSum, place: number): S.ExponentialSum {
    const s = this.#s;
    const sum = S.sum(a, b);
    if (!S.isAlgebraic(a) || !S.isAlgebraic(b)) return sum;
    const cancelled = bitsOf(S.valueOf(a, s)) - CANCELLED_BITS;
    if (!(bitsOf(S.valueOf(sum, s)) < cancelled)) return sum;
    const expansion = this.#expand(place, 0);
    return expansion && E.bitsOfTerms(expansion, s) < cancelled ? S.term(E.valueOf(expansion, s)) : sum;
  }

  #expansion(place: number, depth = 0): E.Expansion {
    if (this.#expansions[place]) return this.#expansions[place];
    const expansion = depth < DEEPEST ? this.#expand(place, depth) : undefined;
    return this.#expansions[place] = expansion && E.isManageable(expansion) ? expansion : E.opaque(this.#value(place));
  }

  /** Nothing if the instruction has no expansion at this s. */
  #expand(place: number, depth: number): E.Expansion | undefined {
    const instruction = this.#program[place];
    const operand = (at: number): E.Expansion => this.#expansion(at, depth + 1);
    const factored = (at: number): E.Factored | undefined => E.factored(operand(at), this.#value(at), this.#s);
    const power = (at: number, p: number): E.Expansion | undefined => {
      const isMultipliedOut = Number.isInteger(p) && p > 0 && p <= LARGEST_EXPANDED_POWER;
      if (isMultipliedOut) return new Array<E.Expansion>(p).fill(operand(at)).reduce(E.product);
      const parts = factored(at);
      return parts && E.raised(parts, p);
    };
    switch (instruction.op) {
      case "constant":
        return E.monomial({ re: instruction.re, im: instruction.im });
      case "omega":
        return E.monomial({ re: this.#omega, im: 0 });
      case "s":
        return E.monomial(ONE, 1);
      case "add":
        return E.sum(operand(instruction.a), operand(instruction.b));
      case "subtract":
        return E.sum(operand(instruction.a), E.scaled(operand(instruction.b), -1));
      case "multiply":
        return E.product(operand(instruction.a), operand(instruction.b));
      case "divide": {
        const reciprocal = power(instruction.b, -1);
        return reciprocal && E.product(operand(instruction.a), reciprocal);
      }
      case "power":
        return power(instruction.a, instruction.exponent);
      case "sqrt":
        return power(instruction.a, 0.5);
      case "log": {
        const parts = factored(instruction.a);
        return parts && E.logarithm(parts, this.#s);
      }
      case "exp": {
        const value = this.#value(instruction.a);
        return bitsOf(value) < -1 ? E.exponentialNearOne(value) : undefined;
      }
      default:
        return undefined;
    }
  }
}
