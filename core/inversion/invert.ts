/**
 * The inverse Laplace transform on the Bromwich line: (1/π) Re ∫₀^∞ G(line + iy) e^((line + iy)t) dy. It needs G in a
 * right half-plane only. Units have T = 1.
 */
import { EPSILON, largest } from "../numeric/arrays.ts";
import { modulus } from "../numeric/complex.ts";
import { erfc } from "../numeric/erf.ts";
import { GAUSS_POINTS } from "../numeric/legendre.ts";
import type { Transform } from "../numeric/transform.ts";
import { type FourierIntegral, fourierIntegral } from "./filon.ts";
import { ringingBeyond } from "./hidden_ringing.ts";
import type { Panel } from "./panel.ts";
import type { Spectrum } from "./spectrum.ts";

/** The value at a time in (0, 1], and a bound on its error. */
export type Inverse = (t: number) => readonly [value: number, error: number];

/** A fade falls from 1 to 0 as erfc of this many times the distance from its middle, relative to its whole length. */
const FADE_STEEPNESS = 12;
/** The fade that checks another is this much shorter. */
const SHORTER_FADE = 0.7;
/** On a jump, the band between the two holds 0.11 of its height, and the error is half of it. */
const BAND_MARGIN = 10;

export function invert(transform: Transform, line: number, spectrum: Spectrum): Inverse {
  const { panels, end } = spectrum;
  const integral = end === "oscillating" ? fadedIntegral(transform, line, spectrum) : fourierIntegral(panels, true);
  return (t) => {
    const { re, error } = integral(t);
    const scale = Math.exp(line * t) / Math.PI;
    return [scale * re, scale * error];
  };
}

/**
 * A line that oscillates for ever is cut off smoothly. That is exact, except near the times at which the kernel jumps,
 * and after it starts to ring faster than the cut-off. The band between two cut-offs shows the first, in its modulus:
 * on the jump itself its real part is 0.
 */
function fadedIntegral(transform: Transform, line: number, spectrum: Spectrum): (t: number) => FourierIntegral {
  const { panels, top } = spectrum;
  const fade = (y: number): number => erfc(FADE_STEEPNESS * (y / top - 0.5)) / 2;
  const faded = fourierIntegral(windowed(panels, fade), false);
  const band = fourierIntegral(windowed(panels, (y) => fade(y) - fade(y / SHORTER_FADE)), false);
  const ringing = ringingBeyond(transform, line, spectrum);
  return (t) => {
    const { re, im, error } = faded(t);
    const lost = band(t);
    return { re, im, error: error + BAND_MARGIN * modulus(lost.re, lost.im) + ringing };
  };
}

/** The panels times a window, without those that it erases. */
function windowed(panels: readonly Panel[], window: (y: number) => number): Panel[] {
  return panels.flatMap((panel) => {
    const shares = GAUSS_POINTS.map((u) => window(panel.center + panel.half * u));
    if (largest(shares) < EPSILON) return [];
    const times = (part: Float64Array): Float64Array => part.map((value, i) => value * shares[i]);
    return { ...panel, values: { re: times(panel.values.re), im: times(panel.values.im) } };
  });
}
