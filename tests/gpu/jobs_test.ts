import { ok } from "node:assert/strict";
import { synthesisFactors } from "../../core/quadrature/contour.ts";
import { type ComplexArray, complexArray } from "../../core/numeric/complex.ts";
import type { SumJob, TransformJob } from "../../core/sweep/backend.ts";
import { assertClose, formula, onCpu, onGpu, table, testPrecisions, watching } from "./support.ts";

function scattered(length: number, size: number): ComplexArray {
  return { re: table(length, (i) => size * (1.5 + Math.sin(i))), im: table(length, (i) => size * Math.cos(3 * i)) };
}

function sumJob(points: number, outputs: number, size = 1): SumJob {
  const matrix = scattered(points * outputs, size);
  return { type: "sums", formula: { type: "bessel", m: 0 }, s: scattered(points, 3), outputs, matrix };
}

function transformJob(size: number, steps: number, cosets: number, scale = 1): TransformJob {
  const roots = 2, channels = 3, points = cosets * size * roots;
  const contour = { steps, size, cosets, logRadius: -1 / steps };
  return {
    type: "transform",
    formula: formula("1/(s + omega)"),
    s: scattered(points, 3),
    outputs: (steps + 1) * channels,
    contour,
    roots,
    channels,
    factors: scattered(points * channels, scale),
    synthesis: Array.from({ length: cosets }, (_, coset) => synthesisFactors(contour, coset, complexArray(steps + 1))),
    scales: [1, 0.5, 0.25],
  };
}

testPrecisions("Sums of any shape and scale agree with the CPU", async (precision, unit) => {
  const omegas = [0, 2, 1e45];
  for (const job of [sumJob(1, 1), sumJob(72, 1, 1e-200), sumJob(129, 9, 1e200), sumJob(5, 2), sumJob(5, 40)]) {
    assertClose(await onGpu(precision, job, omegas), await onCpu(job, omegas), 30 * unit, 1);
  }
});

testPrecisions("A sum of more terms than a shader may loop over is complete", async (precision, unit) => {
  const points = 300_000, job = { ...sumJob(points, 1), formula: formula("omega") };
  const matrix = { re: table(points, (i) => i + 1), im: new Float64Array(points) };
  assertClose(await onGpu(precision, { ...job, matrix }, [2]), [points * (points + 1)], 30 * unit);
});

testPrecisions("Each frequency takes the far series or the direct sum, in any order", async (precision, unit) => {
  // These are not the series of the sums, so a frequency on the wrong route stands out.
  const far = { from: 1e50, terms: 3, coefficients: Float64Array.of(1e200, 2e200, 3e200, 0, 1e-100, 0, 0, 0, 0) };
  const job = { ...sumJob(7, 3), far }, near = await onCpu(sumJob(7, 3), [9e49, 0]);
  const found = await onGpu(precision, job, [2e50, 9e49, 1e50, 0]);
  const expected = [1.375e150, 2.5e-151, 0, ...near.subarray(0, 3), 6e150, 1e-150, 0, ...near.subarray(3)];
  assertClose(found, expected, 30 * unit, 1);
});

testPrecisions("Transforms of any shape and scale agree with the CPU", async (precision, unit) => {
  const omegas = [0, 2, 1e45];
  for (const job of [transformJob(2, 1, 5), transformJob(16, 16, 1, 1e200), transformJob(512, 300, 2, 1e-200)]) {
    assertClose(await onGpu(precision, job, omegas), await onCpu(job, omegas), 30 * unit, job.outputs);
  }
});

testPrecisions("Jobs past the device's limits are split", (precision, unit) => {
  const limits = { maxStorageBufferBindingSize: 8192, maxBufferSize: 16384, maxComputeWorkgroupsPerDimension: 2 };
  return watching({ limits }, async (watch) => {
    const far = { from: 600, terms: 1, coefficients: Float64Array.of(1) };
    const cases = [[sumJob(700, 3), 70], [{ ...sumJob(9, 1), far }, 1200], [transformJob(32, 20, 2), 7]] as const;
    for (const [job, count] of cases) {
      const omegas = table(count, (i) => i);
      assertClose(await onGpu(precision, job, omegas), await onCpu(job, omegas), 30 * unit, job.outputs);
    }
    ok(watch.largestStorage <= limits.maxStorageBufferBindingSize, `A binding took ${watch.largestStorage} bytes`);
  });
});
