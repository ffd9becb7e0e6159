import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import {
  besselFamily,
  besselJ,
  convolve,
  hermite,
  laplaceFamily,
  radau,
  sweep,
  sweepWeights,
  weights,
} from "../../mod.ts";
import { assertAllClose, assertClose } from "./support.ts";

const g = "sin(t^2+t+1)", cpu = { backend: "cpu" } as const;
const OMEGAS = [0, 0.5, 7, 44, 46, 70, 80, 300, 1e4, 1e9];

Deno.test("A sweep equals single calls, on both sides of the far series", async () => {
  for (
    const [m, method, N] of [[0, hermite(2), 5], [1, hermite(4), 1], [2.5, radau(3), 2], [30, hermite(3), 40]] as const
  ) {
    for (const correction of ["auto", "none", 2] as const) {
      const options = { T: 1, N, method, correction };
      const { y, backend, precision } = await sweep(besselFamily(m), OMEGAS, g, options);
      deepEqual([backend, precision], ["cpu", "f64"]);
      OMEGAS.forEach((omega, i) =>
        assertClose(y[i], convolve(besselJ(m, omega), g, options).y[N], 1e-11, `m ${m}, ω ${omega}`)
      );
    }
  }
});

Deno.test("A dense sweep in any order, whose correction is interpolated in ω, equals single calls", async () => {
  const omegas = Array.from({ length: 6000 }, (_, i) => 100 * Math.sin(i) ** 2);
  for (const [m, input] of [[0, g], [6, g], [1, "cos(25t)"]] as const) {
    const options = { T: 1, N: 64 }, { y } = await sweep(besselFamily(m), omegas, input, options);
    const some = omegas.filter((_, i) => i % 150 === 0);
    const single = some.map((omega) => convolve(besselJ(m, omega), input, options).y[64]);
    assertAllClose(y.filter((_, i) => i % 150 === 0), single, 1e-12, `m ${m}`);
  }
});

Deno.test("Swept weights equal single ones, by matrix and by FFT", async () => {
  for (
    const [family, m] of [[besselFamily(0), 0], [besselFamily(1.5), 1.5], [
      laplaceFamily("1/sqrt(s^2+ω^2)"),
      0,
    ]] as const
  ) {
    for (const N of [1, 5, 70]) {
      const options = { T: 2, N, method: hermite(2) }, width = 3 * (N + 1);
      const all = (await sweepWeights(family, OMEGAS, { ...options, ...cpu })).weights;
      OMEGAS.forEach((omega, i) => {
        const single = weights(besselJ(m, omega), options).flatMap((row) => [...row]);
        assertAllClose(all.subarray(i * width, (i + 1) * width), single, 1e-12, `${family.name}, N ${N}, ω ${omega}`);
      });
    }
  }
});

Deno.test("A sweep refines to a tolerance", async () => {
  // Integral (4.6), from mpmath in 60 digits.
  const expected = [0.023230116116276563, 7.610371055959677e-4, 1.4419022875886004e-5];
  for (const family of [besselFamily(0), laplaceFamily("1/sqrt(s^2+omega^2)")]) {
    const { y, error } = await sweep(family, [10, 100, 10000], g, { T: 1, tolerance: 1e-12 });
    assertAllClose(y, expected, 10 * error! / expected[0]);
    ok(error! <= 1e-12 * y[0]);
  }
  await rejects(sweep(besselFamily(0), [10], g, { T: 1, tolerance: 1e-19 }), { name: "AccuracyError" });
});

Deno.test("Members that grow, and an input that jumps, come out right", async () => {
  const rates = [-1, 3, 0.1, 20], growing = await sweep(laplaceFamily("1/(s-omega)"), rates, "1", { T: 1 });
  rates.forEach((rate, i) => assertClose(growing.y[i], Math.expm1(rate) / rate, 1e-10));
  const { y } = await sweep(laplaceFamily("s/(s^2+omega^2)"), [10, 1000], "step(t-0.3)", { T: 1 });
  assertAllClose(y, [Math.sin(7) / 10, Math.sin(700) / 1000], 1e-10);
  await rejects(sweepWeights(laplaceFamily("1/(s-omega)"), [1, 50], { T: 1, N: 5 }), /N must be at least.*omega = 50/);
});

const many = Float64Array.from({ length: 300_000 }, (_, i) => 100 + i);

Deno.test("Progress rises to the total", async () => {
  const seen: number[] = [];
  const onProgress = (done: number, total: number) => (equal(total, many.length), seen.push(done));
  await sweep(besselFamily(0), many, g, { T: 1, N: 5, onProgress, ...cpu });
  ok(seen.length > 2 && seen.every((done, i) => done > (seen[i - 1] ?? 0)));
  equal(seen.at(-1), many.length);
});

Deno.test("An abort stops a sweep, also from a timer", async () => {
  const controller = new AbortController(), reason = new Error("enough");
  const onProgress = (done: number) => (ok(done < many.length), controller.abort(reason));
  await rejects(
    sweepWeights(besselFamily(0), many, { T: 1, N: 2, onProgress, signal: controller.signal, ...cpu }),
    reason,
  );
  const slow = { T: 1, N: 5, signal: AbortSignal.timeout(1), ...cpu };
  await rejects(sweep(laplaceFamily("1/(s+omega)"), many, g, slow), { name: "TimeoutError" });
});

Deno.test("Sweeps that take turns do not disturb one another, nor does a change to their input", async () => {
  const family = besselFamily(0), options = { T: 1, N: 5, onProgress() {}, ...cpu }, omegas = many.slice();
  const alone = [await sweep(family, many, g, options), await sweep(family, many, "t^9", options)];
  const together = Promise.all([sweep(family, omegas, g, options), sweep(family, omegas, "t^9", options)]);
  omegas.fill(1);
  (await together).forEach(({ y }, i) => assertAllClose(y, alone[i].y, 0));
});

Deno.test("No frequencies give no values", async () => {
  equal((await sweep(besselFamily(0), [], g, { T: 1 })).y.length, 0);
});

Deno.test("A typed family works on a long interval", async () => {
  const rates = [0, 1, 2], T = 200, family = laplaceFamily("1/(s+omega)");
  const exact = rates.map((r) => (r * Math.cos(T) + Math.sin(T) - r * Math.exp(-r * T)) / (r * r + 1));
  for (const options of [{ T }, { T, N: 4000 }]) {
    assertAllClose((await sweep(family, rates, "cos(t)", options)).y, exact, 1e-10);
  }
});
