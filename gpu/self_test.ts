/** Tries a device on the real shaders. Some compilers simplify double-single away, and some f64 is faulty. */
import { EPSILON, largest } from "../core/numeric/arrays.ts";
import type { Job } from "../core/sweep/backend.ts";
import { cpuBackend } from "../core/sweep/cpu.ts";
import { Buffers } from "./buffers.ts";
import type { Device } from "./device.ts";
import { prepareRunner } from "./runner.ts";
import { TRIAL_OMEGAS, trials } from "./trials.ts";
import type { Arithmetic } from "./wgsl/arithmetic.ts";

/**
 * In units of the arithmetic's best rounding. A sound device stays below 10, and one that has fallen to f32 is near
 * 10⁷.
 */
const ALLOWED = 256;

/** The device's relative rounding error in this arithmetic, as measured, or else how it fell short. */
export async function selfTest(device: Device, arithmetic: Arithmetic): Promise<number | string> {
  const allowed = ALLOWED * arithmetic.rounding;
  let rounding = EPSILON;
  for (const [name, job] of Object.entries(trials())) {
    const error = await errorOf(job, device, arithmetic);
    if (!(error <= allowed)) {
      const [most, found] = [allowed, error].map((x) => x.toExponential(1));
      return `the self-test's relative error in ${name} must be at most ${most}: it is ${found}`;
    }
    rounding = Math.max(rounding, error);
  }
  return rounding;
}

/** The largest difference from the CPU, relative to the largest output at its frequency. */
async function errorOf(job: Job, device: Device, arithmetic: Arithmetic): Promise<number> {
  const { outputs } = job;
  const expected = new Float64Array(TRIAL_OMEGAS.length * outputs);
  const found = new Float64Array(expected.length);
  const reference = await cpuBackend().prepare(job);
  await reference(TRIAL_OMEGAS, expected);
  const buffers = new Buffers(device.handle);
  try {
    const runner = await prepareRunner({ device, arithmetic, buffers }, job);
    await runner(TRIAL_OMEGAS, found);
  } finally {
    buffers.release();
  }
  const sizeAt = (i: number): number => largest(expected, i - i % outputs, i - i % outputs + outputs);
  return largest(found.map((value, i) => (value - expected[i]) / sizeAt(i)));
}
