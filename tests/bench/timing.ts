/** What the benchmarks share. */
import { fileURLToPath } from "node:url";

/** The best time of some runs, in milliseconds. */
export async function best(run: (repeat: number) => unknown, repeats = 5): Promise<number> {
  let least = Infinity;
  for (let repeat = 0; repeat < repeats; repeat++) {
    const start = performance.now();
    await run(repeat);
    least = Math.min(least, performance.now() - start);
  }
  return least;
}

export function report(job: string, milliseconds: number, remark = ""): void {
  console.log(`  ${job.padEnd(60)}${milliseconds.toFixed(milliseconds < 10 ? 2 : 0).padStart(7)} ms  ${remark}`);
}

/** The JSON that a script of this folder prints, or nothing where Python, NumPy or SciPy is missing. */
export function fromPython<Value>(script: string, argument: unknown): Value | undefined {
  const args = [fileURLToPath(new URL(script, import.meta.url)), JSON.stringify(argument)];
  try {
    return JSON.parse(new TextDecoder().decode(new Deno.Command("python3", { args }).outputSync().stdout));
  } catch {
    console.log("  No python3 with NumPy and SciPy, so their ratios are left out");
  }
}
