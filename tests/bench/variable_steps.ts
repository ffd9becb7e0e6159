/** Times variable steps at one size and at ten times that size. */
import { convolve, exponential, fractional, samples, timeDomain } from "../../mod.ts";
import { spread } from "./spread.ts";
import { best, report } from "./timing.ts";

const half = fractional(0.5);

function unevenSamples(count: number): () => unknown {
  const t = spread(count + 1, 0, 1).map((x) => x + x * x);
  return () => convolve(half, samples(t, t.map(Math.sin)), { times: t });
}

function twoRecords(count: number): () => unknown {
  const t = spread(count + 1, 0, 20);
  const [f, g] = [t.map((time) => Math.exp(-time)), t.map(Math.cos)];
  return () => convolve(timeDomain(samples(t, f)), samples(t, g));
}

const JOBS: [string, (count: number) => () => unknown][] = [
  ["jumps in a formula", (count) => () => convolve(exponential(100), `sign(sin(${count}*pi*t))`, { T: 1 })],
  ["kinks in a function", (count) => () => convolve(half, (t) => Math.abs(Math.sin(count * Math.PI * t)), { T: 1 })],
  ["outputs of 1/√t", (count) => () => convolve(half, "1/sqrt(t)", { T: 1, N: count, tolerance: 1e-10 })],
  ["uneven samples, each an output", unevenSamples],
  ["samples against as many samples", twoRecords],
];

export async function benchmarkVariableSteps(): Promise<void> {
  console.log("Variable steps");
  for (const [name, job] of JOBS) {
    const small = await best(job(1e4), 3);
    const large = await best(job(1e5), 2);
    report(`100,000 ${name}`, large, `${(large / small).toFixed(1)} x the time of 10,000`);
  }
}

if (import.meta.main) await benchmarkVariableSteps();
