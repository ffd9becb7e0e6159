/** A user's own family of kernels. */
import { compileComplex } from "../expression/complex.ts";
import { parse } from "../expression/parse.ts";
import { type Instruction, lower, operandsOf, type Program } from "../expression/program.ts";
import { CLEARANCE } from "../inversion/abscissa.ts";
import { accumulate } from "../numeric/arrays.ts";
import { type Complex, complexArray } from "../numeric/complex.ts";
import { show } from "../validate.ts";
import { remembering } from "./derived.ts";
import { families, type Family } from "./family.ts";
import { fromProgram } from "./formula.ts";

/** A contour for this power of t costs the members that grow less next to nothing. */
const SHARED_POWER = 4;
const ALGEBRAIC = ["omega", "add", "subtract", "multiply", "divide", "power", "sqrt", "log", "log1p"];

/**
 * The kernels whose Laplace transform is the expression F in `s` and `omega`.
 *
 * @example
 * ```ts
 * import { laplaceFamily, sweep } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const cosines = laplaceFamily("s/(s^2+omega^2)");
 * const { y } = await sweep(cosines, [10, 1000], "1", { T: 1, N: 4 });
 * ok(Math.abs(y[1] - Math.sin(1000) / 1000) < 1e-13);
 * ```
 */
export function laplaceFamily(F: string): Family {
  if (typeof F !== "string") {
    throw new TypeError(`The transform F must be an expression in s and omega: received ${show(F)}`);
  }
  const program = lower("The transform F", parse("The transform F", F, ["s", "omega"]));
  const transform = compileComplex(program);
  return families.register({ name: `laplaceFamily(${show(F)})`, parameter: "omega" }, {
    formula: { type: "program", program },
    checkFrequencies() {},
    member: (omega) => remembering(fromProgram(program, {}, omega, transform)),
    leastGrowth: (T) => ({ abscissa: CLEARANCE / T, power: SHARED_POWER }),
    valuesAt: (s, omegas) => valuesAt(program, s, omegas),
    mayHaveSpikes: !isAlgebraicInOmega(program),
  });
}

/** A feature of an algebraic function has long flanks, unlike a Gaussian or a step. */
function isAlgebraicInOmega(program: Program): boolean {
  const holdsOmega: boolean[] = [];
  for (const step of program) holdsOmega.push(step.op === "omega" || operandsOf(step).some((at) => holdsOmega[at]));
  return program.every(({ op }, place) => !holdsOmega[place] || ALGEBRAIC.includes(op));
}

/** The program runs with ω in the place of s, which is the variable that it takes many values of. */
function valuesAt(program: Program, { re, im }: Complex, omegas: Float64Array): Float64Array {
  const swapped = program.map((step): Instruction => {
    if (step.op === "s") return { op: "constant", re, im };
    return step.op === "omega" ? { op: "s" } : step;
  });
  const out = complexArray(omegas.length);
  compileComplex(swapped)({ re: omegas, im: new Float64Array(omegas.length) }, 0, out, omegas.length);
  return accumulate(out.re, out.im);
}
