/** A GPU backend that hands to the CPU whatever is beyond its shaders. Failures of the device stay errors. */
import type { Backend, Job, Runner } from "../core/sweep/backend.ts";
import { BeyondGpu } from "./errors.ts";

export function withFallback(gpu: Backend, cpu: Backend): Backend {
  let current = gpu;

  async function prepare(job: Job): Promise<Runner> {
    const onCpu = (error: unknown): Runner | Promise<Runner> => {
      if (!(error instanceof BeyondGpu)) throw error;
      current = cpu;
      return cpu.prepare(job);
    };
    let run = await Promise.resolve(gpu.prepare(job)).catch(onCpu);
    return async (omegas, out) => {
      try {
        await run(omegas, out);
      } catch (error) {
        run = await onCpu(error);
        await run(omegas, out);
      }
    };
  }

  return {
    get backend() {
      return current.backend;
    },
    get precision() {
      return current.precision;
    },
    rounding: gpu.rounding,
    batchWork: gpu.batchWork,
    prepare,
    close() {
      gpu.close();
      cpu.close();
    },
  };
}
