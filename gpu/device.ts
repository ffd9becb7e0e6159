/** A WebGPU device that turns its silent failures into errors, and keeps its pipelines. */
import { GpuFailure, messageOf } from "./errors.ts";

const ERROR_KINDS = ["validation", "out-of-memory", "internal"] as const;

/** A sweep needs at most six, so this serves a program that takes turns with many formulas. */
const CACHED_PIPELINES = 32;

export class Device {
  /** The last thing that went wrong. No new sweep starts on such a device, but only its loss stops those under way. */
  failure: string | undefined;
  #loss: string | undefined;
  /** The bytes of the largest storage array. */
  readonly largestBinding: number;
  /** By source text, the least recently used first. */
  readonly #pipelines = new Map<string, Promise<GPUComputePipeline>>();

  constructor(readonly handle: GPUDevice) {
    this.largestBinding = Math.min(handle.limits.maxStorageBufferBindingSize, handle.limits.maxBufferSize);
    handle.lost.then(({ message }) => {
      this.#loss = `the device was lost (${message})`;
      this.failure = this.#loss;
    });
  }

  /**
   * Runs `work`, and throws if WebGPU objects to any call made before its first `await`. Error scopes are one stack
   * for the whole device, so they are closed at once, before another sweep can run.
   */
  async checked<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    for (const kind of ERROR_KINDS) this.handle.pushErrorScope(kind);
    const running = (async () => await work())();
    const scopes = ERROR_KINDS.map(() => this.handle.popErrorScope().catch((error: unknown) => error));
    const [outcome] = await Promise.allSettled([running]);
    // The innermost scope comes first: a lack of memory, then the invalid buffers that it leaves, then a failed read.
    const errors = [...await Promise.all(scopes), outcome.status === "rejected" ? outcome.reason : null];
    const cause = errors.find((error) => error);
    if (cause === undefined && this.#loss === undefined) return running;
    this.failure = this.#loss ?? messageOf(cause);
    throw new GpuFailure(this.failure, { cause });
  }

  pipeline(code: string): Promise<GPUComputePipeline> {
    const pipeline = this.#pipelines.get(code) ?? this.checked(() => this.#compile(code));
    this.#pipelines.delete(code);
    this.#pipelines.set(code, pipeline);
    const [stalest] = this.#pipelines.keys();
    if (this.#pipelines.size > CACHED_PIPELINES) this.#pipelines.delete(stalest);
    return pipeline;
  }

  #compile(code: string): Promise<GPUComputePipeline> {
    const module = this.handle.createShaderModule({ code });
    return this.handle.createComputePipelineAsync({ layout: "auto", compute: { module, entryPoint: "main" } });
  }
}
