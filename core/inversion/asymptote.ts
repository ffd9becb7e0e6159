/** Reads off how F behaves for large s, which decides the result at t = 0. */

import { notFinite, type Transform, transformAt } from "../numeric/transform.ts";

/** F(s) ~ coefficient · s^order for large s. A positive order differentiates. */
export interface Asymptote {
  readonly order: number;
  readonly coefficient: number;
}

/** From the largest s down, since a second term like s^(−0.05) fades slowly but a formula may overflow or cancel. */
const EXPONENTS = [960, 480, 240, 120, 90, 60, 45, 30, 20, 14, 10];

/** An order of ±Infinity means that F grows or decays faster than any power. */
export function findAsymptote(transform: Transform, T: number): Asymptote {
  let fallback: Asymptote | undefined;
  for (const exponent of EXPONENTS) {
    const s = 2 ** exponent / T;
    const [a, b, c] = [s / 16, s / 4, s].map((x) => transformAt(transform, x, 0).re);
    if (![a, b, c].every((value) => Math.abs(value) > 1e-290 && Math.abs(value) < 1e290)) continue;
    const earlier = Math.log2(b / a) / 2, order = Math.log2(c / b) / 2;
    if (Math.abs(order - earlier) < 1e-3) {
      // A slope this close to a simple fraction is that fraction, up to the next term of F.
      const simple = Math.round(order * 60) / 60;
      const best = Math.abs(order - simple) < Math.max(1e-12, Math.min(1e-5, Math.abs(order - earlier)))
        ? simple
        : order;
      return { order: best, coefficient: c / s ** (best / 2) / s ** (best / 2) };
    }
    if (Math.abs(order) > 1.5 * Math.abs(earlier)) fallback ??= { order: order * Infinity, coefficient: Math.sign(c) };
  }
  if (fallback) return fallback;
  const { re } = transformAt(transform, 1024 / T, 0);
  if (Number.isNaN(re)) throw notFinite(1024 / T, 0);
  return { order: Math.abs(re) < 1e290 ? -Infinity : Infinity, coefficient: 1 };
}
