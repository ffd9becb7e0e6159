/** The backend of one sweep on a device. */
import type { Backend, Runner } from "../core/sweep/backend.ts";
import { Buffers } from "./buffers.ts";
import type { Device } from "./device.ts";
import { prepareRunner } from "./runner.ts";
import type { Arithmetic } from "./wgsl/arithmetic.ts";

/** Enough to outweigh a round trip of about 12 ms, even where the far series replaces the evaluations. */
const BATCH_WORK = 2 ** 26;
/** Fewer evaluations than this leave much of a device idle for that round trip. */
const JOB_WORK = 2 ** 22;

export function gpuBackend(device: Device, arithmetic: Arithmetic): Backend {
  const held = new Set<Buffers>();
  const release = (buffers: Buffers): void => {
    buffers.release();
    held.delete(buffers);
  };
  return {
    backend: "gpu",
    precision: arithmetic.precision,
    rounding: 2 * arithmetic.rounding,
    deviation: 0,
    batchWork: BATCH_WORK,
    jobWork: JOB_WORK,
    async prepare(job) {
      const buffers = new Buffers(device.handle);
      held.add(buffers);
      const runner: Runner = await prepareRunner({ device, arithmetic, buffers }, job);
      runner.release = () => release(buffers);
      return runner;
    },
    close: () => held.forEach(release),
  };
}
