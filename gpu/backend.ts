/** The backend of one sweep on a device. */
import type { Backend } from "../core/sweep/backend.ts";
import { Buffers } from "./buffers.ts";
import type { Device } from "./device.ts";
import { prepareRunner } from "./runner.ts";
import type { Arithmetic } from "./wgsl/arithmetic.ts";

/** Enough to outweigh a round trip of about 12 ms, even where the far series replaces the evaluations. */
const BATCH_WORK = 2 ** 26;

export function gpuBackend(device: Device, arithmetic: Arithmetic): Backend {
  const buffers = new Buffers(device.handle);
  return {
    backend: "gpu",
    precision: arithmetic.precision,
    rounding: 2 * arithmetic.rounding,
    deviation: 0,
    batchWork: BATCH_WORK,
    prepare: (job) => prepareRunner({ device, arithmetic, buffers }, job),
    close: () => buffers.release(),
  };
}
