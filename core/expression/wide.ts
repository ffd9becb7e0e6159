/**
 * Runs a lowered expression at one point, on numbers with a separate scale. It is the slow route for points at which a
 * step overflows although the result need not, as in cosh(x√s)/cosh(√s).
 */
import {
  add,
  type Complex,
  type ComplexArray,
  complexArray,
  divide,
  multiply,
  scale,
  storePower,
} from "../numeric/complex.ts";
import type { Primitive, Program } from "./program.ts";

/** z · e^log */
interface Wide {
  readonly z: Complex;
  readonly log: number;
}

type Store = (x: number, y: number, out: ComplexArray, i: number) => void;

/** `primitives` are the plain functions, which serve wherever the scale is 1. */
export function evaluateWide(
  program: Program,
  s: Complex,
  omega: number,
  primitives: Record<Primitive, Store>,
): Complex {
  const values: Wide[] = [], out = complexArray(1);
  const stored = (
    store: Store,
    { re, im }: Complex,
  ): Complex => (store(re, im, out, 0), { re: out.re[0], im: out.im[0] });
  const power = ({ z, log }: Wide, p: number): Wide => {
    const size = Math.hypot(z.re, z.im) || 1, unit = scale(z, 1 / size);
    return { z: stored((x, y) => storePower(x, y, p, out, 0), unit), log: p * (log + Math.log(size)) };
  };
  const call = (op: Primitive, a: Wide): Wide => {
    if (op === "sqrt") return power(a, 0.5);
    if (op === "log" || op === "log1p" && a.log > 0) {
      return plain(add(stored(primitives.log, a.z), { re: a.log, im: 0 }));
    }
    const z = narrow(a);
    if (op === "exp") return exponential(z);
    if ((op !== "sinh" && op !== "cosh") || Math.abs(z.re) < 40) return plain(stored(primitives[op], z));
    const side = Math.sign(z.re), large = exponential(scale(z, side));
    return { z: scale(large.z, op === "sinh" ? side / 2 : 1 / 2), log: large.log };
  };
  for (const instruction of program) {
    const { op } = instruction;
    let value: Wide;
    if (!("a" in instruction)) value = plain("re" in instruction ? instruction : op === "s" ? s : { re: omega, im: 0 });
    else if (instruction.op === "power") value = power(values[instruction.a], instruction.exponent);
    else if (!("b" in instruction)) value = call(instruction.op as Primitive, values[instruction.a]);
    else {
      const a = values[instruction.a], b = values[instruction.b];
      if (op === "multiply") value = { z: multiply(a.z, b.z), log: a.log + b.log };
      else if (op === "divide") value = { z: divide(a.z, b.z), log: a.log - b.log };
      else value = sum(a, op === "add" ? b : { z: scale(b.z, -1), log: b.log });
    }
    values.push(normalised(value));
  }
  return narrow(values[values.length - 1]);
}

function plain(z: Complex): Wide {
  return { z, log: 0 };
}

function narrow({ z, log }: Wide): Complex {
  return scale(scale(z, Math.exp(log / 2)), Math.exp(log / 2));
}

function exponential({ re, im }: Complex): Wide {
  return { z: { re: Math.cos(im), im: Math.sin(im) }, log: re };
}

function sum(a: Wide, b: Wide): Wide {
  const log = Math.max(a.log, b.log);
  return { z: add(scale(a.z, Math.exp(a.log - log)), scale(b.z, Math.exp(b.log - log))), log };
}

/** Keeps z where a product of two cannot overflow. */
function normalised({ z, log }: Wide): Wide {
  const size = Math.hypot(z.re, z.im);
  if (size === 0) return plain(z);
  return size > 1e100 || size < 1e-100 ? { z: scale(z, 1 / size), log: log + Math.log(size) } : { z, log };
}
