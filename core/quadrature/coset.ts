/** Sequences to generating functions on one coset of the contour, and back, by FFT. */
import { type ComplexArray, complexArray } from "../numeric/complex.ts";
import { type Fourier, fourier } from "../numeric/fft.ts";
import { analysisFactors, type Contour, synthesisFactors } from "./contour.ts";

export class CosetTransform {
  readonly #contour: Contour;
  readonly #fourier: Fourier;
  readonly #work: Float64Array;
  readonly #factors: ComplexArray;

  constructor(contour: Contour) {
    this.#contour = contour;
    this.#fourier = fourier(contour.size);
    this.#work = new Float64Array(2 * contour.size);
    this.#factors = complexArray(contour.steps + 1);
  }

  /** One interleaved array for each of `count` functions on a coset. */
  spectra(count: number): Float64Array[] {
    return Array.from({ length: count }, () => new Float64Array(2 * this.#contour.size));
  }

  /** spectra[j] = Σₙ sequences[j][n] ζⁿ at the coset's nodes. */
  analyse(coset: number, sequences: readonly Float64Array[], spectra: readonly Float64Array[]): void {
    const factors = analysisFactors(this.#contour, coset, this.#factors);
    sequences.forEach((sequence, j) => {
      modulate(sequence, factors, this.#work.fill(0));
      this.#fourier.transform(spectra[j], this.#work);
    });
  }

  /** Adds the coset's share of the coefficient of ζⁿ in spectra[j] to out[n·spectra.length + j]. */
  synthesise(coset: number, spectra: readonly Float64Array[], out: Float64Array): void {
    const factors = synthesisFactors(this.#contour, coset, this.#factors);
    spectra.forEach((spectrum, j) => {
      this.#fourier.transform(this.#work, spectrum);
      demodulate(this.#work, factors, out, j, spectra.length);
    });
  }
}

function modulate(sequence: Float64Array, { re, im }: ComplexArray, work: Float64Array): void {
  const mask = work.length - 1;
  for (let n = 0; n < sequence.length; n++) {
    const place = (2 * n) & mask;
    work[place] += sequence[n] * re[n];
    work[place + 1] += sequence[n] * im[n];
  }
}

/** The inverse transform at n is the forward one at −n. */
function demodulate(work: Float64Array, { re, im }: ComplexArray, out: Float64Array, j: number, stride: number): void {
  const mask = work.length - 1;
  for (let n = 0; n < re.length; n++) {
    const place = (-2 * n) & mask;
    out[n * stride + j] += work[place] * re[n] - work[place + 1] * im[n];
  }
}
