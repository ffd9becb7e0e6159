/** The times at which an interpolant of g must match it. A peak that none of them touches is missed. */
import type { Demand } from "./signal.ts";

/** Increasing times in (0, T). They crowd towards t = 0 and towards each of the `landmarks`. */
export function probeTimes({ T, thorough, whole }: Demand, landmarks: readonly number[] = []): Float64Array {
  const count = thorough ? 2 ** 14 : 2 ** 7, times: number[] = [];
  // One in each cell, placed by the golden ratio so that no period escapes them.
  for (let i = 0; i < count; i++) times.push(T * (i + 0.5 + Math.imul(i, 0x9e3779b9) / 2 ** 32) / count);
  if (!thorough) return Float64Array.from(times);
  for (let t = T / 256; t > 1e-13 * T; t *= 0.9) times.push(t);
  for (const landmark of landmarks) {
    for (let gap = T / count; gap > 1e-13 * T; gap *= 0.3) times.push(landmark - gap, landmark + gap);
  }
  // What is left of a function is probed wherever the whole had a panel.
  whole?.edges.forEach((edge, i, edges) => i > 0 && times.push(0.41 * edges[i - 1] + 0.59 * edge));
  return Float64Array.from(times).filter((t) => t > 0 && t < T).sort();
}
