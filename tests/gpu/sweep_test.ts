import { deepEqual, equal, ok } from "node:assert/strict";
import { bdf, besselFamily, hermite, laplaceFamily, radau, sweep, sweepWeights } from "../../mod.ts";
import { assertClose, dampedSine, table, testOnGpuAlways, testPrecisions } from "./support.ts";

// The correction is added on the CPU, and is nearly the whole result for a slow g. So g is fast, or uncorrected.

testPrecisions("A Bessel sweep gives the closed forms", async (precision, unit) => {
  // J₀(at) ∗ cos(at) is t J₀(at), and J₀(20) is mpmath's.
  const options = { T: 1, N: 512, backend: "gpu", precision } as const;
  const { y, ...ran } = await sweep(besselFamily(0), [20, 0], "cos(20*t)", options);
  assertClose(y, [0.16702466434058316, Math.sin(20) / 20], 1e3 * unit);
  deepEqual(ran, { backend: "gpu", precision });
});

testPrecisions("Values and weights agree with the CPU for every kind of method", async (precision, unit) => {
  const omegas = table(20, (i) => 2 ** i);
  for (
    const [method, N] of [[hermite(1), 1], [hermite(2), 5], [hermite(3), 300], [radau(2), 9], [bdf(2), 700]] as const
  ) {
    const cpu = { T: 1, N, method, backend: "cpu" } as const, gpu = { ...cpu, backend: "gpu", precision } as const;
    const [found, expected] = await Promise.all(
      [gpu, cpu].map((on) => sweep(besselFamily(1), omegas, "cos(t)", { ...on, correction: "none" })),
    );
    assertClose(found.y, expected.y, 1e3 * unit, omegas.length, `N = ${N}: value`);
    const [ours, theirs] = await Promise.all([gpu, cpu].map((on) => sweepWeights(besselFamily(1), omegas, on)));
    assertClose(ours.weights, theirs.weights, 1e3 * unit, theirs.weights.length, `N = ${N}: weight`);
  }
});

testPrecisions("Extreme scales of T, g and ω give the closed form", async (precision, unit) => {
  for (const [T, size] of [[1e-9, 1e200], [1e-9, 1e-200], [1e9, 1e-200], [1e9, 1e200]]) {
    const rates = [0, 40, 1e60], omegas = rates.map((rate) => rate / T);
    const options = { T, N: 512, backend: "gpu", precision } as const;
    const { y } = await sweep(laplaceFamily("1/(s + omega)"), omegas, `${size}*sin(20*t/${T})`, options);
    assertClose(y, rates.map((rate) => size * T * dampedSine(rate)), 1e3 * unit, 1, `T = ${T}:`);
  }
});

testOnGpuAlways("The device passes its self-test, and sweeps to the default tolerance", async () => {
  const rates = [1, 10, 100];
  const { y, backend } = await sweep(laplaceFamily("1/(s+omega)"), rates, "sin(20t)", { T: 1, backend: "gpu" });
  equal(backend, "gpu");
  rates.forEach((rate, i) => ok(Math.abs(y[i] - dampedSine(rate)) < 1e-11));
});
