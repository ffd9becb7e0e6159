/** What the GPU tests share: the precisions on offer, jobs run on both backends, and a watched copy of WebGPU. */
import { equal, ok } from "node:assert/strict";
import type { Formula } from "../../core/kernels/family.ts";
import type { Backend, Job, SumJob } from "../../core/sweep/backend.ts";
import { cpuBackend } from "../../core/sweep/cpu.ts";
import { parse } from "../../core/expression/parse.ts";
import { lower } from "../../core/expression/program.ts";
import type { ComplexArray } from "../../core/numeric/complex.ts";
import { openGpu } from "../../gpu/open.ts";
import type { Precision } from "../../gpu/wgsl/arithmetic.ts";

const REAL_GPU = navigator.gpu;
const adapter = await REAL_GPU?.requestAdapter();

/** Asks the driver, not the library: a precision that wrongly fails its self-test must fail here, not be skipped. */
const OFFERED: Record<Precision, boolean> = {
  "double-single": Boolean(adapter),
  f64: await adapter?.requestDevice({ requiredFeatures: ["shader-f64" as GPUFeatureName] })
    .then((device) => (device.destroy(), true), () => false) ?? false,
};

/** Shaders are slow to compile in software, so a bare `deno test` leaves most of them to `deno task test`. */
const IS_FULL_RUN = Deno.permissions.querySync({ name: "run" }).state === "granted";

export function testOnGpu(name: string, body: () => Promise<void>, needs: Precision = "double-single"): void {
  Deno.test(name, { ignore: !OFFERED[needs] || !IS_FULL_RUN }, body);
}

/** The one test on a device that a bare `deno test` runs. */
export function testOnGpuAlways(name: string, body: () => Promise<void>): void {
  Deno.test(name, { ignore: !adapter }, body);
}

/** One test for each precision. `unit` is about its rounding error. */
export function testPrecisions(name: string, body: (precision: Precision, unit: number) => Promise<void>): void {
  for (const [precision, unit] of [["f64", 2e-16], ["double-single", 1e-14]] as const) {
    testOnGpu(`${name}, in ${precision}`, () => body(precision, unit), precision);
  }
}

export function table(length: number, value: (index: number) => number): Float64Array {
  return Float64Array.from({ length }, (_, index) => value(index));
}

export function formula(text: string): Formula {
  return { type: "program", program: lower("F", parse("F", text, ["s", "omega"])) };
}

/** e^(−rate·t) ∗ sin(20t) at t = 1. */
export function dampedSine(rate: number): number {
  return (rate * Math.sin(20) - 20 * Math.cos(20) + 20 * Math.exp(-rate)) / (rate ** 2 + 400);
}

export type Point = readonly [re: number, im: number];

/** A job whose outputs are the real and imaginary parts of F at each point. */
export function valuesJob(formula: Formula, points: readonly Point[]): SumJob {
  const n = points.length, part = (row: number) => (i: number) => i % (2 * n + 1) === row * n ? 1 - 2 * row : 0;
  const s: ComplexArray = { re: table(n, (i) => points[i][0]), im: table(n, (i) => points[i][1]) };
  const matrix = { re: table(2 * n * n, part(0)), im: table(2 * n * n, part(1)) };
  return { type: "sums", formula, s, outputs: 2 * n, matrix };
}

async function runOn(backend: Backend, job: Job, omegas: ArrayLike<number>): Promise<Float64Array> {
  try {
    const out = new Float64Array(omegas.length * job.outputs);
    await (await backend.prepare(job))(Float64Array.from(omegas), out);
    return out;
  } finally {
    backend.close();
  }
}

export function onCpu(job: Job, omegas: ArrayLike<number>): Promise<Float64Array> {
  return runOn(cpuBackend(), job, omegas);
}

export async function onGpu(precision: Precision, job: Job, omegas: ArrayLike<number>): Promise<Float64Array> {
  return runOn(await openGpu(navigator.gpu, precision), job, omegas);
}

/** Compares each run of `group` numbers, relative to its own largest. */
export function assertClose(
  found: ArrayLike<number>,
  expected: ArrayLike<number>,
  tolerance: number,
  group = expected.length,
  label = "Entry",
): void {
  equal(found.length, expected.length);
  for (let first = 0; first < expected.length; first += group) {
    let size = 0;
    for (let i = first; i < first + group; i++) size = Math.max(size, Math.abs(expected[i]));
    for (let i = first; i < first + group; i++) {
      if (Math.abs(found[i] - expected[i]) <= tolerance * size && size < Infinity) continue;
      ok(false, `${label} ${i} must be ${expected[i]} within ${tolerance} of ${size}: received ${found[i]}`);
    }
  }
}

/** Runs `body` with another `navigator.gpu`. The library keeps its devices by that object, so it starts afresh. */
export async function withGpu(gpu: Partial<GPU> | undefined, body: () => Promise<void>): Promise<void> {
  Object.defineProperty(navigator, "gpu", { value: gpu, configurable: true });
  try {
    await body();
  } finally {
    Reflect.deleteProperty(navigator, "gpu");
  }
}

/** What a watched GPU has seen, and the ways to make it misbehave. A test may change those at any time. */
export interface Watch {
  readonly devices: GPUDevice[];
  /** Buffers that have not been destroyed. */
  readonly live: Set<GPUBuffer>;
  shaders: number;
  largestStorage: number;
  software?: boolean;
  withoutF64?: boolean;
  limits?: Partial<GPUSupportedLimits>;
  editShader?: (code: string) => string;
  editBuffer?: (descriptor: GPUBufferDescriptor) => GPUBufferDescriptor;
}

function watchDevice(device: GPUDevice, watch: Watch): GPUDevice {
  const createBuffer = device.createBuffer.bind(device), createShaderModule = device.createShaderModule.bind(device);
  device.createShaderModule = ({ code }) => {
    watch.shaders++;
    return createShaderModule({ code: watch.editShader?.(code) ?? code });
  };
  device.createBuffer = (descriptor) => {
    const buffer = createBuffer(watch.editBuffer?.(descriptor) ?? descriptor), destroy = buffer.destroy.bind(buffer);
    if (descriptor.usage & GPUBufferUsage.STORAGE) watch.largestStorage = Math.max(watch.largestStorage, buffer.size);
    buffer.destroy = () => (watch.live.delete(buffer), destroy());
    watch.live.add(buffer);
    return buffer;
  };
  if (watch.limits) Object.defineProperty(device, "limits", { value: watch.limits });
  watch.devices.push(device);
  return device;
}

/** Runs `body` on the real adapter, which passes for hardware unless `software` is set. */
export function watching(settings: Partial<Watch>, body: (watch: Watch) => Promise<void>): Promise<void> {
  const watch: Watch = { devices: [], live: new Set(), shaders: 0, largestStorage: 0, ...settings };
  async function requestAdapter(): Promise<GPUAdapter> {
    const adapter = (await REAL_GPU.requestAdapter())!;
    return {
      info: { isFallbackAdapter: watch.software ?? false },
      async requestDevice(descriptor?: GPUDeviceDescriptor) {
        if (watch.withoutF64 && descriptor?.requiredFeatures?.length) throw new TypeError("Unsupported feature");
        return watchDevice(await adapter.requestDevice(descriptor), watch);
      },
    } as GPUAdapter;
  }
  return withGpu({ requestAdapter }, () => body(watch));
}
