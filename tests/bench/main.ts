/** Every benchmark: `deno task bench`. */
import { benchmarkCpu } from "./cpu.ts";
import { benchmarkEquations } from "./equations.ts";
import { benchmarkGpu } from "./gpu.ts";
import { benchmarkShare } from "./share.ts";
import { benchmarkSweeps } from "./sweeps.ts";
import { benchmarkVariableSteps } from "./variable_steps.ts";

await benchmarkCpu();
await benchmarkVariableSteps();
await benchmarkEquations();
await benchmarkSweeps();
await benchmarkShare();
await benchmarkGpu();
