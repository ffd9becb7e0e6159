import { deepEqual, equal, rejects } from "node:assert/strict";
import type { Job } from "../../core/sweep/backend.ts";
import { type Choice, onBackend } from "../../gpu/choose.ts";
import { sumTrial } from "../../gpu/trials.ts";
import { assertClose, formula, onCpu, testOnGpu, valuesJob, watching, withGpu } from "./support.ts";

const JOB = sumTrial(2 ** 14, 1);
const MANY = new Float64Array(2 ** 14).fill(1);

/** Where a sweep that announces this work ends up. */
async function chosen(
  backend: Choice["backend"],
  precision: Choice["precision"],
  job: Job = JOB,
  omegas = MANY,
): Promise<string> {
  const ran = await onBackend({ backend, precision }, {}, async (on) => (await on.foresee?.(job, omegas), {}));
  return `${ran.backend} ${ran.precision}`;
}

/** What a compiler's algebra does to double-single, and what a driver does that computes f64 in f32. */
const dropLowParts = (code: string) => code.replace("opaque(small - opaque(sum - large))", "0");
const roundProducts = (code: string) => code.replace("{ return a * b; }", "{ return f64(opaque(f32(a * b))); }");

Deno.test("Without WebGPU or an adapter, auto takes the CPU and gpu says why", async () => {
  const cases = [[undefined, /no WebGPU/], [{ requestAdapter: () => Promise.resolve(null) }, /no adapter/]] as const;
  for (const [gpu, reason] of cases) {
    await withGpu(gpu, async () => {
      equal(await chosen("auto", undefined), "cpu f64");
      await rejects(chosen("gpu", undefined), reason);
    });
  }
});

Deno.test("Work that a device would not save, and any work under cpu, asks for no adapter", async () => {
  let requests = 0;
  await withGpu({ requestAdapter: () => (requests++, Promise.resolve(null)) }, async () => {
    equal(await chosen("auto", undefined, JOB, MANY.subarray(0, 100)), "cpu f64");
    const far = { from: 1, terms: 1, coefficients: Float64Array.of(1) };
    equal(await chosen("auto", undefined, { ...JOB, far }), "cpu f64");
    equal(await chosen("auto", undefined, { ...JOB, formula: formula("erfc(sqrt(s*omega))") }), "cpu f64");
    equal(await chosen("cpu", undefined), "cpu f64");
  });
  equal(requests, 0);
});

testOnGpu("A software adapter serves gpu, but not auto", () =>
  watching({ software: true }, async ({ devices }) => {
    equal(await chosen("auto", undefined), "cpu f64");
    equal(devices.length, 0);
    equal(await chosen("gpu", "double-single"), "gpu double-single");
  }));

testOnGpu("Auto takes hardware in its best precision, and opens it once", () =>
  watching({}, async ({ devices }) => {
    deepEqual(await Promise.all([chosen("auto", undefined), chosen("gpu", "f64")]), ["gpu f64", "gpu f64"]);
    equal(await chosen("gpu", undefined), "gpu f64");
    equal(devices.length, 1);
  }), "f64");

testOnGpu("An adapter without f64 does double-single", () =>
  watching({ withoutF64: true }, async () => {
    equal(await chosen("gpu", undefined), "gpu double-single");
    equal(await chosen("auto", "f64"), "cpu f64");
    await rejects(chosen("gpu", "f64"), /cannot do f64 \(the adapter does not offer it\)/);
  }));

testOnGpu(
  "An f64 that fails the self-test gives way to double-single",
  () =>
    watching({ editShader: roundProducts }, async () => {
      equal(await chosen("gpu", undefined), "gpu double-single");
      await rejects(chosen("gpu", "f64"), /self-test's relative error/);
    }),
  "f64",
);

testOnGpu(
  "A device that fails the self-test is not used, nor tried twice",
  () =>
    watching({ withoutF64: true, editShader: dropLowParts }, async ({ devices }) => {
      await rejects(chosen("gpu", undefined), /double-single \(the self-test's relative error/);
      equal(await chosen("auto", undefined), "cpu f64");
      equal(devices.length, 1);
    }),
);

testOnGpu(
  "What is beyond the shaders is refused under gpu, and goes to the CPU under auto",
  () =>
    watching({}, async ({ live }) => {
      const long = Array.from({ length: 40 }, (_, i) => `exp(-${i + 1}*s)`).join("+");
      const special = ["besselk(0.5, s)", "besseli(1, s)", "erf(s)", "erfc(s)", "gamma(s)"];
      const cases: [string, RegExp][] = [["sin(omega)/s", /An angle in F/], [long, /F must cost at most/]];
      for (const text of special) cases.push([text, /F must be elementary/]);
      for (const [text, reason] of cases) {
        const job = valuesJob(formula(text), [[1, 2]]), omegas = Float64Array.of(1, 1e15);
        const sweepOn = (backend: Choice["backend"]) =>
          onBackend({ backend }, {}, async (on) => {
            const out = new Float64Array(4);
            await on.foresee?.(JOB, MANY);
            await (await on.prepare(job))(omegas, out);
            return { out };
          });
        await rejects(sweepOn("gpu"), { name: "RangeError", message: reason });
        const { out, ...ran } = await sweepOn("auto");
        assertClose(out, await onCpu(job, omegas), 0);
        deepEqual(ran, { backend: "cpu", precision: "f64" });
      }
      equal(live.size, 0);
    }),
);
