/** The ways in which the GPU path declines or fails. Under "auto", each of them sends the sweep to the CPU. */

/** A valid job that the shaders cannot do well, though the CPU may. */
export class BeyondGpu extends RangeError {
  constructor(reason: string) {
    super(`${reason}. Use backend "cpu" or "auto"`);
  }
}

/** There is no device that can be trusted with the precision that was asked for. */
export class NoGpu extends Error {
  constructor(reason: string) {
    super(`The GPU backend is not available: ${reason}`);
  }
}

/** A device that passed its self-test went wrong during a sweep. */
export class GpuFailure extends Error {
  constructor(reason: string, options?: ErrorOptions) {
    super(`The GPU failed: ${reason}`, options);
  }
}

/** WebGPU's errors have a message, but are not instances of `Error`. */
export function messageOf(error: unknown): string {
  return ((error as { message?: string } | undefined)?.message ?? String(error)).trim();
}
