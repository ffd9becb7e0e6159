import { throws } from "node:assert/strict";
import { besselJ, exponential, fractional, laplace, samples, solveVolterra } from "../../mod.ts";
import type { Input, Kernel } from "../../mod.ts";
import { assertAllClose, assertClose, ROOT_PI } from "./support.ts";

const { cos, cosh, exp, sin, sqrt } = Math;

const EQUATIONS: [1 | 2, Kernel, Input, number, (t: number) => number][] = [
  [1, exponential(2), "sin(t)", 30, (t) => cos(t) + 2 * sin(t)],
  [1, exponential(0), "sin(t+pi)", 1, (t) => -cos(t)],
  [1, fractional(0.5), "t", 3, (t) => 2 * sqrt(t) / ROOT_PI],
  [1, fractional(0.5), sqrt, 3, () => ROOT_PI / 2],
  [1, laplace("1/(s^2+1)"), "1 - cos(t)", 5, () => 1],
  [1, laplace("(s-1)/s^2"), "t", 20, exp],
  [1, exponential(0), "max(0, t-0.333)", 1, (t) => +(t > 0.333)],
  [2, exponential(1), "1", 2, (t) => 1 + t],
  [2, exponential(0), () => 1, 50, exp],
  [2, fractional(2), "1", 10, cosh],
  [2, laplace("-1e4/s^2"), "1", 10, (t) => cos(100 * t)],
  [2, laplace("-1e6/s"), "1", 1, (t) => exp(-1e6 * t)],
];

for (const [kind, kernel, a, T, exact] of EQUATIONS) {
  Deno.test(`Kind ${kind} with ${kernel.name} and a = ${typeof a === "string" ? a : "a function"}`, () => {
    const { t, y } = solveVolterra(kernel, a, { kind, T, tolerance: 1e-12 });
    assertAllClose(y, t.map(exact), 1e-12);
  });
}

Deno.test("The paper's equation (4.1)", () => {
  // u(1), from mpmath in 60 digits.
  for (const [omega, expected] of [[10, 3.654201382970809], [10000, 3678.7943929556354]]) {
    const { y } = solveVolterra(besselJ(0, omega), "t*exp(-t)", { kind: 1, T: 1, N: 8, tolerance: 1e-13 });
    assertClose(y[8], expected, 1e-13);
    assertClose(y[0], 1, 1e-15);
  }
});

Deno.test("The right-hand side may be samples", () => {
  const t = Array.from({ length: 101 }, (_, i) => i / 50);
  assertAllClose(solveVolterra(exponential(0), samples(t, t.map(sin)), { kind: 1 }).y, t.map(cos), 1e-11);
});

Deno.test("A first-kind equation with no bounded solution is refused, with the reason", () => {
  const refuses = (kernel: Kernel, a: Input, message: RegExp) =>
    throws(() => solveVolterra(kernel, a, { kind: 1, T: 1 }), { name: "RangeError", message });
  refuses(fractional(0.5), "1 + t", /no bounded solution.*a\(0\) = 1/);
  refuses(besselJ(0, 5), cos, /no bounded solution.*a\(0\) = 1/);
  refuses(fractional(0.5), "t^0.2", /vanish like t\^0.5.*starts like t\^0.2/);
  refuses(besselJ(1, 5), (t) => t, /vanish like t\^2.*starts like t\^1/);
  refuses(exponential(0), "step(t-0.33)", /jump at t = 0.33/);
  refuses(fractional(2), "max(0, t-0.5)", /kink at t = 0.5/);
  refuses(laplace("exp(-sqrt(s))"), "t", /faster than any power/);
  throws(() => solveVolterra(laplace("1"), "t", { kind: 2, T: 1 }), /1 − F vanishes/);
});

Deno.test("A transform whose formula cancels for large s still gives u(0), at any T", () => {
  for (const T of [0.01, 0.1, 0.24, 1.3, 2.4, 42]) {
    const { t, y } = solveVolterra(laplace("1/s - 1/(s+1)"), "t^2", { kind: 1, T, N: 10, tolerance: 1e-8 });
    assertAllClose(y, t.map((t) => 2 + 2 * t), 1e-8, `T = ${T}`);
  }
});

Deno.test("A rounding error or noise in a(0) is no reason to refuse", () => {
  assertClose(solveVolterra(fractional(1), "cos(t+pi/2)", { kind: 1, T: 0.01 }).y[100], -cos(0.01), 1e-10);
  const t = Array.from({ length: 101 }, (_, i) => i / 50), noisy = t.map((t, i) => sin(t) + 1e-9 * cos(i * i));
  assertAllClose(solveVolterra(fractional(1), samples(t, noisy), { kind: 1 }).y, t.map(cos), 1e-5);
});
