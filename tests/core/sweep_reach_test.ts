/** Sweeps at the edges of what the shared routes can do. */
import { equal, ok, rejects } from "node:assert/strict";
import { besselFamily, besselJ, convolve, hankel, laplaceFamily, sweep } from "../../mod.ts";
import { assertAllClose, assertClose } from "./support.ts";

const COSINE = laplaceFamily("s/(s^2+omega^2)");

function spread(count: number, from: number, to: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => from + (to - from) * i / (count - 1));
}

Deno.test("A sweep of a high Bessel order keeps its digits", async () => {
  // Gauss rules on SciPy's J_m.
  const cases = [[150, "cos(t)", 6.829455074277193e-4], [120, "sqrt(t)", 9.383139668148905e-4]] as const;
  for (const [m, g, expected] of cases) {
    const { y } = await sweep(besselFamily(m), spread(10, 100, 1000), g, { T: 1 });
    assertClose(y[9], expected, 1e-11, g);
  }
});

Deno.test("A Hankel transform of a high order keeps its digits", async () => {
  for (const m of [60, 200, 1000]) {
    const omegas = [m / 4, m, 8 * m, 1000 * m];
    const exact = omegas.map((w) => Math.exp(-m * Math.asinh(1 / w)) / Math.hypot(1, w));
    assertAllClose((await hankel(m, "exp(-t)/t", omegas)).y, exact, 1e-11, `order ${m}`);
  }
});

Deno.test("Below its order a Bessel kernel gives tiny values, or 0 where they underflow", async () => {
  const { y } = await sweep(besselFamily(1000), [70.17543859649123, 1000], "cos(t)", { T: 2 });
  equal(y[0], 0);
  assertClose(y[1], 5.244217641972109e-4, 1e-11);
  assertClose((await sweep(besselFamily(1000), [600], "1/sqrt(t)", { T: 1 })).y[0], 1.8206396825878215e-133, 1e-10);
  equal(convolve(besselJ(1000, 70), "cos(t)", { T: 2, N: 1, tolerance: 1e-10 }).y[1], 0);
});

Deno.test("Any number of members that miss the tolerance together are solved one by one", async () => {
  for (const count of [65, 5000]) {
    const omegas = spread(count, 20, 30);
    const { y } = await sweep(laplaceFamily("1/(s+omega)"), omegas, "step(0.5-t)", { T: 1 });
    assertAllClose(y, omegas.map((w) => (Math.exp(-w / 2) - Math.exp(-w)) / w), 1e-10);
  }
});

Deno.test("A member is retried however far it misses, and refused if that is in vain", async () => {
  const w = 1e6;
  const expected = 2.5 / w ** 2 + 15 / 8 * Math.sqrt(Math.PI / 2) * (Math.cos(w) - Math.sin(w)) / w ** 3.5;
  assertClose((await sweep(COSINE, [w], "t^2.5", { T: 1 })).y[0], expected, 1e-10);
  await rejects(sweep(COSINE, spread(1000, 1, 2), "1/sqrt(t)", { T: 1, tolerance: 1e-16 }), /tolerance/);
});

Deno.test("A member that rings fast between slow ones does not seem to grow", async () => {
  const omega = 1 + 399 / 699;
  const { y } = await sweep(laplaceFamily("s/(s^2+tan(omega)^2)"), [1, omega, 2], "1", { T: 1 });
  ok(Math.abs(y[1] - Math.sin(Math.tan(omega)) / Math.tan(omega)) < 1e-13);
});

Deno.test("The estimate counts the slope of g's misfit, which a high-pass kernel sees", async () => {
  for (const T of [0.3, 1]) {
    const { y, error } = await sweep(laplaceFamily("s/(s+omega)"), [1e4], "t", { T });
    ok(Math.abs(y[0] - 1e-4) <= error!, `off by ${y[0] - 1e-4}, but estimated ${error}`);
  }
});

Deno.test("The estimate counts the rounding of g where it vanishes under a steep kernel", async () => {
  const { y, error } = await sweep(laplaceFamily("1/(s-omega)"), [60], "t^2", { T: 1 });
  const off = Math.abs(y[0] - 2 * Math.exp(60) / 60 ** 3);
  ok(off <= 2 * error!, `off by ${off}, but estimated ${error}`);
});

Deno.test("The estimate of a lone Bessel member is not small by chance", async () => {
  const g = "(0.3-t)^2";
  const { y, error } = await sweep(besselFamily(64), [1e4], g, { T: 0.3 });
  const single = convolve(besselJ(64, 1e4), g, { T: 0.3, N: 1, tolerance: 1e-12 });
  ok(Math.abs(y[0] - single.y[1]) <= error! + single.error!);
});

Deno.test("A member that is solved by itself is not judged by its value at t = 0", async () => {
  const echoing = laplaceFamily("(1+0.5*exp(-s))*s/(s+omega)");
  const { y } = await sweep(echoing, [9], "exp(-8*t)", { T: 2, tolerance: 1e-8 });
  const echo = (t: number) => 9 * Math.exp(-9 * t) - 8 * Math.exp(-8 * t);
  assertClose(y[0], echo(2) + 0.5 * echo(1), 1e-8);
});
