/** The backend "auto": the CPU, until a sweep shows enough work to repay opening a device. */
import type { Backend, Job, Runner } from "../core/sweep/backend.ts";
import { cpuBackend } from "../core/sweep/cpu.ts";
import { hasHardware, webGpu } from "./adapter.ts";
import { NoGpu } from "./errors.ts";
import { openGpu } from "./open.ts";
import type { Precision } from "./wgsl/arithmetic.ts";
import { deviceWork } from "./work.ts";

/** Finding a device and compiling for it take some tenths of a second, as do this many multiplications on a CPU. */
const LARGE_WORK = 2 ** 28;

/** The sums of a sweep magnify rounding about this much, so a tolerance closer to it would only waste an attempt. */
const HEADROOM = 100;

export class AutoBackend implements Backend {
  readonly #wanted: Precision | undefined;
  readonly #tolerance: number;
  readonly #cpu: Backend = cpuBackend();
  #current: Backend = this.#cpu;
  #work = 0;

  constructor(precision: Precision | undefined, tolerance = Infinity) {
    this.#wanted = precision;
    this.#tolerance = tolerance;
  }

  get backend(): Backend["backend"] {
    return this.#current.backend;
  }
  get precision(): Precision {
    return this.#current.precision;
  }
  get rounding(): number {
    return this.#current.rounding;
  }
  get deviation(): number {
    return this.#current.deviation;
  }
  get batchWork(): number {
    return this.#current.batchWork;
  }
  get jobWork(): number {
    return this.#current.jobWork;
  }

  /** Work already done counts too: under a tolerance, a sweep learns its size only as it refines. */
  async foresee(job: Job, omegas: Float64Array): Promise<void> {
    const hasLooked = this.#work >= LARGE_WORK;
    if (hasLooked) return;
    this.#work += deviceWork(job, omegas);
    if (this.#work >= LARGE_WORK) this.#current = await this.#suitableGpu() ?? this.#cpu;
  }

  /** A job is prepared where it first runs, and again if the sweep has moved since. */
  prepare(job: Job): Runner {
    let prepared: { on: Backend; run: Runner } | undefined;
    const runner: Runner = async (omegas, out) => {
      if (prepared?.on !== this.#current) prepared = { on: this.#current, run: await this.#current.prepare(job) };
      await prepared.run(omegas, out);
    };
    runner.release = () => prepared?.run.release?.();
    return runner;
  }

  close(): void {
    this.#cpu.close();
    if (this.#current !== this.#cpu) this.#current.close();
  }

  async #suitableGpu(): Promise<Backend | undefined> {
    const gpu = webGpu();
    if (gpu === undefined || !await hasHardware(gpu)) return undefined;
    try {
      const backend = await openGpu(gpu, this.#wanted);
      if (HEADROOM * backend.rounding <= this.#tolerance) return backend;
      backend.close();
    } catch (error) {
      if (!(error instanceof NoGpu)) throw error;
    }
    return undefined;
  }
}
