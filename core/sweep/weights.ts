/** The weights for many frequencies. */
import { type FamilyModel, naming } from "../kernels/family.ts";
import { LIMITS } from "../limits.ts";
import { chooseContour } from "../quadrature/contour.ts";
import { checkResult } from "../call/result.ts";
import type { Grid } from "../call/settings.ts";
import { flatWeights } from "../weights.ts";
import type { Backend } from "./backend.ts";
import { type Controls, fillBatch, inBatches } from "./batches.ts";
import { weightsJob } from "./jobs.ts";

/** The weights as [ω][n][j]. */
export async function weightsOfFamily(
  family: FamilyModel,
  omegas: Float64Array,
  grid: Grid,
  backend: Backend,
  controls: Controls,
): Promise<{ weights: Float64Array }> {
  const { T, N, scheme } = grid, width = (N + 1) * scheme.channels.length;
  if (omegas.length * width > LIMITS.resultLength) {
    throw new RangeError(
      `A result may hold at most ${LIMITS.resultLength} numbers: ${omegas.length} frequencies with N = ${N} ` +
        `need ${omegas.length * width}`,
    );
  }
  const job = weightsJob(family.formula, scheme, chooseContour(scheme, family.growth(T), T, N), T / N);
  await backend.foresee?.(job, omegas);
  const run = await backend.prepare(job), weights = new Float64Array(omegas.length * width);
  await inBatches(omegas.length, backend.batchWork / job.s.re.length, controls, async (first, end, checkpoint) => {
    const batch = omegas.subarray(first, end), out = weights.subarray(first * width, end * width);
    const single = (omega: number): Float64Array => naming(omega, () => flatWeights(family.member(omega), grid));
    await fillBatch(batch, family.outliers(batch, T, false), out, width, checkpoint, run, single);
    checkResult(out, (index) => `A weight at omega = ${batch[Math.floor(index / width)]}`);
  });
  return { weights };
}
