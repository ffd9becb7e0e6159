/** Walks through the frequencies in batches, between which progress is reported and an abort is seen. */
import { checkFunction, show } from "../validate.ts";

export interface Controls {
  readonly onProgress?: (done: number, total: number) => void;
  readonly signal?: AbortSignal;
}

export function checkControls({ onProgress, signal }: Controls): Controls {
  if (onProgress !== undefined) checkFunction("Option onProgress", onProgress);
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw new TypeError(`Option signal must be an AbortSignal: received ${show(signal)}`);
  }
  signal?.throwIfAborted();
  return { onProgress, signal };
}

/** A watched sweep lets the event loop run this often, in milliseconds, so that timers and signals can fire. */
const BREATH = 25;

/** Returns a function to await between pieces of work. It throws once the sweep is aborted. */
function checkpoints({ onProgress, signal }: Controls): () => Promise<void> {
  let last = performance.now();
  return async () => {
    if ((onProgress || signal) && performance.now() - last > BREATH) {
      await new Promise((resolve) => setTimeout(resolve));
      last = performance.now();
    }
    signal?.throwIfAborted();
  };
}

/** Calls `run` on ranges of about equal length, none longer than `most`. */
export async function inBatches(
  total: number,
  most: number,
  controls: Controls,
  run: (first: number, end: number, checkpoint: () => Promise<void>) => Promise<void>,
): Promise<void> {
  const count = Math.ceil(total / Math.max(1, Math.floor(most))), checkpoint = checkpoints(controls);
  for (let batch = 0; batch < count; batch++) {
    const end = Math.round((batch + 1) * total / count);
    await checkpoint();
    await run(Math.round(batch * total / count), end, checkpoint);
    controls.signal?.throwIfAborted();
    controls.onProgress?.(end, total);
  }
}

/**
 * Fills `out`, which has `width` numbers for each ω. The outliers go one by one to `single`, and the others together to
 * `shared`.
 */
export async function fillBatch(
  omegas: Float64Array,
  outliers: readonly number[],
  out: Float64Array,
  width: number,
  checkpoint: () => Promise<void>,
  shared: (omegas: Float64Array, out: Float64Array) => void | Promise<void>,
  single: (omega: number) => Float64Array,
): Promise<void> {
  if (outliers.length === 0) return await shared(omegas, out);
  const apart = new Set(outliers), regular = omegas.filter((_, i) => !apart.has(i));
  const together = new Float64Array(regular.length * width);
  if (regular.length > 0) await shared(regular, together);
  for (let i = 0, next = 0; i < omegas.length; i++) {
    if (apart.has(i)) await checkpoint();
    out.set(apart.has(i) ? single(omegas[i]) : together.subarray(next, next += width), i * width);
  }
}
