import { equal, match, ok } from "node:assert/strict";
import { bdf, convolve, fractional, hermite, radau, solveIvp } from "../../mod.ts";

const half = fractional(0.5);

Deno.test("N alone warns when it cannot follow g, and keeps its values", () => {
  const { y, warning } = convolve(half, "sin(t)", { T: 100, N: 4 });
  match(warning!, /N = 4 is too few steps to follow the input/);
  ok(y[4] > 100);
  for (const method of [hermite(1), hermite(3), hermite(6), radau(3), bdf(2)]) {
    for (const g of ["sin(100t)", (t: number) => Math.cos(64 * Math.PI * t), "exp(-((t - 0.5)/0.001)^2)"]) {
      ok(convolve(half, g, { T: 1, N: 16, method }).warning, `${method.name}, ${g}`);
    }
  }
});

Deno.test("N alone is silent when it follows g, roughly or well", () => {
  for (const method of [hermite(1), hermite(6), radau(3), bdf(2)]) {
    for (const g of ["0", "t^6", "sin(10t)", "step(t - 0.33)", "abs(t - 0.31)", Math.sqrt]) {
      ok(!("warning" in convolve(half, g, { T: 1, N: 64, method })), `${method.name}, ${g}`);
    }
  }
  equal(convolve(half, "sin(t)", { T: 100, N: 4, tolerance: 1e-8 }).warning, undefined);
});

Deno.test("solveIvp warns of growth or an input that it cannot follow, and not of stiffness", () => {
  for (const lambda of [50, 800, { re: 0, im: 100 }]) match(solveIvp(lambda, "1", { T: 1, N: 4 }).warning!, /growth/);
  match(solveIvp(-1, "sin(100t)", { T: 1, N: 4 }).warning!, /the input/);
  for (const lambda of [-1e6, -5, 0, 3]) equal(solveIvp(lambda, "cos(t)", { T: 1, N: 4 }).warning, undefined);
  equal(solveIvp(50, "1", { T: 1, N: 100 }).warning, undefined);
});
