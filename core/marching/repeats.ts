/** A break of the solution returns after each delay of the kernel, and after each lag at which the kernel breaks. */
import { SAME_BREAK } from "./schedule.ts";
import { STAGES } from "./stages.ts";

/** A lag, and how many derivatives smoother a break is when it returns after it. */
export interface Return {
  readonly lag: number;
  readonly smoothing: number;
}

/** Beyond so many returns the smoother ones are left to the step control. A jump must be met exactly, so more may be. */
const MOST = { smoothed: 2 ** 8, jumps: 2 ** 14, tried: 2 ** 20 };
/** A break smoother than this costs fewer steps if the step control finds it. */
const SMOOTHEST = STAGES / 2;

/** The returns before T of 0 and the `breaks`, the roughest first. */
export function returnsOf(breaks: readonly number[], returns: readonly Return[], T: number): number[] {
  const found: number[] = [];
  const seen = new Set<number>();
  // Sums of the same lags in another order differ by rounding. The schedule merges the few that this misses.
  const keyOf = (t: number): number => Math.round(Math.log(t) / (4 * SAME_BREAK));
  const waiting = new Map([[0, [0, ...breaks]]]);
  for (let tried = 0; waiting.size > 0;) {
    const smoothness = Math.min(...waiting.keys());
    const most = smoothness === 0 ? MOST.jumps : MOST.smoothed + breaks.length * returns.length;
    // The list grows on the way, if a return is as rough as its source.
    for (const t of waiting.get(smoothness)!) {
      if (seen.has(keyOf(t))) continue;
      if (found.length >= most + breaks.length || (tried += returns.length) > MOST.tried) return found;
      seen.add(keyOf(t));
      found.push(t);
      for (const { lag, smoothing } of returns) {
        const level = smoothness + smoothing;
        if (t + lag >= T || level > SMOOTHEST) continue;
        if (!waiting.has(level)) waiting.set(level, []);
        waiting.get(level)!.push(t + lag);
      }
    }
    waiting.delete(smoothness);
  }
  return found;
}
