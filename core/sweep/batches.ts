/** Hands frequencies to a backend in the amounts that suit it. */
import type { Job, Runner } from "./backend.ts";
import type { Context } from "./context.ts";

/** Ranges of about equal length that cover `total` places, none longer than `most`. */
export function* rangesOf(total: number, most: number): Generator<readonly [first: number, end: number]> {
  const count = Math.ceil(total / Math.max(1, Math.floor(most)));
  for (let i = 0; i < count; i++) yield [Math.round(i * total / count), Math.round((i + 1) * total / count)];
}

/** The outputs of a job for these frequencies. An abort is seen between the parts. */
export async function runInParts(
  { backend, watch }: Pick<Context, "backend" | "watch">,
  job: Job,
  runner: Runner,
  omegas: Float64Array,
): Promise<Float64Array> {
  await backend.foresee?.(job, omegas);
  const out = new Float64Array(omegas.length * job.outputs);
  for (const [first, end] of rangesOf(omegas.length, backend.batchWork / job.s.re.length)) {
    await watch.checkpoint();
    await runner(omegas.subarray(first, end), out.subarray(first * job.outputs, end * job.outputs));
  }
  return out;
}
