/** A user's own kernel. */
import { parse } from "../expression/parse.ts";
import { lower } from "../expression/program.ts";
import type { Complex } from "../numeric/complex.ts";
import type { Transform } from "../numeric/transform.ts";
import { checkFunction, checkKeys, checkNumber, show } from "../validate.ts";
import { fromTransform, remembering } from "./derived.ts";
import { fromProgram } from "./formula.ts";
import { type Kernel, type KernelModel, kernels } from "./kernel.ts";

/**
 * What you know about a kernel. A well-behaved one needs none of it.
 *
 * @example
 * ```ts
 * import { convolve, laplace, type LaplaceHints } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const hints: LaplaceHints = { abscissa: 2 };
 * const { y } = convolve(laplace("1/(s-2)", hints), "2", { T: 10 });
 * ok(Math.abs(y.at(-1)! / Math.expm1(20) - 1) < 1e-10);
 * ```
 */
export interface LaplaceHints {
  /** The highest angular frequency at which the kernel oscillates. */
  bandwidth?: number;
  /** A real number to the right of which F is analytic. F is then evaluated only there. */
  abscissa?: number;
  /** The exact moments ∫₀ᵗ f(t − τ) τ^q dτ. They are trusted, and spare the numerical inversion of F. */
  moments?: (q: number, t: number) => number;
}

/**
 * The real kernel whose Laplace transform is F, given as an expression in `s` or as a function of a complex s.
 *
 * @example
 * ```ts
 * import { convolve, laplace } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = convolve(laplace("1/(s^2+1)"), "1", { T: 2 }); // the kernel is sin t
 * ok(Math.abs(y.at(-1)! - (1 - Math.cos(2))) < 1e-10);
 * ```
 */
export function laplace(F: string | ((s: Complex) => Complex), hints: LaplaceHints = {}): Kernel {
  const source = typeof F === "string" ? lower("The transform F", parse("The transform F", F, ["s"])) : readFunction(F);
  checkKeys("Hints", hints, ["bandwidth", "abscissa", "moments"]);
  const { bandwidth, abscissa, moments } = hints;
  if (bandwidth !== undefined) checkNumber("Hint bandwidth", bandwidth, "from 0 to 1e70", (x) => x >= 0 && x <= 1e70);
  if (abscissa !== undefined) checkNumber("Hint abscissa", abscissa);
  if (moments !== undefined) checkFunction("Hint moments", moments);
  const model = typeof source === "function"
    ? fromTransform(source, { bandwidth, abscissa, isFunction: true })
    : remembering(fromProgram(source, { bandwidth, abscissa }));
  return kernels.register({ name: `laplace(${show(F)})` }, { ...model, closedForm: moments && fromMoments(moments) });
}

function readFunction(F: (s: Complex) => Complex): Transform {
  if (typeof F !== "function") {
    throw new TypeError(`The transform F must be an expression in s or a function: received ${show(F)}`);
  }
  return (s, out, count) => {
    for (let i = 0; i < count; i++) {
      const value = F({ re: s.re[i], im: s.im[i] });
      if (typeof value?.re !== "number" || typeof value.im !== "number") {
        throw new TypeError(`The transform F takes { re, im } and must return { re, im }: it returned ${show(value)}`);
      }
      out.re[i] = value.re;
      out.im[i] = value.im;
    }
  };
}

function fromMoments(moments: (q: number, t: number) => number): KernelModel["closedForm"] {
  return ({ decay, coefficients }, T) => {
    if (decay > 0) return undefined;
    const moment = (q: number, t: number): number => checkNumber(`Hint moments(${q}, ${t})`, moments(q, t));
    return (t) => coefficients.reduce((sum, a, q) => a === 0 ? sum : sum + a * (moment(q, t) / T ** q), 0);
  };
}
