/** Runs a sweep on the backend that its options ask for. */
import { AccuracyError } from "../core/call/result.ts";
import type { Backend } from "../core/sweep/backend.ts";
import type { Controls } from "../core/sweep/watch.ts";
import { cpuBackend } from "../core/sweep/cpu.ts";
import { webGpu } from "./adapter.ts";
import { AutoBackend } from "./auto.ts";
import { GpuFailure } from "./errors.ts";
import { openGpu } from "./open.ts";
import type { Precision } from "./wgsl/arithmetic.ts";

export interface Choice {
  readonly backend: "cpu" | "gpu" | "auto";
  readonly precision?: Precision;
  readonly tolerance?: number;
}

/** A whole sweep. It may be called a second time, on another backend. */
type Sweep<Result> = (backend: Backend, controls: Controls) => Promise<Result>;

type Reported<Result> = Result & Pick<Backend, "backend" | "precision">;

/** Under "auto", a sweep that the GPU cannot finish starts again on the CPU. */
export async function onBackend<Result extends object>(
  { backend, precision, tolerance }: Choice,
  controls: Controls,
  sweep: Sweep<Result>,
): Promise<Reported<Result>> {
  if (backend === "cpu") return runOn(cpuBackend(), controls, sweep);
  if (backend === "gpu") return runOn(await openGpu(webGpu(), precision), controls, sweep);
  const auto = new AutoBackend(precision, tolerance);
  const steady = withSteadyProgress(controls);
  try {
    return await runOn(auto, steady, sweep);
  } catch (error) {
    const cpuMayDoBetter = [RangeError, GpuFailure, AccuracyError].some((kind) => error instanceof kind);
    if (auto.backend === "cpu" || !cpuMayDoBetter) throw error;
    return runOn(cpuBackend(), steady, sweep);
  }
}

async function runOn<Result extends object>(
  backend: Backend,
  controls: Controls,
  sweep: Sweep<Result>,
): Promise<Reported<Result>> {
  try {
    const result = await sweep(backend, controls);
    return { ...result, backend: backend.backend, precision: backend.precision };
  } finally {
    backend.close();
  }
}

/** A second attempt reports nothing until it has caught up with the first. */
function withSteadyProgress(controls: Controls): Controls {
  const { onProgress } = controls;
  if (onProgress === undefined) return controls;
  let furthest = 0;
  return {
    ...controls,
    onProgress(done, total) {
      if (done < furthest) return;
      furthest = done;
      onProgress(done, total);
    },
  };
}
