import { deepEqual, ok } from "node:assert/strict";
import { bdf, convolve, exponential, fractional, hermite, type Method, radau, solveIvp } from "../../mod.ts";
import { assertAllClose, assertClose, errorOf, ROOT_PI } from "./support.ts";

Deno.test("Δ₁ and Δ₂ are those of the paper's Tables 1 and 3", () => {
  deepEqual([...hermite(2).delta1], [60, -36, 9, -1]);
  deepEqual([...hermite(2).delta2], [-60, -24, -3]);
  deepEqual([...hermite(4).delta1], [15120, -8400, 2100, -300, 25, -1]);
  deepEqual([...hermite(4).delta2], [-15120, -6720, -1260, -120, -5]);
});

Deno.test("The roots for k = 1 are 2 ± i√2 and −3", () => {
  const { roots1, roots2 } = hermite(1);
  const parts = [...roots1, ...roots2].flatMap(({ re, im }) => [re, im]);
  assertAllClose(parts, [2, Math.SQRT2, 2, -Math.SQRT2, -3, 0], 1e-15);
});

Deno.test("Changing what a method hands out does not change the method", () => {
  const method = hermite(1);
  method.delta1.fill(0);
  deepEqual([...method.delta1], [-6, 4, -1]);
});

Deno.test("The stability function is near e^z at 0, below 1 on the imaginary axis, and 0 at infinity", () => {
  for (let k = 1; k <= 6; k++) {
    const { stability } = hermite(k),
      size = (re: number, im: number) => Math.hypot(...Object.values(stability({ re, im })));
    assertClose(stability(-1e-4).re, Math.exp(-1e-4), 1e-15);
    for (const y of [3, 10, 100]) ok(size(0, y) < 1);
    assertClose(size(-1e200, 0), (k + 1) * 1e-200, 1e-14);
  }
});

/** Each method with a frequency that keeps its errors between the start of its rate and rounding. */
const ORDERS: [Method, number][] = [
  [hermite(1), 2],
  [hermite(2), 4],
  [hermite(3), 12],
  [hermite(4), 24],
  [hermite(5), 48],

  [radau(1), 1],
  [radau(2), 2],
  [radau(3), 4],
  [bdf(1), 1],
  [bdf(2), 1],
];

for (const [method, w] of ORDERS) {
  Deno.test(`${method.name} converges at order ${method.order}, neither slower nor faster`, () => {
    const exact = (t: number) => (Math.cos(w * t) + w * Math.sin(w * t) - Math.exp(-t)) / (1 + w * w);
    const error = (N: number) => errorOf(convolve(exponential(1), `cos(${w}t)`, { T: 1, N, method }), exact).error;
    const order = Math.log2(error(32) / error(64));
    ok(Math.abs(order - method.order) < 0.35, `fitted ${order}`);
  });
}

Deno.test("hermite(6) converges at order 13, seen on a few steps before rounding takes over", () => {
  const error = (N: number) => convolve(exponential(0), "t^14 + t^15", { T: 1, N, method: hermite(6) }).y[N] - 31 / 240;
  const order = Math.log2(error(2) / error(4));
  ok(Math.abs(order - 13) < 0.35, `fitted ${order}`);
});

Deno.test("The order is 2k+1 for a singular kernel too", () => {
  // The half-integral of e^(4t) is Σ 4ʲ t^(j+½)/Γ(j + 3/2).
  const exact = (t: number) => {
    let sum = 0;
    for (let j = 0, term = 2 * Math.sqrt(t) / ROOT_PI; j < 60; term *= 4 * t / (j + 1.5), j++) sum += term;
    return sum;
  };
  for (const k of [1, 2, 3]) {
    const error = (N: number) =>
      errorOf(convolve(fractional(0.5), "exp(4t)", { T: 1, N, method: hermite(k) }), exact).error;
    const order = Math.log2(error(12) / error(24));
    ok(Math.abs(order - (2 * k + 1)) < 0.2, `k = ${k}: fitted ${order}`);
  }
});

Deno.test("The stepper and the quadrature are one method, down to N = 1", () => {
  for (const method of [...[1, 2, 3, 4, 5, 6].map(hermite), radau(1), radau(3), bdf(1)]) {
    for (const N of [1, 2, 3, 11]) {
      // A g that starts flat needs no correction.
      const options = { T: 2, N, method }, g = "t^14 * cos(t)";
      assertAllClose(convolve(exponential(1.5), g, options).y, solveIvp(-1.5, g, options).y, 1e-11, method.name);
    }
  }
});

Deno.test("The stepper takes a complex rate", () => {
  // y′ = 3iy + 1 gives y = (e^(3it) − 1)/(3i).
  const { t, y, imaginary } = solveIvp({ re: 0, im: 3 }, "1", { T: 2, N: 100 });
  assertAllClose(y, t.map((t) => Math.sin(3 * t) / 3), 1e-13);
  assertAllClose(imaginary, t.map((t) => (1 - Math.cos(3 * t)) / 3), 1e-13);
});
