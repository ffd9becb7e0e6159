/** Every benchmark: `deno task bench`. */
import { benchmarkCpu } from "./cpu.ts";
import { benchmarkGpu } from "./gpu.ts";
import { benchmarkShare } from "./share.ts";
import { benchmarkSweeps } from "./sweeps.ts";

await benchmarkCpu();
await benchmarkSweeps();
await benchmarkShare();
await benchmarkGpu();
