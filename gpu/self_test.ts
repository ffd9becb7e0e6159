/** Tries a device on the real shaders. Some compilers simplify double-single away, and some f64 is faulty. */
import { parse } from "../core/expression/parse.ts";
import { lower } from "../core/expression/program.ts";
import type { Backend, SumJob } from "../core/sweep/backend.ts";
import { cpuBackend } from "../core/sweep/cpu.ts";
import { gpuBackend } from "./backend.ts";
import type { Device } from "./device.ts";
import type { Arithmetic } from "./wgsl/arithmetic.ts";

/** It reaches every real function of the shaders, and cancels nowhere. */
const FORMULA = "exp(-s/omega) * log(1 + s*omega) / sqrt(s + omega)";
const POINTS = 5;
const OMEGAS = Float64Array.of(1 / 3, 1.7, Math.PI, 29.3, 1e50 / 7, 1e200 / 3);

/** In units of the rounding. A sound device stays below 10, and one that has fallen to f32 is near 10⁷. */
const ALLOWED = 256;

function trial(): SumJob {
  const table = (length: number, value: (i: number) => number) => Float64Array.from({ length }, (_, i) => value(i));
  return {
    type: "sums",
    formula: { type: "program", program: lower("F", parse("F", FORMULA, ["s", "omega"])) },
    s: { re: table(POINTS, (i) => 0.3 + i / 7), im: table(POINTS, (i) => (i - 1.3) / 9) },
    outputs: 1,
    matrix: { re: table(POINTS, (i) => 1e-90 / (i + 3)), im: table(POINTS, (i) => 1e-91 / (i - 9)) },
    // Not the series of this F, which neither backend can tell.
    far: { from: 1e100, terms: 3, coefficients: table(3, (j) => 1 / (j + 3)) },
  };
}

async function resultsOf(backend: Backend): Promise<Float64Array> {
  try {
    const out = new Float64Array(OMEGAS.length);
    await (await backend.prepare(trial()))(OMEGAS, out);
    return out;
  } finally {
    backend.close();
  }
}

/** Says how the device fell short in this arithmetic, or gives undefined if it agrees with the CPU. */
export async function selfTest(device: Device, arithmetic: Arithmetic): Promise<string | undefined> {
  const [expected, found] = [await resultsOf(cpuBackend()), await resultsOf(gpuBackend(device, arithmetic))];
  const error = Math.max(...found.map((value, i) => Math.abs(value / expected[i] - 1)));
  const allowed = ALLOWED * arithmetic.rounding;
  if (error <= allowed) return undefined;
  return `the self-test's relative error must be at most ${allowed.toExponential(1)}: it is ${error.toExponential(1)}`;
}
