import { equal, ok, throws } from "node:assert/strict";
import { caputo, convolve, fractional, laplace, samples } from "../../mod.ts";
import { assertClose, assertSolves, ROOT_PI } from "./support.ts";

const { cos, max, sin, sqrt } = Math;

Deno.test("Caputo derivatives of powers", () => {
  const options = { T: 2, tolerance: 1e-13 };
  assertSolves(caputo(0.5, "2 + t", options), (t) => 2 * sqrt(t) / ROOT_PI, 1e-13);
  assertSolves(caputo(1.5, "1 + t + t^2", options), (t) => 4 * sqrt(t) / ROOT_PI, 1e-13);
  assertSolves(caputo(7.5, "t^8 - t^7", options), (t) => 80640 * sqrt(t) / ROOT_PI, 1e-13);
  assertSolves(caputo(0.5, "t^1.5", options), (t) => 0.75 * ROOT_PI * t, 1e-13);
  assertSolves(caputo(1.5, (t) => 1 + t + t * t, { T: 2 }), (t) => 4 * sqrt(t) / ROOT_PI, 1e-10);
  equal(caputo(0.5, () => 3, { T: 1 }).y.some((value) => value !== 0), false);
});

Deno.test("The Caputo derivative is the same with every kind of correction", () => {
  for (const correction of ["auto", "none", 0, 7] as const) {
    assertSolves(caputo(1.5, "3 - t + t^6", { T: 1, N: 64, correction }), (t) => 512 / 21 * t ** 4.5 / ROOT_PI, 1e-9);
  }
});

Deno.test("A whole order gives the ordinary derivative, and order 0 the input", () => {
  assertSolves(caputo(2, "cos(t)", { T: 30, tolerance: 1e-13 }), (t) => -cos(t), 1e-13);
  assertSolves(convolve(fractional(-1), "cos(t)", { T: 30, tolerance: 1e-13 }), (t) => -sin(t), 1e-13);
  assertSolves(convolve(fractional(0), "cos(t)", { T: 30, tolerance: 1e-13 }), cos, 1e-13);
});

Deno.test("The Riemann–Liouville derivative keeps the initial terms", () => {
  for (const kernel of [fractional(-0.5), laplace("sqrt(s)")]) {
    assertSolves(convolve(kernel, "1 + t", { T: 3, tolerance: 1e-13 }), (t) => (1 + 2 * t) / sqrt(t) / ROOT_PI, 1e-13);
  }
});

Deno.test("A jump or a kink is differentiated too", () => {
  const after = (t: number) => max(0, t - 0.33);
  assertSolves(
    caputo(0.5, "step(t-0.33)", { T: 1, N: 8, tolerance: 1e-10 }),
    (t) => after(t) && 1 / ROOT_PI / sqrt(after(t)),
    1e-10,
  );
  assertSolves(caputo(0.5, "abs(t-0.33)", { T: 1 }), (t) => (4 * sqrt(after(t)) - 2 * sqrt(t)) / ROOT_PI, 1e-10);
  assertClose(caputo(0.5, "step(t-0.33)", { T: 1, N: 1000 }).y[1000], 1 / ROOT_PI / sqrt(0.67), 1e-2);
});

Deno.test("At t = 0 comes the limit from the right", () => {
  const start = (alpha: number, g: string) => convolve(fractional(alpha), g, { T: 1, N: 4, tolerance: 1e-8 }).y[0];
  equal(start(0.5, "1"), 0);
  equal(start(-0.5, "t"), 0);
  equal(start(-0.5, "1"), Infinity);
  equal(start(-1.5, "1"), -Infinity);
  equal(start(-1, "1 + 3t"), 3);
  assertClose(start(-0.5, "sqrt(t)"), ROOT_PI / 2, 1e-14);
  equal(caputo(0.5, "1 + t", { T: 1 }).y[0], 0);
});

Deno.test("A Caputo derivative that does not exist is refused", () => {
  throws(() => caputo(1.5, "sqrt(t)", { T: 1 }), /needs derivative 1 of g at t = 0/);
});

Deno.test("A derivative that a function's digits cannot show is refused, not taken for 0", () => {
  throws(() => caputo(2.5, Math.exp, { T: 1e-5 }), { name: "AccuracyError", message: /function/ });
});

Deno.test("Very high orders are right, or refused", () => {
  assertSolves(caputo(100, "exp(t)", { T: 1 }), Math.exp, 1e-10);
  throws(() => caputo(80, "exp(t)", { T: 1e-5 }), /beyond the range of doubles/);
});

Deno.test("A function may start like a power above the order", () => {
  assertClose(caputo(1.5, (t) => t ** 2.5, { T: 1, N: 64 }).y[64], 15 / 8 * ROOT_PI, 1e-5);
});

Deno.test("The value at t = 0 is found when F nears its limit slowly", () => {
  for (const F of ["1/(1+s^-0.03)", "1+s^-0.02", "0.5*s/(s+1) + 0.5*s/(s+1e12)"]) {
    assertClose(convolve(laplace(F), "1", { T: 1, N: 4 }).y[0], 1, 1e-9, F);
  }
});

Deno.test("The value at t = 0 is found, or refused, behind other powers of t", () => {
  const options = { T: 1, N: 4, tolerance: 1e-6 };
  // Γ(1.3) from mpmath.
  assertClose(caputo(0.3, "1 + t^0.3 + t^0.6", options).y[0], 0.8974706963062772, 1e-9);
  assertClose(caputo(1.5, (t) => t + t ** 1.5, options).y[0], 0.75 * ROOT_PI, 1e-9);
  assertClose(convolve(fractional(-0.5), "1 - exp(t)*erfc(sqrt(t))", { ...options, tolerance: 1e-4 }).y[0], 1, 1e-8);
  // Γ(1.9) from mpmath.
  assertClose(caputo(0.9, "1 + t^0.9 + t", options).y[0], 0.9617658319073874, 1e-12);
  throws(() => caputo(0.9, (t) => 1 + t ** 0.9 + t, { ...options, tolerance: 1e-3 }), /at t = 0/);
});

Deno.test("A break just before an output does not spoil a derivative there unseen", () => {
  assertClose(convolve(fractional(-2), "t^2 + step(t-0.99999)", { T: 1 }).y[100], 2, 1e-13);
  throws(() => convolve(fractional(-2), (t) => t * t + +(t > 0.99999), { T: 1 }), { name: "AccuracyError" });
});

Deno.test("A small jump on a smooth input is differentiated to full accuracy under a loose tolerance", () => {
  const options = { T: 1, N: 8, tolerance: 1e-3 },
    smooth = convolve(fractional(-1.5), "sin(t)", { ...options, tolerance: 1e-13 });
  const exact = (t: number) => smooth.y[8 * t] - (t > 0.3 ? 1e-3 / (2 * ROOT_PI * (t - 0.3) ** 1.5) : 0);
  assertSolves(convolve(fractional(-1.5), "sin(t) + 0.001step(t-0.3)", options), exact, 1e-13);
});

Deno.test("For samples, the value at t = 0 depends on their start alone, and its doubt is in the estimate", () => {
  const t = Array.from({ length: 101 }, (_, i) => i / 50);
  equal(convolve(fractional(-0.5), samples(t, t.map((t) => 0.1 + +(t > 1.01)))).y[0], Infinity);
  const { y, error } = caputo(0.5, samples(t, t.map(sqrt)));
  ok(Math.abs(y[0] - ROOT_PI / 2) < 4 * error!);
});
