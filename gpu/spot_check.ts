/** Repeats a few of the device's results on the CPU. No self-test can run the very shaders of a user's formula. */
import { largest } from "../core/numeric/arrays.ts";
import { complexArray, modulus } from "../core/numeric/complex.ts";
import type { Job, Runner } from "../core/sweep/backend.ts";
import { cpuBackend, transformOf } from "../core/sweep/cpu.ts";
import { GpuFailure } from "./errors.ts";

/** The places in each batch that are checked: its ends, where F is at its most extreme, and one between. */
const SPOTS = [0, 0.382, 1];
/** A difference of this share of the batch's results is what f32 would leave. */
const FAULTY = 2 ** -25;
/** Unless the terms of a sum cancel. Then so many roundings of their total size explain it. */
const MANY_ROUNDINGS = 2 ** 10;

/** `runner` with the check. `onDeviation` hears the largest difference in each batch. */
export async function spotChecked(
  job: Job,
  runner: Runner,
  rounding: number,
  onDeviation: (deviation: number) => void,
): Promise<Runner> {
  const { outputs } = job;
  const reference = await cpuBackend().prepare(job);
  const expected = new Float64Array(outputs);
  return async (omegas, out) => {
    await runner(omegas, out);
    if (omegas.length === 0) return;
    for (const place of new Set(SPOTS.map((share) => Math.round(share * (omegas.length - 1))))) {
      await reference(omegas.subarray(place, place + 1), expected);
      // The sweep names a result that is not finite.
      if (!Number.isFinite(largest(expected))) continue;
      const deviation = largest(expected.map((value, i) => value - out[place * outputs + i]));
      const isSound = deviation <= FAULTY * largest(expected) || deviation <= FAULTY * largest(out) ||
        deviation <= MANY_ROUNDINGS * rounding * bulkOf(job, omegas[place]);
      if (!isSound) {
        const share = (deviation / largest(expected)).toExponential(1);
        throw new GpuFailure(`its result at omega = ${omegas[place]} differs from the CPU's by ${share} of its size`);
      }
      onDeviation(deviation);
    }
  };
}

/** The total size of the terms of a job's sums. */
function bulkOf(job: Job, omega: number): number {
  if (job.type !== "sums") return 0;
  const { formula, s, matrix } = job;
  const points = s.re.length;
  const F = complexArray(points);
  transformOf(formula)(s, omega, F, points);
  const sizeOfF = F.re.map((re, p) => modulus(re, F.im[p]));
  return matrix.re.reduce((sum, re, i) => sum + modulus(re, matrix.im[i]) * sizeOfF[i % points], 0);
}
