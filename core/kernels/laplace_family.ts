/** A user's own family of kernels. */
import { compileComplex } from "../expression/complex.ts";
import { parse } from "../expression/parse.ts";
import { lower } from "../expression/program.ts";
import { largest } from "../numeric/arrays.ts";
import type { Growth } from "../quadrature/contour.ts";
import { show } from "../validate.ts";
import { remembering } from "./derived.ts";
import { families, type Family, indicesWhere, INVERSION_WORK, naming, responseAtEnd } from "./family.ts";
import { fromProgram } from "./formula.ts";
import type { KernelModel } from "./kernel.ts";

/** Without a correction, the members are examined at this many frequencies first, and at all only if one stands out. */
const SAMPLED_MEMBERS = 64;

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
  // A batch asks for each member twice: whether it is an outlier, and for its response. Its examination is kept.
  const recent = new Map<number, KernelModel>();
  const member = (omega: number): KernelModel => {
    const kernel = recent.get(omega) ?? remembering(fromProgram(program, {}, omega, transform));
    if (recent.set(omega, kernel).size > 1024) recent.delete(recent.keys().next().value!);
    return kernel;
  };
  const growth = (T: number): Growth => ({ abscissa: 0.5 / T, power: 3 });
  return families.register({ name: `laplaceFamily(${show(F)})`, parameter: "omega" }, {
    formula: { type: "program", program },
    correctionWork: INVERSION_WORK,
    checkFrequencies() {},
    member,
    growth,
    outliers(omegas, T, thorough) {
      const shared = growth(T);
      const standsOut = (omega: number): boolean =>
        naming(omega, () => {
          const kernel = member(omega), { abscissa, power } = kernel.behaviour(T).growth;
          return abscissa > shared.abscissa || power > shared.power || thorough && kernel.asymptote(T).order > 0;
        });
      if (!thorough && omegas.length > SAMPLED_MEMBERS) {
        const sorted = omegas.toSorted(), last = SAMPLED_MEMBERS - 1;
        const sample = Array.from({ length: last + 1 }, (_, i) => sorted[Math.round(i * (sorted.length - 1) / last)]);
        if (!sample.some(standsOut)) return [];
      }
      return indicesWhere(omegas, standsOut);
    },
    responder: (phi, T) => (omegas) => {
      const all = Array.from(omegas, (omega) => responseAtEnd(member(omega), omega, phi, T));
      return { values: Float64Array.from(all, ([value]) => value), error: largest(all.map(([, error]) => error)) };
    },
  });
}
