/** Which backend runs a sweep. */
import type { BackendSource } from "../core/sweep/backend.ts";
import { cpuBackend } from "../core/sweep/cpu.ts";
import { NoGpu } from "./errors.ts";
import { withFallback } from "./fallback.ts";
import { hasHardware, openGpu, webGpu } from "./open.ts";

/** Finding a device and compiling for it take some tenths of a second, as do this many evaluations of F on a CPU. */
const LARGE_WORK = 2 ** 25;

export function chooseBackend(
  backend: "cpu" | "gpu" | "auto",
  precision: "f64" | "double-single" | undefined,
): BackendSource {
  return async (work) => {
    if (backend === "gpu") return openGpu(webGpu(), precision);
    const gpu = backend === "auto" && work >= LARGE_WORK ? webGpu() : undefined;
    if (gpu === undefined || !await hasHardware(gpu)) return cpuBackend();
    try {
      return withFallback(await openGpu(gpu, precision), cpuBackend());
    } catch (error) {
      if (error instanceof NoGpu) return cpuBackend();
      throw error;
    }
  };
}
