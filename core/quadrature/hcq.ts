/** HCQ, the sum (2.11), at every node at once: a product of generating functions, so O(N log N). */
import type { Scheme } from "../methods/method.ts";
import type { Transform } from "../numeric/transform.ts";
import type { Contour } from "./contour.ts";
import { CosetTransform } from "./coset.ts";
import { Symbols } from "./symbols.ts";

/** `data[j][n]` is channel j at node n. Returns the sums at nodes 0 … N. */
export function hcq(
  transform: Transform,
  scheme: Scheme,
  contour: Contour,
  h: number,
  data: readonly Float64Array[],
): Float64Array {
  const cosets = new CosetTransform(contour), symbols = new Symbols(transform, scheme, contour, h);
  const rows = data.map(() => new Float64Array(2 * symbols.block));
  const spectra = cosets.spectra(data.length);
  const y = new Float64Array(contour.steps + 1);
  for (let coset = 0; coset < contour.cosets; coset++) {
    cosets.analyse(coset, data, spectra);
    for (let first = 0; first < contour.size; first += symbols.block) {
      symbols.store(coset, first, rows, 0);
      contract(rows, spectra, first);
    }
    cosets.synthesise(coset, spectra.slice(0, 1), y);
  }
  return y;
}

/** Replaces a block of spectra[0] by Σⱼ symbols[j] · spectra[j]. */
function contract(symbols: readonly Float64Array[], spectra: readonly Float64Array[], first: number): void {
  const sum = spectra[0];
  for (let j = 0; j < symbols.length; j++) {
    const W = symbols[j], G = spectra[j];
    for (let i = 0, l = 2 * first; i < W.length; i += 2, l += 2) {
      const re = W[i] * G[l] - W[i + 1] * G[l + 1], im = W[i] * G[l + 1] + W[i + 1] * G[l];
      sum[l] = j === 0 ? re : sum[l] + re;
      sum[l + 1] = j === 0 ? im : sum[l + 1] + im;
    }
  }
}
