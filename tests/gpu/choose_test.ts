import { deepEqual, equal, rejects } from "node:assert/strict";
import { chooseBackend } from "../../gpu/choose.ts";
import { assertClose, formula, onCpu, testOnGpu, valuesJob, watching, withGpu } from "./support.ts";

const LARGE = 1e9;

async function chosen(...[backend, precision]: Parameters<typeof chooseBackend>): Promise<string> {
  const opened = await chooseBackend(backend, precision)(LARGE);
  opened.close();
  return `${opened.backend} ${opened.precision}`;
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

Deno.test("A small job under auto, and any job under cpu, asks for no adapter", async () => {
  let requests = 0;
  await withGpu({ requestAdapter: () => (requests++, Promise.resolve(null)) }, async () => {
    equal((await chooseBackend("auto", undefined)(1e5)).backend, "cpu");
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
      for (const [text, reason] of [["sin(omega)/s", /An angle in F/], [long, /F must cost at most/]] as const) {
        const job = valuesJob(formula(text), [[1, 2]]), omegas = Float64Array.of(1, 1e15), out = new Float64Array(4);
        const [gpu, auto] = await Promise.all(
          (["gpu", "auto"] as const).map((b) => chooseBackend(b, undefined)(LARGE)),
        );
        await rejects(async () => (await gpu.prepare(job))(omegas, out), { name: "RangeError", message: reason });
        equal(auto.backend, "gpu");
        await (await auto.prepare(job))(omegas, out);
        assertClose(out, await onCpu(job, omegas), 0);
        deepEqual([auto.backend, auto.precision], ["cpu", "f64"]);
        for (const backend of [gpu, auto]) backend.close();
      }
      equal(live.size, 0);
    }),
);
