import { equal, ok, rejects } from "node:assert/strict";
import { openGpu } from "../../gpu/open.ts";
import { besselFamily, hankel, laplaceFamily, sweep } from "../../mod.ts";
import { assertClose, dampedSine, table, testOnGpu, testPrecisions, watching } from "./support.ts";

/** Replaces text in the shaders, and fails if there was none to replace. */
async function withEdit(from: string, to: string, body: () => Promise<void>): Promise<void> {
  let edits = 0;
  const editShader = (code: string) => code.replace(from, () => (edits++, to));
  await watching({ editShader }, body);
  ok(edits > 0, `No shader holds ${from}`);
}

testPrecisions("Butterflies that have fallen to f32 fail the self-test", (precision) =>
  withEdit(
    "twiddle.re, twiddle.im",
    "real(opaque(lead(twiddle.re))), real(opaque(lead(twiddle.im)))",
    () => rejects(openGpu(navigator.gpu, precision), /relative error in FFTs/),
  ));

testPrecisions("An angle reduction whose two parts are merged fails the self-test", (precision) => {
  const merged = "sub(y, hidden(sub(real(0), lessQuarterTurns(real(0), 4 * round(lead(y) * 0.15915494309189535)))))";
  return withEdit(
    "lessQuarterTurns(y, 4 * round(lead(y) * 0.15915494309189535))",
    merged,
    () => rejects(openGpu(navigator.gpu, precision), /relative error in elementary functions/),
  );
});

testOnGpu("A device's rounding is measured", async () => {
  const roundingOf = async () => {
    const backend = await openGpu(navigator.gpu, "f64");
    backend.close();
    return backend.rounding;
  };
  const sound = await roundingOf();
  await withEdit("{ return a * b; }", "{ return a * b * 1.000000000000002lf; }", async () => {
    ok(await roundingOf() > 3 * sound);
  });
}, "f64");

testOnGpu(
  "A fault in the shader of one formula is caught by the CPU",
  () =>
    // The self-test's formulas subtract nothing.
    withEdit("= wideSubtract(s, ", "= wideAdd(s, ", async () => {
      const options = { T: 1, N: 64, backend: "gpu" } as const;
      const faulty = sweep(laplaceFamily("1/(s - 0.1*omega)"), [-30, -20], "sin(20*t)", options);
      await rejects(faulty, /The GPU failed: its result at omega = -30 differs/);
    }),
);

testOnGpu(
  "Without f64, auto meets a tolerance that only the CPU can, at any size",
  () =>
    watching({ withoutF64: true }, async () => {
      for (const count of [8191, 8192, 2e5]) {
        const omegas = table(count, (i) => 1 + 19 * i / (count - 1));
        const { y, error } = await sweep(besselFamily(0), omegas, "sin(20*t)", { T: 1, tolerance: 1e-13 });
        equal(y.length, count);
        ok(error! < 1e-13);
      }
    }),
);

testPrecisions("Corrections, jumps, dense sweeps and Hankel transforms run on the device", async (precision) => {
  const gpu = { backend: "gpu", precision } as const;
  const omegas = table(600, (i) => 1 + i / 200);
  const corrected = await sweep(laplaceFamily("1/(s + omega)"), omegas.subarray(0, 50), "sin(20*t)", {
    T: 1,
    N: 256,
    ...gpu,
  });
  assertClose(corrected.y, omegas.subarray(0, 50).map(dampedSine), 1e-10);

  const cosines = laplaceFamily("s/(s^2 + omega^2)");
  for (
    const [{ y, error, backend }, exact] of [
      [await sweep(cosines, omegas, "step(t - 0.3)", { T: 1, ...gpu }), (w: number) => Math.sin(0.7 * w) / w],
      [await hankel(0, "exp(-t)/t", omegas, gpu), (w: number) => 1 / Math.hypot(1, w)],
    ] as const
  ) {
    equal(backend, "gpu");
    omegas.forEach((omega, i) => ok(Math.abs(y[i] - exact(omega)) <= error!, `ω = ${omega}`));
  }
});
