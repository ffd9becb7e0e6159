import { equal, ok, throws } from "node:assert/strict";
import { type Complex, convolve, laplace } from "../../mod.ts";
import { findAsymptote } from "../../core/inversion/asymptote.ts";
import { kernels } from "../../core/kernels/kernel.ts";
import { divide } from "../../core/numeric/complex.ts";
import { cosh, power, sinh } from "../../core/numeric/elementary.ts";
import { assertAllClose, assertClose } from "./support.ts";

Deno.test("Equal formulas give equal results, y[0] included", () => {
  const groups: [start: number, ...spellings: string[]][] = [
    [
      0,
      "coth(sqrt(s))/sqrt(s)",
      "cosh(sqrt(s))/(sqrt(s)*sinh(sqrt(s)))",
      "(exp(2sqrt(s))+1)/(exp(2sqrt(s))-1)/sqrt(s)",
    ],
    [1, "tanh(sqrt(s))", "sinh(sqrt(s))*cosh(sqrt(s))^-1", "1-2/(exp(2sqrt(s))+1)"],
    [0, "exp(-sqrt(s))", "cosh(sqrt(s))-sinh(sqrt(s))", "1/exp(sqrt(s))"],
    [1, "(s/(s+1))^40", "s^40/(s+1)^40", "exp(40log(s))*(s+1)^-40"],
    [2, "1+s/(s+1)", "1+s*(1-s/(s+1))", "1+s^2*(1/s-1/(s+1))"],
  ];
  for (const [start, ...spellings] of groups) {
    const results = spellings.map((F) => convolve(laplace(F), "1", { T: 1, N: 8, tolerance: 1e-9 }).y);
    results.forEach((y, i) => {
      assertClose(y[0], start, 1e-12, spellings[i]);
      assertAllClose(y, results[0], 1e-9, spellings[i]);
    });
  }
});

Deno.test("A plateau is not taken for the asymptote", () => {
  const orderOf = (F: string) => findAsymptote(kernels.open(laplace(F)).transform, 1).order;
  for (const F of ["exp(-1e-5*sqrt(s))", "1/cosh(1e-7*sqrt(s))", "s*exp(-1e-9*s^0.7)"]) equal(orderOf(F), -Infinity, F);
  equal(orderOf("exp(sqrt(s))"), Infinity);
  equal(orderOf("1/(1+1e-12*s)^3"), -3);
  equal(convolve(laplace("exp(-1e-5*sqrt(s))"), "1", { T: 1 }).y[0], 0);
});

Deno.test("A function whose parts overflow keeps its asymptote", () => {
  const ratio = (s: Complex) => divide(sinh(power(s, 0.5)), cosh(power(s, 0.5)));
  ok(Math.abs(convolve(laplace(ratio), "1", { T: 1, N: 8 }).y[0] - 1) < 1e-12);
});

Deno.test("An F that is not analytic is refused for its own cause", () => {
  const refused = (F: string, cause: RegExp) => throws(() => convolve(laplace(F), "1", { T: 1 }), cause);
  refused("1/(s-1000)", /singularity there, so the result grows past/);
  refused("1/sqrt(1-s)", /jumps near s = 701.0 \+ 0.000i/);
  refused("((s+1)*(s+2)*(s+3))^(-1/3)", /jumps near s = 701.0 \+ 12\d\d/);
});
