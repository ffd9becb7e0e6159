/** Buffers that are released together. */
import type { ComplexArray } from "../core/numeric/complex.ts";

/** The bytes of each element type of the shaders. */
export const BYTES = { Double: 8, ComplexDouble: 16, WideReal: 16, Wide: 24 } as const;

export class Buffers {
  readonly #held: GPUBuffer[] = [];

  constructor(readonly device: GPUDevice) {}

  /** Filled with zeros. */
  create(size: number, usage: number = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC): GPUBuffer {
    const buffer = this.device.createBuffer({ size, usage });
    this.#held.push(buffer);
    return buffer;
  }

  upload(data: Float64Array | Float32Array | Uint32Array): GPUBuffer {
    const buffer = this.create(data.byteLength, GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST);
    this.device.queue.writeBuffer(buffer, 0, data.buffer as ArrayBuffer, data.byteOffset, data.byteLength);
    return buffer;
  }

  release(): void {
    for (const buffer of this.#held.splice(0)) buffer.destroy();
  }
}

/** Real and imaginary parts in turn, of values[place(0)] to values[place(count − 1)]. */
export function interleave(values: ComplexArray, count: number, place: (index: number) => number): Float64Array {
  const pairs = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    const from = place(i);
    pairs[2 * i] = values.re[from];
    pairs[2 * i + 1] = values.im[from];
  }
  return pairs;
}
