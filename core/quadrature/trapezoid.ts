/** The trapezoidal rule for (2.10), by FFT: from F(δ(ζ)) on the contour to the weights. */
import type { Scheme } from "../methods/method.ts";
import type { Contour } from "./contour.ts";
import { CosetTransform } from "./coset.ts";

/** The quadrature reads h^j g⁽ʲ⁾; users' weights multiply g⁽ʲ⁾. */
export function channelScales(scheme: Scheme, h: number): number[] {
  return scheme.channels.map(({ derivative }) => h ** derivative);
}

/** Writes the first row of F(δ(ζ)) on one coset to `rows`. */
type Rows = (coset: number, rows: readonly Float64Array[]) => void;

/** Returns a function that turns symbols into weights. It keeps its work space, so many kernels can share it. */
export function weightWriter(contour: Contour, scales: readonly number[]): (out: Float64Array, of: Rows) => void {
  const cosets = new CosetTransform(contour), rows = cosets.spectra(scales.length);
  return (out, symbols) => {
    out.fill(0);
    for (let coset = 0; coset < contour.cosets; coset++) {
      symbols(coset, rows);
      cosets.synthesise(coset, rows, out);
    }
    for (let i = 0; i < out.length; i++) out[i] *= scales[i % scales.length];
  };
}
