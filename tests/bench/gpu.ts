/** Times large sweeps on this machine's WebGPU adapter against the CPU path: `deno run tests/bench/gpu.ts`. */
import { distance, largest } from "../../core/numeric/arrays.ts";
import { besselFamily, hermite, laplaceFamily, sweep, sweepWeights } from "../../mod.ts";
import { spread } from "./spread.ts";

type Target = { readonly backend: "cpu" | "gpu"; readonly precision?: "f64" | "double-single" };

const TARGETS: readonly Target[] = [
  { backend: "cpu" },
  { backend: "gpu", precision: "f64" },
  { backend: "gpu", precision: "double-single" },
];
const ROUNDS = 3;

function jobs(): Record<string, (target: Target) => Promise<Float64Array>> {
  const g = "sin(t^2+t+1)", paper = { T: 1, N: 5, method: hermite(2) };
  const [high, low, few] = [spread(1e6, 100, 3000), spread(2e5, 1, 20), spread(100, 100, 3000)];
  const diffusion = laplaceFamily("exp(-omega*sqrt(s)/20)/sqrt(s)");
  return {
    "J0, 1e6 omegas from 100 to 3000, N = 5, correction 2": async (target) =>
      (await sweep(besselFamily(0), high, g, { ...paper, correction: 2, ...target })).y,
    "J0, 2e5 omegas from 1 to 20 (no far series), N = 5, no correction": async (target) =>
      (await sweep(besselFamily(0), low, g, { ...paper, correction: "none", ...target })).y,
    "exp(-omega*sqrt(s)/20)/sqrt(s), 5e4 omegas, N = 5, no correction": async (target) =>
      (await sweep(diffusion, low.subarray(0, 5e4), g, { ...paper, correction: "none", ...target })).y,
    "Weights of J0 by FFT, 100 omegas, N = 1024": async (target) =>
      (await sweepWeights(besselFamily(0), few, { ...paper, N: 1024, ...target })).weights,
  };
}

/** The largest difference over the largest value. */
function difference(found: Float64Array, expected: Float64Array): number {
  return distance(found, expected) / largest(expected);
}

async function compare(run: (target: Target) => Promise<Float64Array>): Promise<void> {
  // The first run compiles, and is not timed.
  const runs: { target: Target; result: Float64Array; best: number }[] = [];
  for (const target of TARGETS) {
    try {
      runs.push({ target, result: await run(target), best: Infinity });
    } catch (error) {
      if (target.backend === "cpu") throw error;
      console.log(`  ${(error as Error).message}`);
    }
  }
  // Taking turns spreads any other load on the machine over all of them.
  for (let round = 0; round < ROUNDS; round++) {
    for (const entry of runs) {
      const start = performance.now();
      await run(entry.target);
      entry.best = Math.min(entry.best, performance.now() - start);
    }
  }
  const [cpu] = runs;
  for (const { target: { precision }, result, best } of runs) {
    const ratio = `${(best / cpu.best).toFixed(2)} x the CPU's time`;
    const against = precision ? `  ${ratio}, differs by ${difference(result, cpu.result).toExponential(0)}` : "";
    console.log(`  ${(precision ?? "CPU").padEnd(14)}${best.toFixed(0).padStart(6)} ms${against}`);
  }
}

export async function benchmarkGpu(): Promise<void> {
  const info = (await navigator.gpu?.requestAdapter({ powerPreference: "high-performance" }))?.info;
  if (info === undefined) return console.log("WebGPU: no adapter, so nothing to measure");
  console.log(`WebGPU on ${info.description} (${info.isFallbackAdapter ? "software" : "hardware"}), best of ${ROUNDS}`);
  for (const [name, run] of Object.entries(jobs())) {
    console.log(name);
    await compare(run);
  }
}

if (import.meta.main) await benchmarkGpu();
