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

export function messageOf(error: unknown): string {
  return ((error as { message?: string } | undefined)?.message ?? String(error)).trim();
}
