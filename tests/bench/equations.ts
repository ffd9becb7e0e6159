/** Times the marched equations, and holds their estimates against random equations with known solutions. */
import { samples, solveFde, solveVolterra, timeDomain } from "../../mod.ts";
import { FAMILIES, tryEquation } from "../core/random_equations.ts";
import { spread } from "./spread.ts";
import { best, report } from "./timing.ts";

const brusselator = (_: number, [x, y]: number[]): number[] => [1 - 4 * x + x * x * y, 3 * x - x * x * y];

function heat(size: number): () => unknown {
  const f = (_: number, u: number[]): number[] =>
    u.map((value, i) => (size + 1) ** 2 * ((u[i - 1] ?? 0) - 2 * value + (u[i + 1] ?? 0)));
  const y0 = Array.from({ length: size }, (_, i) => Math.sin(Math.PI * (i + 1) / (size + 1)));
  return () => solveFde(0.5, f, y0, { T: 1 });
}

/** Rates over six decades, and every component coupled to every other. */
function dense(t: number, u: number[]): number[] {
  const mean = u.reduce((sum, value) => sum + value) / u.length;
  return u.map((value, i) => 10 ** (6 * i / u.length) * (Math.cos(t) - value) + Math.sin(mean * (1 + i / u.length)));
}

function record(count: number): () => unknown {
  const t = spread(count + 1, 0, count / 100);
  const f = timeDomain(samples(t, t.map((time) => Math.exp(-time))));
  const a = samples(t, t.map((time) => Math.cos(10 * time)));
  return () => solveVolterra(f, a, { kind: 2 });
}

async function reportScaling(jobs: [string, () => unknown][]): Promise<void> {
  let first: number | undefined;
  for (const [name, run] of jobs) {
    const time = await best(run, 3);
    report(name, time, first ? `${(time / first).toFixed(1)} x the one before` : "");
    first = time;
  }
}

const SEEDS = 150;

export async function benchmarkEquations(): Promise<void> {
  console.log("Equations at the default tolerance, best of 3");
  await reportScaling(
    [100, 1000].map((T) => [`Brusselator to t = ${T}`, () => solveFde(0.7, brusselator, [1.2, 2.8], { T })]),
  );
  await reportScaling([["heat equation, 100 components", heat(100)]]);
  await reportScaling([["dense stiff system of 100", () => solveFde(0.7, dense, new Array(100).fill(0), { T: 10 })]]);
  await reportScaling([1e4, 1e5].map((count) => [`Volterra, ${count} samples on each side`, record(count)]));

  console.log(`The true error over the estimate, on ${SEEDS} random equations of each family`);
  for (const family of Object.keys(FAMILIES) as (keyof typeof FAMILIES)[]) {
    const ratios: number[] = [];
    for (let seed = 0; seed < SEEDS; seed++) {
      try {
        const { error, estimate } = tryEquation(family, seed);
        ratios.push(error / estimate);
      } catch (thrown) {
        console.log(`  ${family} ${seed} is refused: ${(thrown as Error).message}`);
      }
    }
    ratios.sort((a, b) => a - b);
    const [median, worst] = [ratios[ratios.length >> 1], ratios[ratios.length - 1]].map((x) => x.toPrecision(2));
    console.log(`  ${family.padEnd(12)}${ratios.length} solved, median ${median}, worst ${worst}`);
  }
}

if (import.meta.main) await benchmarkEquations();
