/** The convolution at T for many frequencies. */
import type { Signal } from "../inputs/signal.ts";
import { type FamilyModel, INVERSION_WORK, naming } from "../kernels/family.ts";
import { largest } from "../numeric/arrays.ts";
import { convolveOnEqualSteps } from "../mhcq/mhcq.ts";
import type { Outcome } from "../mhcq/problem.ts";
import { checkResult, demandAccuracy } from "../call/result.ts";
import type { Settings } from "../call/settings.ts";
import { peel } from "../mhcq/singular.ts";
import type { Backend } from "./backend.ts";
import { type Controls, fillBatch, inBatches } from "./batches.ts";
import { SharedSweep } from "./shared.ts";

/** The values, and their error if it was estimated. */
export async function valuesOfFamily(
  family: FamilyModel,
  omegas: Float64Array,
  signal: Signal,
  settings: Settings,
  backend: Backend,
  controls: Controls,
): Promise<{ y: Float64Array; error?: number }> {
  const { T, N, scheme, tolerance, correction } = settings;
  const steps = tolerance === undefined ? N : 256, points = 4 * Math.max(steps, 6) * scheme.channels.length;
  const peeled = peel(signal, settings),
    shared = new SharedSweep(family, peeled, settings, backend),
    y = new Float64Array(omegas.length);
  const thorough = correction !== -1 || tolerance !== undefined;
  const correctionWork = (thorough ? family.correctionWork : 0) + peeled.terms.length * INVERSION_WORK;
  const most = Math.min(backend.batchWork / points, 2 ** 24 / correctionWork);
  let worst: Omit<Outcome, "values"> = { cause: "" };
  const note = ({ values, error, cause }: Outcome): Float64Array => {
    if (error !== undefined && !(error <= worst.error!)) worst = { error, cause };
    return values;
  };
  const task = { signal, peeled, settings, omitted: 0, outputSteps: 1, leastSize: 0 };
  const single = (omega: number): Float64Array =>
    note(naming(omega, () => convolveOnEqualSteps({ ...task, kernel: family.member(omega) })));

  await inBatches(omegas.length, most, controls, async (first, end, checkpoint) => {
    const batch = omegas.subarray(first, end), out = y.subarray(first, end);
    const together = async (regular: Float64Array, values: Float64Array): Promise<void> =>
      values.set(note(await shared.run(regular, checkpoint)));
    await fillBatch(batch, family.outliers(batch, T, thorough), out, 1, checkpoint, together, single);
    checkResult(out, (i) => `The result at omega = ${batch[i]}`);
  });
  const { cause } = worst;
  const error = worst.error === undefined ? undefined : worst.error + backend.deviation;
  if (tolerance !== undefined) demandAccuracy({ t: omegas, y, error: error ?? 0 }, largest(y), tolerance, cause);
  return error === undefined ? { y } : { y, error };
}
