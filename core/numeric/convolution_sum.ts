/** A sum of discrete convolutions of real sequences, Σ weight·(a ∗ b), by one FFT for each and one for all. */
import { largest } from "./arrays.ts";
import { type Fourier, fourier } from "./fft.ts";

export class ConvolutionSum {
  readonly #count: number;
  readonly #size: number;
  readonly #fourier: Fourier;
  readonly #packed: Float64Array;
  readonly #spectrum: Float64Array;
  /** The conjugate of the sum's spectrum, so that a forward transform inverts it. */
  readonly #total: Float64Array;

  /** All sequences have `count` terms, and so has the result. */
  constructor(count: number) {
    this.#count = count;
    this.#size = 2 ** Math.ceil(Math.log2(2 * count));
    this.#fourier = fourier(this.#size);
    [this.#packed, this.#spectrum, this.#total] = [0, 1, 2].map(() => new Float64Array(2 * this.#size));
  }

  add(a: Float64Array, b: Float64Array, weight: number): this {
    // The two share one transform as its real and imaginary parts, so neither may drown the other.
    const [sizeA, sizeB] = [largest(a), largest(b)];
    if (sizeA === 0 || sizeB === 0) return this;
    const packed = this.#packed, z = this.#spectrum, total = this.#total, size = this.#size;
    for (let i = 0; i < this.#count; i++) {
      packed[2 * i] = a[i] / sizeA;
      packed[2 * i + 1] = b[i] / sizeB;
    }
    this.#fourier.transform(z, packed);
    // The product of their spectra is (zₖ² − conj z₋ₖ²)/4i.
    const scale = weight * sizeA * sizeB / (4 * size);
    for (let k = 0; k < size; k++) {
      const mirror = (size - k) % size;
      const x = z[2 * k], y = z[2 * k + 1], u = z[2 * mirror], v = z[2 * mirror + 1];
      total[2 * k] += scale * 2 * (x * y + u * v);
      total[2 * k + 1] += scale * ((x * x - y * y) - (u * u - v * v));
    }
    return this;
  }

  values(): Float64Array {
    this.#fourier.transform(this.#spectrum, this.#total);
    return new Float64Array(this.#count).map((_, i) => this.#spectrum[2 * i]);
  }
}
