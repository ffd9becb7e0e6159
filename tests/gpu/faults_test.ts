import { equal, ok, rejects } from "node:assert/strict";
import { besselFamily, laplaceFamily, sweep } from "../../mod.ts";
import { assertClose, dampedSine, table, testOnGpu, type Watch, watching } from "./support.ts";

const OMEGAS = table(5, (i) => i);
const OPTIONS = { T: 1, N: 256, backend: "gpu", precision: "double-single" } as const;

/** Sweeps c·e^(−ωt) ∗ sin(20t), and compares with its closed form. */
async function checkedSweep(c = 1, text = `${c}/(s + omega)`): Promise<void> {
  const { y } = await sweep(laplaceFamily(text), OMEGAS, "sin(20*t)", OPTIONS);
  assertClose(y, OMEGAS.map((omega) => c * dampedSine(omega)), 1e-10);
}

/** Each strikes in the middle of a sweep. */
const FAULTS: Record<string, (watch: Watch) => void> = {
  "A lost device": (watch) => watch.editBuffer = (buffer) => (watch.devices[0].destroy(), buffer),
  "A device lost on the last step": (watch) =>
    watch.editBuffer = (buffer) => {
      if (buffer.usage & GPUBufferUsage.MAP_READ) queueMicrotask(() => watch.devices[0].destroy());
      return buffer;
    },
  "A shader that does not compile": (watch) => watch.editShader = (code) => `${code} }`,
  "A buffer that is refused": (watch) => watch.editBuffer = (buffer) => ({ ...buffer, size: 2 ** 40 }),
  "A dispatch that is refused": (watch) =>
    watch.editBuffer = (buffer) => ({ ...buffer, usage: buffer.usage & ~GPUBufferUsage.STORAGE }),
};

for (const [name, strike] of Object.entries(FAULTS)) {
  testOnGpu(
    `${name} is an error that frees the buffers, and the next sweep gets a new device`,
    () =>
      watching({}, async (watch) => {
        await checkedSweep();
        strike(watch);
        await rejects(checkedSweep(1, "1/(omega + s)"), /The GPU failed: ./);
        equal(watch.live.size, 0);
        watch.editBuffer = watch.editShader = undefined;
        await checkedSweep();
        equal(watch.devices.length, 2);
      }),
  );
}

testOnGpu("A device that is lost between sweeps is replaced", () =>
  watching({}, async ({ devices }) => {
    await checkedSweep();
    devices[0].destroy();
    await devices[0].lost;
    await checkedSweep();
    equal(devices.length, 2);
  }));

testOnGpu("Concurrent sweeps share pipelines, and outlive one that fails", () =>
  watching({}, async (watch) => {
    await checkedSweep();
    const before = watch.shaders;
    await Promise.all([2, 3, 4].map((c) => checkedSweep(c)));
    equal(watch.shaders, before);
    watch.editShader = (code) => `${code} }`;
    await Promise.all([checkedSweep(5), rejects(checkedSweep(1, "1/(omega + s)"), /GPU failed/), checkedSweep(6)]);
    equal(watch.live.size, 0);
  }));

testOnGpu("An abort ends a sweep and frees its buffers", () =>
  watching({}, async ({ live }) => {
    const stop = new AbortController(), reason = new Error("Enough");
    let held = 0;
    const onProgress = () => {
      held = live.size;
      if (held > 0) stop.abort(reason);
    };
    // Several batches, which the far series makes quick.
    const options = { ...OPTIONS, N: 512, correction: "none", signal: stop.signal, onProgress } as const;
    await rejects(sweep(besselFamily(0), table(1e5, (i) => 1e6 + i), "exp(t)", options), reason);
    ok(held > 0);
    equal(live.size, 0);
  }));

testOnGpu("A pole of F is an error that names omega, and frees the buffers", () =>
  watching({}, async ({ live }) => {
    const pole = sweep(laplaceFamily("1/(s*(omega - 7))"), [1, 7], "exp(t)", OPTIONS);
    await rejects(pole, { name: "RangeError", message: /omega.*7/ });
    equal(live.size, 0);
  }));
