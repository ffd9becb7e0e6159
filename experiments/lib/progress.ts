/** A progress bar on stderr, for a terminal only. */
import { draw } from "./streams.ts";

const WIDTH = 30;
/** Milliseconds before the first picture and between two, so that short work draws nothing. */
const INTERVAL = 100;
const CLEAR_LINE = "\r\x1b[K";

/** Runs `work`, which reports how far it has come. The bar is erased afterwards, also after an error. */
export async function withProgress<Result>(
  label: string,
  work: (onProgress: (done: number, total: number) => void) => Promise<Result>,
): Promise<Result> {
  if (!Deno.stderr.isTerminal()) return work(() => {});
  let due = performance.now() + INTERVAL;
  try {
    return await work((done, total) => {
      if (performance.now() < due) return;
      due = performance.now() + INTERVAL;
      const bar = "█".repeat(Math.round(WIDTH * done / total)).padEnd(WIDTH, "░");
      draw(`${CLEAR_LINE}${label} ${bar} ${Math.floor(100 * done / total)}%`);
    });
  } finally {
    draw(CLEAR_LINE);
  }
}
