/**
 * Sequences to generating functions on one coset of the contour, and back, by FFT. A sequence may be longer than the
 * FFT: with n = l + fold·size, ζⁿ is ζˡ times a factor that is the same at all the coset's nodes.
 */
import { type ComplexArray, complexArray } from "../numeric/complex.ts";
import { type Fourier, fourier } from "../numeric/fft.ts";
import { type Contour, nodePowers, synthesisFactors } from "./contour.ts";

export class CosetTransform {
  readonly #contour: Contour;
  readonly #fourier: Fourier;
  readonly #work: Float64Array;
  readonly #fine: ComplexArray;
  readonly #folds: ComplexArray;

  constructor(contour: Contour) {
    this.#contour = contour;
    this.#fourier = fourier(contour.size);
    this.#work = new Float64Array(2 * contour.size);
    this.#fine = complexArray(Math.min(contour.size, contour.steps + 1));
    this.#folds = complexArray(Math.floor(contour.steps / contour.size) + 1);
  }

  /** One interleaved array for each of `count` functions on a coset. */
  spectra(count: number): Float64Array[] {
    return Array.from({ length: count }, () => new Float64Array(2 * this.#contour.size));
  }

  /** spectra[j] = Σₙ sequences[j][n] ζⁿ at the coset's nodes. */
  analyse(coset: number, sequences: readonly Float64Array[], spectra: readonly Float64Array[]): void {
    const contour = this.#contour;
    const fine = nodePowers(contour, coset, 1, this.#fine),
      folds = nodePowers(contour, coset, contour.size, this.#folds);
    sequences.forEach((sequence, j) => {
      modulate(sequence, fine, folds, this.#work);
      this.#fourier.transform(spectra[j], this.#work);
    });
  }

  /** Adds the coset's share of the coefficient of ζⁿ in spectra[j] to out[n·spectra.length + j]. */
  synthesise(coset: number, spectra: readonly Float64Array[], out: Float64Array): void {
    const contour = this.#contour;
    const fine = synthesisFactors(contour, coset, this.#fine),
      folds = nodePowers(contour, coset, -contour.size, this.#folds);
    spectra.forEach((spectrum, j) => {
      this.#fourier.transform(this.#work, spectrum);
      demodulate(this.#work, fine, folds, out.subarray(j), spectra.length);
    });
  }
}

function modulate(sequence: Float64Array, { re, im }: ComplexArray, folds: ComplexArray, work: Float64Array): void {
  const size = work.length >> 1, { re: foldRe, im: foldIm } = folds;
  for (let l = 0; l < re.length; l++) {
    let a = 0, b = 0;
    for (let fold = 0, n = l; n < sequence.length; fold++, n += size) {
      a += sequence[n] * foldRe[fold];
      b += sequence[n] * foldIm[fold];
    }
    work[2 * l] = a * re[l] - b * im[l];
    work[2 * l + 1] = a * im[l] + b * re[l];
  }
  work.fill(0, 2 * re.length);
}

/** The inverse transform at l is the forward one at −l. */
function demodulate(
  work: Float64Array,
  { re, im }: ComplexArray,
  folds: ComplexArray,
  out: Float64Array,
  stride: number,
): void {
  const size = work.length >> 1, { re: foldRe, im: foldIm } = folds;
  for (let l = 0; l < re.length; l++) {
    const place = (-2 * l) & (work.length - 1);
    const a = work[place] * re[l] - work[place + 1] * im[l], b = work[place] * im[l] + work[place + 1] * re[l];
    for (let fold = 0, i = l * stride; i < out.length; fold++, i += size * stride) {
      out[i] += a * foldRe[fold] - b * foldIm[fold];
    }
  }
}
