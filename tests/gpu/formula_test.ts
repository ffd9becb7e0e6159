import { deepEqual, ok, rejects } from "node:assert/strict";
import { assertClose, formula, onCpu, onGpu, type Point, testPrecisions, valuesJob } from "./support.ts";

/** With the signs of ω, s·ω visits all four quadrants, both axes, and the small sizes where digits are easily lost. */
const POINTS: Point[] = [[.3, .2], [2.1, -3.3], [1e-3, 1e-4], [7, 9], [1e-30, -3e-31], [.05, -.02], [3, 0], [0, 0.9]];
const OMEGAS = [1, -1.3, 0.7];

const EXPRESSIONS = [
  "(s*omega - 0.1) / (s + 3*omega)",
  "sqrt(s*omega + 0.01)",
  "exp(s*omega)",
  "log(s*omega + 0.01)",
  "log1p(s*omega/4)",
  "sinh(s*omega)",
  "cosh(s*omega)",
  "tanh(s*omega)",
  "(s*omega + 0.01)^0.3",
  "(s*omega + 0.01)^(-5.5) * s^0 * s^2",
  "sin(s*omega)",
];

testPrecisions("Every operation of a program agrees with the CPU", async (precision, unit) => {
  for (const text of EXPRESSIONS) {
    const job = valuesJob(formula(text), POINTS);
    assertClose(await onGpu(precision, job, OMEGAS), await onCpu(job, OMEGAS), 30 * unit, 2, text);
  }
});

testPrecisions("Bessel transforms agree with the CPU, at ω = 0 too", async (precision, unit) => {
  const omegas = [0, 1e-3, 2, 50, 1e4, 1e60];
  for (const m of [0, 1, 2.5, 0.3, 1000]) {
    const job = valuesJob({ type: "bessel", m }, [[0.3, 0.2], [2.1, -3.3], [1, 49], [20, 0]]);
    assertClose(await onGpu(precision, job, omegas), await onCpu(job, omegas), 30 * (m + 1) * unit, 2, `m = ${m}:`);
  }
});

testPrecisions("Doubles of any size cross to the device and back", async (precision, unit) => {
  const sizes = [0, 1, 1 - 2 ** -30, 2 - 2 ** -40, 1 + 2 ** -24, Math.PI, 1e-200, 1.7e308, 2 ** -1022, 5e-324, 3e-320];
  const omegas = sizes.flatMap((size) => [size, -size]);
  const found = await onGpu(precision, valuesJob(formula("omega"), [[1, 0]]), omegas);
  assertClose(found.filter((_, i) => i % 2 === 0), omegas, precision === "f64" ? 0 : unit, 1);
});

testPrecisions("A formula may leave the range of f32, or of doubles, on its way", async (precision, unit) => {
  const job = valuesJob(formula("(s*omega)^8 / omega^7 / s^7"), [[1e15, 0], [1e-9, 0]]), omegas = [1e-200, 3, 1e200];
  const expected = omegas.flatMap((omega) => [1e15 * omega, 0, 1e-9 * omega, 0]);
  assertClose(await onGpu(precision, job, omegas), expected, 30 * unit, 2);
});

testPrecisions("Exponentials saturate as those of doubles do", async (precision) => {
  const points: Point[] = [[900, 1e15], [1e15, -1e15]];
  for (const [text, value] of [["exp(-s)", 0], ["1/cosh(s)", 0], ["tanh(-s)", -1]] as const) {
    const found = await onGpu(precision, valuesJob(formula(text), points), [1]);
    assertClose(found, [value, 0, value, 0], 1e-14, 2, text);
  }
});

testPrecisions("A formula without a value gives no finite number, and spares other frequencies", async (precision) => {
  for (
    const text of ["s/omega", "1/(1 + s/omega)", "1/log(omega)", "1/(exp(1e9*(2 - omega)) - 2*exp(1e9*(2 - omega)))"]
  ) {
    const found = await onGpu(precision, valuesJob(formula(text), [[1, 1]]), [0, 2]);
    deepEqual([...found].map(Number.isFinite), [false, false, true, true], text);
  }
});

testPrecisions("An angle is resolved or refused", async (precision) => {
  const job = valuesJob(formula("exp(s*omega)"), [[0, 1]]);
  const [resolved, blurred] = precision === "f64" ? [2 ** 43 + 1, 2 ** 45] : [2 ** 19 + 1, 2 ** 21];
  assertClose(await onGpu(precision, job, [resolved]), [Math.cos(resolved), Math.sin(resolved)], 1e-9);
  await rejects(onGpu(precision, job, [1, blurred]), (error) => {
    ok(error instanceof RangeError);
    return /An angle in F must be at most 2\^\d+/.test(error.message);
  });
});
