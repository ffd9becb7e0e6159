/** The share of a heavy sweep's time that lies in work which a device takes: `deno run tests/bench/share.ts`. */
import { readSettings } from "../../core/call/settings.ts";
import { readInput } from "../../core/inputs/input.ts";
import { families } from "../../core/kernels/family.ts";
import type { Backend } from "../../core/sweep/backend.ts";
import { cpuBackend } from "../../core/sweep/cpu.ts";
import { sweepTask } from "../../core/sweep/task.ts";
import { valuesOfFamily } from "../../core/sweep/values.ts";
import { BATCH_WORK, JOB_WORK } from "../../gpu/backend.ts";
import { besselFamily, type Family, laplaceFamily, type Options } from "../../mod.ts";
import { spread } from "./spread.ts";
import { best, report } from "./timing.ts";

const g = "sin(t^2+t+1)";
const cosines = laplaceFamily("s/(s^2+omega^2)");
const diffusion = laplaceFamily("exp(-omega*sqrt(s))/sqrt(s)");

const JOBS: readonly [name: string, Family, omegas: Float64Array, g: string, Options][] = [
  ["J0, T = 20, N = 512, 1e5 omegas", besselFamily(0), spread(1e5, 0, 100), "exp(-t)*cos(3t)", { T: 20, N: 512 }],
  ["Cosines, N = 64, 3e5 omegas", cosines, spread(3e5, 100, 3000), g, { T: 1, N: 64 }],
  ["Diffusion, N = 16, 5e4 omegas", diffusion, spread(5e4, 0, 5), g, { T: 1, N: 16 }],
  ["J0, a jump, default options, 1e5 omegas to 1e5", besselFamily(0), spread(1e5, 0, 1e5), "step(t-0.3)", { T: 1 }],
  ["Cosines, default options, 1e5 omegas to 1e5", cosines, spread(1e5, 0, 1e5), g, { T: 1 }],
  ["Cosines, default options, 1e5 omegas to 3e6", cosines, spread(1e5, 0, 3e6), g, { T: 1 }],
];

/**
 * The sweep runs twice: as it does on the CPU, and with the CPU standing in for a device and handed its batches. The
 * time outside those batches is what even an infinitely fast device would leave.
 */
async function measure([name, family, omegas, g, options]: typeof JOBS[number]): Promise<void> {
  const timeOn = (backend: Backend): Promise<number> =>
    best(() => {
      const task = sweepTask(families.open(family), readInput(g), readSettings(options, [], undefined), false);
      return valuesOfFamily(task, omegas, backend, {});
    }, 1);
  const cpu = cpuBackend();
  const taken = { time: 0, batches: 0, evaluations: 0 };
  const standIn: Backend = {
    ...cpu,
    batchWork: BATCH_WORK,
    jobWork: JOB_WORK,
    async prepare(job) {
      const runner = await cpu.prepare(job);
      return async (batch, out) => {
        const time = await best(() => runner(batch, out), 1);
        taken.time += time;
        taken.batches++;
        taken.evaluations += batch.length * job.s.re.length;
      };
    },
  };
  const whole = await timeOn(cpu);
  const rest = await timeOn(standIn) - taken.time;
  const batch = (taken.evaluations / taken.batches).toExponential(0);
  report(name, whole, `${(100 - 100 * rest / whole).toFixed(0)}% for a device, ${batch} values of F a batch`);
}

export async function benchmarkShare(): Promise<void> {
  console.log("Heavy sweeps on the CPU");
  for (const job of JOBS) await measure(job);
}

if (import.meta.main) await benchmarkShare();
