/** What a job costs, in complex multiplications. */
import type { Job } from "../core/sweep/backend.ts";
import { BeyondGpu } from "./errors.ts";
import { compileFormula } from "./wgsl/formula.ts";

/**
 * The work that a device would save the CPU. That is none for an F beyond the shaders, and none where the far series
 * holds: the CPU sums it about as fast as it could read the result back.
 */
export function deviceWork(job: Job, omegas: Float64Array): number {
  const far = job.type === "sums" ? job.far : undefined;
  const near = far ? countBelow(omegas, far.from) : omegas.length;
  if (near === 0) return 0;
  try {
    return near * nearCost(job);
  } catch (error) {
    if (error instanceof BeyondGpu) return 0;
    throw error;
  }
}

function nearCost(job: Job): number {
  const { cost } = compileFormula(job.formula);
  const afterwards = job.type === "sums"
    ? job.outputs / 2
    : job.channels * (1 + Math.log2(job.contour.size) / job.roots);
  return job.s.re.length * (cost + afterwards);
}

function countBelow(values: Float64Array, limit: number): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] < limit) count++;
  return count;
}
