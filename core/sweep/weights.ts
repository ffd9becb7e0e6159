/** The weights for many ω. */
import { checkResult } from "../call/result.ts";
import type { Grid } from "../call/settings.ts";
import { type FamilyModel, naming } from "../kernels/family.ts";
import { LIMITS } from "../limits.ts";
import { chooseContour } from "../quadrature/contour.ts";
import type { Backend } from "./backend.ts";
import { rangesOf } from "./batches.ts";
import { weightsJob } from "./jobs.ts";
import { increasing, inOrderOf } from "./sorted.ts";
import { classOf, runsOf, shareContour, Survey } from "./survey.ts";
import { growthOf } from "./traits.ts";
import { type Controls, Watch } from "./watch.ts";

/** The weights as [ω][n][j]. */
export async function weightsOfFamily(
  family: FamilyModel,
  omegas: Float64Array,
  { T, N, scheme }: Grid,
  backend: Backend,
  controls: Controls,
): Promise<{ weights: Float64Array }> {
  const width = (N + 1) * scheme.channels.length;
  if (omegas.length * width > LIMITS.resultLength) {
    throw new RangeError(
      `The result must hold at most ${LIMITS.resultLength} numbers: ${omegas.length} frequencies need ` +
        `${omegas.length * width}. Sweep them in parts`,
    );
  }
  const weights = new Float64Array(omegas.length * width);
  if (omegas.length === 0) return { weights };
  const watch = new Watch(controls, omegas.length);
  const sorted = increasing(omegas);
  const survey = new Survey(family, T, { thorough: false, highestPhase: Infinity });
  survey.acquaint(sorted);
  const stretches = survey.cover(sorted);
  const runs = runsOf(stretches, shareContour);
  // One contour serves the frequencies in any order, which spares a copy of the result.
  const order = runs.length === 1 ? omegas : sorted;

  for (const run of runs) {
    const start = run[0].first;
    const own = order.subarray(start, run[run.length - 1].end);
    const contour = naming(own[0], () => chooseContour(scheme, growthOf(family, classOf(run[0]), T), T, N));
    const job = weightsJob(family.formula, scheme, contour, T / N);
    await backend.foresee?.(job, own);
    const runner = await backend.prepare(job);
    for (const [first, end] of rangesOf(own.length, backend.batchWork / job.s.re.length)) {
      await watch.checkpoint();
      const out = weights.subarray((start + first) * width, (start + end) * width);
      await runner(own.subarray(first, end), out);
      checkResult(out, (index) => `A weight at omega = ${own[first + Math.floor(index / width)]}`);
      watch.advance(end - first);
    }
    runner.release?.();
  }
  return { weights: inOrderOf(omegas, order, weights, width) };
}
