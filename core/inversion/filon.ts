/**
 * Fourier integrals over panels, by Filon's idea: each polynomial is integrated against e^(iyt) exactly, so the cost
 * does not grow with t or the frequency.
 */
import { EPSILON } from "../numeric/arrays.ts";
import { type Complex, type ComplexArray, complexArray, modulus } from "../numeric/complex.ts";
import { legendreCoefficient, NODES, sphericalJ, sphericalY } from "../numeric/legendre.ts";
import type { Panel } from "./panel.ts";

export interface FourierIntegral extends Complex {
  readonly error: number;
}

/** Once a smooth panel spans this phase, the rest of the line cancels against that panel's upper end. */
const LAST_PHASE = 64;
/** A line that ends before that misses up to this many times its last panel's share. */
const MISSING_SHARES = 16;

/**
 * t ↦ ∫ G(y) e^(iyt) dy. From the panel `firstSmooth` on, G goes on smoothly for ever; without it, G ends with the
 * panels. Their errors are independent, and add as squares.
 */
export function fourierIntegral(panels: readonly Panel[], firstSmooth = Infinity): (t: number) => FourierIntegral {
  const coefficients: ComplexArray[] = [];
  const bessel = new Float64Array(NODES);
  return (t) => {
    const sum = { re: 0, im: 0, error: 0 };
    for (let p = 0; p < panels.length; p++) {
      const panel = panels[p];
      const { center, half } = panel;
      const c = coefficients[p] ??= rotatedCoefficients(panel);
      const cosine = half * Math.cos(center * t);
      const sine = half * Math.sin(center * t);
      sum.error = modulus(sum.error, errorOf(panel, t));
      // Neighbours mostly have one width.
      if (p === 0 || half !== panels[p - 1].half) sphericalJ(half * t, bessel);
      if (p < firstSmooth || half * t < LAST_PHASE) {
        addSeries(sum, c, bessel, 2 * cosine, 2 * sine);
        continue;
      }
      // The lower end alone, which has jₙ − iyₙ in place of 2jₙ.
      addSeries(sum, c, bessel, cosine, sine);
      sphericalY(half * t, bessel);
      addSeries(sum, c, bessel, sine, -cosine);
      return sum;
    }
    const last = panels.at(-1);
    if (last && firstSmooth < Infinity) sum.error += MISSING_SHARES * last.size * Math.min(last.half, 1 / t);
    return sum;
  };
}

/** A panel's misfit, and the rounding of its values and phases. Each counts less once e^(iyt) turns within it. */
function errorOf({ center, half, size, misfit }: Panel, t: number): number {
  return misfit * Math.min(half / 2, 16 / t) + EPSILON * size * Math.min(half, 4 / t + center / 4);
}

/** Adds (x + iy) · Σ cₙ·besselₙ. */
function addSeries(
  sum: { re: number; im: number },
  { re, im }: ComplexArray,
  bessel: Float64Array,
  x: number,
  y: number,
): void {
  let a = 0;
  let b = 0;
  for (let n = NODES - 1; n >= 0; n--) {
    a += re[n] * bessel[n];
    b += im[n] * bessel[n];
  }
  sum.re += a * x - b * y;
  sum.im += a * y + b * x;
}

/** iⁿ times the Legendre coefficients. */
function rotatedCoefficients({ values }: Panel): ComplexArray {
  const c = complexArray(NODES);
  for (let n = 0; n < NODES; n++) {
    const sign = n & 2 ? -1 : 1;
    const re = sign * legendreCoefficient(values.re, n);
    const im = sign * legendreCoefficient(values.im, n);
    c.re[n] = n & 1 ? -im : re;
    c.im[n] = n & 1 ? re : im;
  }
  return c;
}
