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

/**
 * A panel that spans this phase is wide. Its integral is a term for each of its ends, and that of a wide neighbour
 * cancels it. Leaving both out spares their rounding errors, which grow with the frequency.
 */
const WIDE_PHASE = 64;
/** A line that should go on, but ends in a panel that is not wide, misses up to this many times that panel's share. */
const MISSING_SHARES = 16;

/**
 * t ↦ ∫ G(y) e^(iyt) dy. If `isEndless`, G goes on smoothly after the panels; otherwise it has faded to 0 there.
 * The panels' errors are independent, and add as squares.
 */
export function fourierIntegral(panels: readonly Panel[], isEndless: boolean): (t: number) => FourierIntegral {
  const coefficients: ComplexArray[] = [];
  const bessel = new Float64Array(NODES);
  const secondKind = new Float64Array(NODES);
  // From here on the panels are whole octaves, so that all after a wide one are wide.
  const firstWhole = panels.findLastIndex(({ depth }) => depth > 0) + 1;
  return (t) => {
    const isNarrow = (p: number): boolean => p >= 0 && p < panels.length && panels[p].half * t < WIDE_PHASE;
    const sum = { re: 0, im: 0, error: 0 };
    let besselHalf = NaN;
    for (let p = 0; p < panels.length; p++) {
      const { center, half, size, misfit } = panels[p];
      const lower = Number(isNarrow(p) || isNarrow(p - 1));
      const upper = Number(isNarrow(p) || isNarrow(p + 1));
      if (lower + upper === 0 && p >= firstWhole) break;
      // A misfit, and the rounding of values and of phases, count less once e^(iyt) turns within the panel.
      const rounding = lower + upper === 0 ? 0 : EPSILON * size * Math.min(half, 4 / t + center / 4);
      sum.error = modulus(sum.error, misfit * Math.min(half / 2, 16 / t) + rounding);
      if (lower + upper === 0) continue;

      const c = coefficients[p] ??= rotatedCoefficients(panels[p]);
      const cosine = half * Math.cos(center * t);
      const sine = half * Math.sin(center * t);
      // Neighbours mostly have one width.
      if (half !== besselHalf) sphericalJ(half * t, bessel);
      besselHalf = half;
      // The lower end has jₙ − iyₙ, and the upper one jₙ + iyₙ.
      addSeries(sum, c, bessel, (lower + upper) * cosine, (lower + upper) * sine);
      if (lower === upper) continue;
      sphericalY(half * t, secondKind);
      addSeries(sum, c, secondKind, (lower - upper) * sine, (upper - lower) * cosine);
    }
    if (isEndless && isNarrow(panels.length - 1)) {
      const { size, half } = panels[panels.length - 1];
      sum.error += MISSING_SHARES * size * Math.min(half, 1 / t);
    }
    return sum;
  };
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
