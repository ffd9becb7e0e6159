/** Every benchmark: `deno task bench`. */
import { benchmarkCpu } from "./cpu.ts";
import { benchmarkGpu } from "./gpu.ts";

await benchmarkCpu();
await benchmarkGpu();
