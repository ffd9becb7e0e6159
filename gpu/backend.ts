/** The backend of one sweep on a device. */
import type { Backend } from "../core/sweep/backend.ts";
import { Buffers } from "./buffers.ts";
import type { Device } from "./device.ts";
import { prepareRunner } from "./runner.ts";
import { spotChecked } from "./spot_check.ts";
import type { Arithmetic } from "./wgsl/arithmetic.ts";

/** Enough to outweigh a round trip of about 12 ms, even where the far series replaces the evaluations. */
export const BATCH_WORK = 2 ** 26;
/** Fewer evaluations than this leave much of a device idle for that round trip. */
export const JOB_WORK = 2 ** 22;
/** A few results are checked, and the others may differ from the CPU's this many times as much. */
const UNCHECKED_MARGIN = 2;

/** `rounding` is what the self-test measured. */
export function gpuBackend(device: Device, arithmetic: Arithmetic, rounding: number): Backend {
  let deviation = 0;
  const held = new Set<Buffers>();
  const release = (buffers: Buffers): void => {
    buffers.release();
    held.delete(buffers);
  };
  return {
    backend: "gpu",
    precision: arithmetic.precision,
    rounding,
    get deviation() {
      return UNCHECKED_MARGIN * deviation;
    },
    batchWork: BATCH_WORK,
    jobWork: JOB_WORK,
    async prepare(job) {
      const buffers = new Buffers(device.handle);
      held.add(buffers);
      const unchecked = await prepareRunner({ device, arithmetic, buffers }, job);
      const runner = await spotChecked(job, unchecked, rounding, (found) => deviation = Math.max(deviation, found));
      runner.release = () => release(buffers);
      return runner;
    },
    close: () => held.forEach(release),
  };
}
