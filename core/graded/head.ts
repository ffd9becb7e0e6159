/** The first piece of a kernel. It cannot follow a singularity, but has its moments, which is all that a smooth g sees. */
import type { Reading } from "../inputs/profile.ts";
import { factorial } from "../numeric/gamma.ts";
import type { Piece } from "../numeric/piecewise.ts";

export const MOMENTS = 6;
/** A head this much narrower than the pieces of g misses 2⁻⁶⁰ of its share. */
export const HEAD_SHARE = 2 ** -10;

/** The piece on [0, width] for f less its impulse. `integrals` are f's repeated integrals at `width`, from the first. */
export function headOf(integrals: readonly Reading[], impulse: number, width: number): Piece {
  // ∫ f(u)·(1 − u/width)ᵏ du
  const moments = integrals.map(({ value }, k) => factorial(k) * value / width ** k - impulse);
  // Where a higher integral has underflowed, so has its share.
  const lost = moments.findIndex((moment, k) => k > 0 && !(Number.isFinite(moment) && integrals[k].value !== 0));
  const coefficients = Float64Array.from(lost < 0 ? moments : moments.slice(0, lost), (_, n) => {
    // Pₙ(1 − 2x) = Σ (−1)ᵏ (n + k)!/(k!²(n − k)!) xᵏ
    let sum = 0;
    for (let k = 0; k <= n; k++) {
      sum += (-1) ** k * factorial(n + k) / factorial(k) ** 2 / factorial(n - k) * moments[k];
    }
    return (2 * n + 1) * sum / width;
  });
  const misfit = (integrals[0].error + integrals[1].error / width) / width;
  return { from: 0, to: width, coefficients, misfit, joined: false };
}
