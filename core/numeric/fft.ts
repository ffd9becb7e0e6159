/** The library's one dependency. It is named inline, since a module imported from a URL has no import map. */
import FFT from "npm:fft.js@4.0.4";

/** The unnormalised forward transform, Σ xₙ e^(−2πi ln/size), on interleaved real and imaginary parts. */
export interface Fourier {
  transform(out: Float64Array, data: Float64Array): void;
}

/** Tables up to this size are kept between calls: about 11 MB if all are used. */
const LARGEST_KEPT = 2 ** 18;
const kept = new Map<number, Fourier>();

/** `size` is a power of two, 2 or more. */
export function fourier(size: number): Fourier {
  const transform = kept.get(size) ?? new FFT(size);
  if (size <= LARGEST_KEPT) kept.set(size, transform);
  return transform;
}
