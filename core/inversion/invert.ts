/**
 * The inverse Laplace transform on the Bromwich line, by Filon's idea: each panel's polynomial is integrated against
 * e^(iyt) exactly. It needs F in a right half-plane only, and its cost does not grow with t or the frequency.
 */
import { EPSILON } from "../numeric/arrays.ts";
import { type ComplexArray, complexArray, modulus } from "../numeric/complex.ts";
import { erfc } from "../numeric/erf.ts";
import { GAUSS_POINTS, legendreCoefficient, NODES, sphericalJ, sphericalY } from "../numeric/legendre.ts";
import type { Transform } from "../numeric/transform.ts";
import { LineSampler, type Panel, type Spectrum } from "./spectrum.ts";

/** The value at a time in (0, 1], and a bound on its error. */
export type Inverse = (t: number) => readonly [value: number, error: number];

/** Once a smooth panel spans this phase, the rest of the line cancels against that panel's upper end. */
const LAST_PHASE = 64;

export function invert(transform: Transform, line: number, { panels, top, end }: Spectrum): Inverse {
  if (end !== "oscillating") {
    const lastSplit = panels.findLastIndex(({ depth }) => depth > 0);
    return integral(panels, line, lastSplit + 1);
  }
  // The line is cut off smoothly, which is exact except near the times at which the kernel jumps. A lower cut-off
  // shows what is lost there.
  const fine = integral(faded(panels, top), line, Infinity),
    coarse = integral(faded(panels, 0.7 * top), line, Infinity);
  const beyond = swellBeyond(transform, line, top);
  return (t) => {
    const [value, error] = fine(t);
    return [value, error + 10 * Math.abs(value - coarse(t)[0]) + beyond * Math.exp(line * t)];
  };
}

/** The panels below `top`, faded out on the way there. */
function faded(panels: readonly Panel[], top: number): Panel[] {
  return panels.filter(({ center }) => center < top).map((panel) => {
    const window = GAUSS_POINTS.map((u) => erfc(12 * ((panel.center + panel.half * u) / top - 0.5)) / 2);
    const { re, im } = panel.values;
    return { ...panel, values: { re: re.map((v, i) => v * window[i]), im: im.map((v, i) => v * window[i]) } };
  });
}

/** The area of any octave above `top` that stands out from those before it: there the kernel may ring unseen. */
function swellBeyond(transform: Transform, line: number, top: number): number {
  const sampler = new LineSampler(transform, line);
  const area = (y: number): number => y * (sampler.panel(y, 2 * y, 0)?.size ?? 0);
  let swell = 0, level = Math.max(area(top / 4), area(top / 2));
  for (let y = top, last = level; y < 2 ** 44; y *= 2) {
    const current = area(y);
    if (current > 2 * level) swell += current;
    level = Math.max(current, last);
    last = current;
  }
  return swell;
}

/** iⁿ times the Legendre coefficients. */
function rotatedCoefficients({ values }: Panel): ComplexArray {
  const c = complexArray(NODES);
  for (let n = 0; n < NODES; n++) {
    const sign = n & 2 ? -1 : 1;
    const re = sign * legendreCoefficient(values.re, n), im = sign * legendreCoefficient(values.im, n);
    c.re[n] = n & 1 ? -im : re;
    c.im[n] = n & 1 ? re : im;
  }
  return c;
}

/**
 * (1/π) Re ∫ G(line + iy) e^((line + iy)t) dy. From `firstSmooth` on, a panel may be the last.
 * The panels' errors are independent, and add as squares.
 */
function integral(panels: readonly Panel[], line: number, firstSmooth: number): Inverse {
  const coefficients: ComplexArray[] = [], bessel = new Float64Array(NODES);
  /** Re[e^(i·phase) Σ cₙ·besselₙ], from the cosine and sine of the phase. */
  const project = ({ re, im }: ComplexArray, cosine: number, sine: number): number => {
    let a = 0, b = 0;
    for (let n = NODES - 1; n >= 0; n--) {
      a += re[n] * bessel[n];
      b += im[n] * bessel[n];
    }
    return a * cosine - b * sine;
  };
  return (t) => {
    let sum = 0, error = 0;
    for (let p = 0; p < panels.length; p++) {
      const { center, half, size, misfit } = panels[p], c = coefficients[p] ??= rotatedCoefficients(panels[p]);
      const cosine = Math.cos(center * t), sine = Math.sin(center * t);
      sphericalJ(half * t, bessel);
      error = modulus(error, misfit * Math.min(half / 2, 16 / t) + EPSILON * size * Math.min(half, 4 / t + center / 4));
      const isWhole = p < firstSmooth || half * t < LAST_PHASE;
      if (isWhole && p === panels.length - 1 && firstSmooth < Infinity) {
        // The line ends too early for this time. What is missing is about as large as the last panel's share.
        error += 16 * size * Math.min(half, 1 / t);
      }
      if (isWhole) {
        sum += 2 * half * project(c, cosine, sine);
        continue;
      }
      sum += half * project(c, cosine, sine);
      sphericalY(half * t, bessel);
      sum += half * project(c, sine, -cosine);
      break;
    }
    const scale = Math.exp(line * t) / Math.PI;
    return [scale * sum, scale * error];
  };
}
