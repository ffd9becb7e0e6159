/** Reports the progress of a sweep, and sees when it is aborted. */
import { checkFunction, show } from "../validate.ts";

export interface Controls {
  readonly onProgress?: (done: number, total: number) => void;
  readonly signal?: AbortSignal;
}

export function checkControls({ onProgress, signal }: Controls): Controls {
  if (onProgress !== undefined) checkFunction("Option onProgress", onProgress);
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw new TypeError(`Option signal must be an AbortSignal: received ${show(signal)}`);
  }
  signal?.throwIfAborted();
  return { onProgress, signal };
}

/** A watched sweep lets the event loop run this often, in milliseconds, so that timers and signals can fire. */
const BREATH = 25;

export class Watch {
  readonly #controls: Controls;
  readonly #total: number;
  #done = 0;
  #lastBreath = performance.now();

  constructor(controls: Controls, total: number) {
    this.#controls = controls;
    this.#total = total;
  }

  /** To be awaited between pieces of work. It throws once the sweep is aborted. */
  async checkpoint(): Promise<void> {
    const { onProgress, signal } = this.#controls;
    if ((onProgress || signal) && performance.now() - this.#lastBreath > BREATH) {
      await new Promise((resolve) => setTimeout(resolve));
      this.#lastBreath = performance.now();
    }
    signal?.throwIfAborted();
  }

  /** So many more frequencies are done. */
  advance(count: number): void {
    this.#controls.signal?.throwIfAborted();
    if (count === 0) return;
    this.#done += count;
    this.#controls.onProgress?.(this.#done, this.#total);
  }
}
