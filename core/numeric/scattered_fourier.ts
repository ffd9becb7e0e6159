/** Fourier sums of masses at scattered angles: each is spread over a grid by a Gaussian, which is then divided out. */
import { type ComplexArray, complexArray } from "./complex.ts";
import { fourier } from "./fft.ts";

/** Cells of the grid for each sum. With fewer, dividing by the Gaussian would magnify rounding errors. */
const OVERSAMPLING = 4;
/** The Gaussian's variance in cells, at which aliasing leaves e⁻³⁷, and the cells on each side until it is as small. */
const VARIANCE = 2.5;
const REACH = 14;

const BELL = Float64Array.from({ length: 2 * REACH }, (_, i) => Math.exp(-((i - REACH + 1) ** 2) / (2 * VARIANCE)));

/** Those for the last count. */
let lastFactors = new Float64Array(0);

/** One over the Gaussian's own transform, for k = 0 … count/2. */
function factorsFor(count: number): Float64Array {
  if (lastFactors.length === count / 2 + 1) return lastFactors;
  const exponentAt = (k: number): number => 2 * VARIANCE * (Math.PI * k / (OVERSAMPLING * count)) ** 2;
  const area = Math.sqrt(2 * Math.PI * VARIANCE);
  return lastFactors = Float64Array.from({ length: count / 2 + 1 }, (_, k) => Math.exp(exponentAt(k)) / area);
}

/** Σ mass · e^(ik·angle) for −count/2 ≤ k < count/2, where count is a power of two. */
export class ScatteredFourier {
  readonly #count: number;
  readonly #grid: Float64Array;

  constructor(count: number) {
    this.#count = count;
    this.#grid = new Float64Array(2 * OVERSAMPLING * count);
  }

  add(angle: number, re: number, im: number): void {
    const grid = this.#grid;
    const cells = OVERSAMPLING * this.#count;
    const position = angle * (cells / (2 * Math.PI));
    const cell = Math.floor(position);
    const offset = position - cell;
    // exp(−(n − offset)²/2v) is BELL times a geometric series in n, which is run outwards from its largest terms.
    const ratio = Math.exp(offset / VARIANCE);
    const inverse = 1 / ratio;
    let below = Math.exp(-offset * offset / (2 * VARIANCE));
    let above = below * ratio;
    for (let n = 0; n < REACH; n++) {
      const left = 2 * ((cell - n) & (cells - 1));
      const right = 2 * ((cell + 1 + n) & (cells - 1));
      const leftWeight = below * BELL[REACH - 1 - n];
      const rightWeight = above * BELL[REACH + n];
      grid[left] += leftWeight * re;
      grid[left + 1] += leftWeight * im;
      grid[right] += rightWeight * re;
      grid[right + 1] += rightWeight * im;
      below *= inverse;
      above *= ratio;
    }
  }

  /** By increasing k. */
  sums(): ComplexArray {
    const count = this.#count;
    const cells = OVERSAMPLING * count;
    const spectrum = new Float64Array(2 * cells);
    fourier(cells).transform(spectrum, this.#grid);
    const factors = factorsFor(count);
    const sums = complexArray(count);
    for (let i = 0; i < count; i++) {
      const k = i - count / 2;
      const factor = factors[Math.abs(k)];
      const place = 2 * (-k & (cells - 1));
      sums.re[i] = factor * spectrum[place];
      sums.im[i] = factor * spectrum[place + 1];
    }
    return sums;
  }
}
