/**
 * Solves xⱼ + Σₖ Bₖ xⱼ₋ₖ = rⱼ, with k from 1 to j, for vectors xⱼ of a few channels, in O(N log² N). The first half is
 * solved, its effect on the second is one product of FFTs, and then the second half is solved.
 */
import { type Fourier, fourier } from "../numeric/fft.ts";

/** Ranges up to this length are summed directly. */
const DIRECT = 16;

/** `blocks[s·channels + n][k]` is entry (s, n) of Bₖ, and B₀ is ignored. The channels of r are overwritten by x. */
export function solveToeplitz(blocks: readonly Float64Array[], r: readonly Float64Array[]): void {
  const count = r[0].length;
  const levels = new Map<number, Level>();
  for (let from = 0; from < count; from += DIRECT) {
    const end = Math.min(count, from + DIRECT);
    solveDirectly(blocks, r, from, end);
    if (end === count) return;
    // The range that has just been completed is as long as the lowest bit of its end.
    const half = end & -end;
    if (!levels.has(half)) levels.set(half, new Level(blocks, r.length, half));
    levels.get(half)!.subtract(r, end);
  }
}

function solveDirectly(blocks: readonly Float64Array[], r: readonly Float64Array[], from: number, end: number): void {
  const channels = r.length;
  for (let j = from + 1; j < end; j++) {
    for (let s = 0; s < channels; s++) {
      let sum = 0;
      for (let n = 0; n < channels; n++) {
        const block = blocks[s * channels + n], x = r[n];
        for (let i = from; i < j; i++) sum += block[j - i] * x[i];
      }
      r[s][j] -= sum;
    }
  }
}

/**
 * The effect of `half` solved terms on as many after them. Two real channels share a transform as its real and
 * imaginary parts, on the way there and on the way back.
 */
class Level {
  readonly #half: number;
  readonly #fourier: Fourier;
  /** [pair of rows][column]: the spectrum of the first row's entry plus i times the second's. */
  readonly #blocks: Float64Array[][];
  readonly #spectra: Float64Array[];
  readonly #packed: Float64Array;
  readonly #out: Float64Array;

  constructor(blocks: readonly Float64Array[], channels: number, half: number) {
    const blank = (): Float64Array => new Float64Array(4 * half);
    this.#half = half;
    this.#fourier = fourier(2 * half);
    [this.#packed, this.#out] = [blank(), blank()];
    this.#spectra = Array.from({ length: channels + channels % 2 }, blank);
    this.#blocks = Array.from(
      { length: Math.ceil(channels / 2) },
      (_, pair) =>
        Array.from({ length: channels }, (_, n) => {
          const first = 2 * pair * channels + n;
          return this.#transform(blocks[first], blocks[first + channels], 0, 2 * half, blank());
        }),
    );
  }

  subtract(r: readonly Float64Array[], middle: number): void {
    const half = this.#half;
    const out = this.#out;
    for (let n = 0; n < r.length; n += 2) {
      separate(this.#transform(r[n], r[n + 1], middle - half, half, out), this.#spectra[n], this.#spectra[n + 1]);
    }
    const length = Math.min(half, r[0].length - middle);
    this.#blocks.forEach((row, pair) => {
      this.#packed.fill(0);
      row.forEach((block, n) => addConjugateProduct(block, this.#spectra[n], this.#packed));
      this.#fourier.transform(out, this.#packed);
      const [first, second] = [r[2 * pair], r[2 * pair + 1]];
      for (let i = 0; i < length; i++) first[middle + i] -= out[2 * (half + i)] / (2 * half);
      if (second) { for (let i = 0; i < length; i++) second[middle + i] += out[2 * (half + i) + 1] / (2 * half); }
    });
  }

  #transform(
    re: Float64Array,
    im: Float64Array | undefined,
    from: number,
    count: number,
    out: Float64Array,
  ): Float64Array {
    const packed = this.#packed.fill(0);
    const length = Math.min(count, re.length - from);
    for (let i = 0; i < length; i++) packed[2 * i] = re[from + i];
    if (im) { for (let i = 0; i < length; i++) packed[2 * i + 1] = im[from + i]; }
    this.#fourier.transform(out, packed);
    return out;
  }
}

/** The spectra of the real and the imaginary part, from that of the whole. */
function separate(z: Float64Array, ofReal: Float64Array, ofImaginary: Float64Array): void {
  for (let k = 0; k < z.length; k += 2) {
    const mirror = k === 0 ? 0 : z.length - k;
    ofReal[k] = (z[k] + z[mirror]) / 2;
    ofReal[k + 1] = (z[k + 1] - z[mirror + 1]) / 2;
    ofImaginary[k] = (z[k + 1] + z[mirror + 1]) / 2;
    ofImaginary[k + 1] = (z[mirror] - z[k]) / 2;
  }
}

/** The forward transform of a conjugate is the conjugate of the inverse one. */
function addConjugateProduct(a: Float64Array, b: Float64Array, sum: Float64Array): void {
  for (let k = 0; k < sum.length; k += 2) {
    sum[k] += a[k] * b[k] - a[k + 1] * b[k + 1];
    sum[k + 1] -= a[k] * b[k + 1] + a[k + 1] * b[k];
  }
}
