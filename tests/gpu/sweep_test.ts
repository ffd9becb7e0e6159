import { deepEqual } from "node:assert/strict";
import { bdf, besselFamily, hermite, laplaceFamily, radau, sweep, sweepWeights } from "../../mod.ts";
import { assertClose, table, testPrecisions } from "./support.ts";

testPrecisions("A Bessel sweep gives the closed forms", async (precision, unit) => {
  // J₀ ∗ cos is t J₀(t), and J₀(1) is mpmath's.
  const options = { T: 1, N: 32, backend: "gpu", precision } as const;
  const { y, ...ran } = await sweep(besselFamily(0), [1, 0], "cos(t)", options);
  assertClose(y, [0.7651976865579666, Math.sin(1)], 1e3 * unit, 1);
  deepEqual(ran, { backend: "gpu", precision });
});

testPrecisions("Values and weights agree with the CPU for every kind of method", async (precision, unit) => {
  const omegas = table(20, (i) => 2 ** i);
  for (
    const [method, N] of [[hermite(1), 1], [hermite(2), 5], [hermite(3), 300], [radau(2), 9], [bdf(2), 700]] as const
  ) {
    const cpu = { T: 1, N, method, backend: "cpu" } as const, gpu = { ...cpu, backend: "gpu", precision } as const;
    const [found, expected] = await Promise.all([gpu, cpu].map((on) => sweep(besselFamily(1), omegas, "cos(t)", on)));
    assertClose(found.y, expected.y, 1e3 * unit, omegas.length, `N = ${N}: value`);
    const [ours, theirs] = await Promise.all([gpu, cpu].map((on) => sweepWeights(besselFamily(1), omegas, on)));
    assertClose(ours.weights, theirs.weights, 1e3 * unit, theirs.weights.length, `N = ${N}: weight`);
  }
});

testPrecisions("Extreme scales of T, g and ω give the closed form", async (precision, unit) => {
  for (const [T, size] of [[1e-9, 1e200], [1e-9, 1e-200], [1e9, 1e-200], [1e9, 1e200]]) {
    const rates = [0, 1, 1e60], omegas = rates.map((rate) => rate / T);
    const options = { T, N: 32, backend: "gpu", precision } as const;
    const { y } = await sweep(laplaceFamily("1/(s + omega)"), omegas, `${size}*exp(t/${T})`, options);
    assertClose(y, rates.map((rate) => size * T * (Math.E - Math.exp(-rate)) / (1 + rate)), 1e3 * unit, 1, `T = ${T}:`);
  }
});
