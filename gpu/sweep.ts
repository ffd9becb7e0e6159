/** The public sweeps: they read the options, choose a backend and hand the work to the core. */
import { type Input, readInput } from "../core/inputs/input.ts";
import { besselFamily } from "../core/kernels/bessel_family.ts";
import { families, type Family, type FamilyModel } from "../core/kernels/family.ts";
import { LIMITS } from "../core/limits.ts";
import {
  checkInterval,
  type GridOptions,
  type Options,
  readGrid,
  readSettings,
  readTolerance,
} from "../core/call/settings.ts";
import { checkControls } from "../core/sweep/watch.ts";
import { hankelTask } from "../core/sweep/hankel/task.ts";
import { sweepTask } from "../core/sweep/task.ts";
import { valuesOfFamily } from "../core/sweep/values.ts";
import { weightsOfFamily } from "../core/sweep/weights.ts";
import { checkChoice, checkKeys, copyNumbers } from "../core/validate.ts";
import { type Choice, onBackend } from "./choose.ts";

/**
 * Where a sweep runs, and how to watch or stop it.
 *
 * @example
 * ```ts
 * import { besselFamily, sweep, type SweepControls } from "@hermite/cq";
 * import { rejects } from "node:assert/strict";
 *
 * const controls: SweepControls = { backend: "cpu", signal: AbortSignal.abort() };
 * await rejects(sweep(besselFamily(0), [100], "t", { T: 1, N: 5, ...controls }), { name: "AbortError" });
 * ```
 */
export interface SweepControls {
  /** `"auto"`, the default, takes a GPU when there is a real one and the job is large. `"gpu"` never falls back. */
  backend?: "auto" | "cpu" | "gpu";
  /** The arithmetic on a GPU. Default: the best that passes the device's self-test. */
  precision?: "f64" | "double-single";
  /** Called after each batch with the number of frequencies done and their total. */
  onProgress?: (done: number, total: number) => void;
  /** Stops the sweep, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/**
 * Where a sweep ran.
 *
 * @example
 * ```ts
 * import { besselFamily, sweep, type SweepReport } from "@hermite/cq";
 * import { equal } from "node:assert/strict";
 *
 * const report: SweepReport = await sweep(besselFamily(0), [100], "t", { T: 1, N: 5 });
 * equal(report.backend, "cpu"); // a small job is not worth a device
 * ```
 */
export interface SweepReport {
  /** The backend that ran. */
  readonly backend: "cpu" | "gpu";
  /** Its arithmetic. */
  readonly precision: "f64" | "double-single";
}

const CONTROLS = ["backend", "precision", "onProgress", "signal"];

/**
 * The convolution at t = T for each frequency. A `tolerance` is relative to the largest |y| of the sweep, and `error`
 * is then the estimated largest absolute error.
 *
 * @example
 * ```ts
 * import { besselFamily, hermite, sweep } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = await sweep(besselFamily(0), [100, 1000], "sin(t^2+t+1)", { T: 1, N: 5, method: hermite(2) });
 * ok(Math.abs(y[1] - 1.45066113144e-4) < 1e-13);
 * ```
 *
 * @throws {AccuracyError} If the tolerance is out of reach.
 */
export async function sweep(
  family: Family,
  omegas: ArrayLike<number>,
  g: Input,
  options: Options & SweepControls = {},
): Promise<SweepReport & { readonly y: Float64Array; readonly error?: number; readonly warning?: string }> {
  const model = families.open(family), input = readInput(g);
  // Samples are read as pieces, whatever their number, unless the options ask for equal steps.
  const takesSteps = !input.extent || options?.method !== undefined || (options?.correction ?? "auto") !== "auto";
  const mostSteps = takesSteps ? LIMITS.sweepSteps : LIMITS.steps;
  const settings = readSettings(options, CONTROLS, input.extent, mostSteps);
  const choice = readBackend(options), controls = checkControls(options), frequencies = readFrequencies(model, omegas);
  const task = sweepTask(model, input, settings, options.method !== undefined);
  return await onBackend(
    { ...choice, tolerance: settings.tolerance },
    controls,
    (backend, controls) => valuesOfFamily(task, frequencies, backend, controls),
  );
}

/**
 * The {@link weights} for each frequency, in one array laid out as [ω][n][j].
 *
 * @example
 * ```ts
 * import { besselFamily, hermite, sweepWeights } from "@hermite/cq";
 * import { equal } from "node:assert/strict";
 *
 * const { weights } = await sweepWeights(besselFamily(0), [100, 200], { T: 1, N: 5, method: hermite(2) });
 * equal(weights.length, 2 * 6 * 3);
 * ```
 */
export async function sweepWeights(
  family: Family,
  omegas: ArrayLike<number>,
  options: GridOptions & SweepControls,
): Promise<SweepReport & { readonly weights: Float64Array }> {
  const model = families.open(family), grid = readGrid(options, CONTROLS, LIMITS.sweepSteps);
  const choice = readBackend(options), controls = checkControls(options), frequencies = readFrequencies(model, omegas);
  return await onBackend(
    choice,
    controls,
    (backend, controls) => weightsOfFamily(model, frequencies, grid, backend, controls),
  );
}

/**
 * The Hankel transform ∫₀ᵀ g(r) J_m(ωr) r dr for each frequency, returned as by {@link sweep}. An expression calls r `t`.
 * Without `T` the range is that of the samples, or infinite for a g that dies out.
 *
 * @example
 * ```ts
 * import { hankel } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = await hankel(0, "exp(-t^2)", [0, 1, 2]);
 * ok(Math.abs(y[2] - Math.exp(-1) / 2) < 1e-13);
 * ```
 *
 * @throws {AccuracyError} If the tolerance is out of reach.
 * @throws {RangeError} If the range is infinite and the tail of g is too slow.
 */
export async function hankel(
  m: number,
  g: Input,
  omegas: ArrayLike<number>,
  options: Pick<Options, "T" | "tolerance"> & SweepControls = {},
): Promise<SweepReport & { readonly y: Float64Array; readonly error: number }> {
  const family = families.open(besselFamily(m));
  const input = readInput(g);
  checkKeys("Options", options, ["T", "tolerance", ...CONTROLS]);
  const T = options.T === undefined || options.T === Infinity && !input.extent ? undefined : checkInterval(options.T);
  const tolerance = readTolerance(options, input.extent === undefined);
  const choice = { ...readBackend(options), tolerance };
  const controls = checkControls(options);
  const frequencies = readFrequencies(family, omegas);
  const task = hankelTask({ m, family, input, omegas: frequencies, T, tolerance });
  return await onBackend(choice, controls, async (backend, controls) => {
    const { y, error = 0 } = await valuesOfFamily(task, frequencies, backend, controls);
    return { y, error };
  });
}

function readFrequencies(family: FamilyModel, omegas: ArrayLike<number>): Float64Array {
  const frequencies = copyNumbers("omegas", omegas, 0, LIMITS.frequencies);
  family.checkFrequencies(frequencies);
  return frequencies;
}

function readBackend({ backend = "auto", precision }: SweepControls): Choice {
  checkChoice("Option backend", backend, ["auto", "cpu", "gpu"]);
  if (precision !== undefined) checkChoice("Option precision", precision, ["f64", "double-single"]);
  return { backend, precision };
}
