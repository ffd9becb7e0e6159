/**
 * A function on the line Re s = constant, as piecewise polynomials in the frequency y = Im s ≥ 0. Panels are octaves,
 * split where a singularity lies near, so a kernel that rings at ω costs O(log ω) of them. Units have T = 1.
 */
import { EPSILON, firstNonFinite, largest } from "../numeric/arrays.ts";
import { type ComplexArray, complexArray } from "../numeric/complex.ts";
import { GAUSS_POINTS, legendreCoefficient, NODES } from "../numeric/legendre.ts";
import { NOISE_SAMPLES, noiseIn, noisePoint } from "../numeric/noise.ts";
import type { Transform } from "../numeric/transform.ts";

export interface Panel {
  readonly center: number;
  readonly half: number;
  /** At the Gauss points. */
  readonly values: ComplexArray;
  /** The largest value, to within √2. */
  readonly size: number;
  /** How far the polynomial may be from the function. */
  readonly misfit: number;
  /** How many times its octave was halved. */
  readonly depth: number;
}

export interface Spectrum {
  /** By increasing frequency, from 0 to `top`. */
  readonly panels: readonly Panel[];
  readonly top: number;
  /** Beyond `top` the function is negligible, or smooth, or oscillates too fast to follow (as a delay does). */
  readonly end: "negligible" | "smooth" | "oscillating";
  /** A frequency at which it jumps or has a pole, if there is one. */
  readonly broken?: number;
  /** A frequency at which it is not finite, if that cut the scan short. */
  readonly invalid?: number;
}

/** A formula may overflow or cancel above this frequency. The scan ends there. */
const LEAST_TOP = 2 ** 10;
const PANELS_PER_OCTAVE = 700;
/** The last Legendre coefficients of a resolved panel are rounding errors of about this relative size. */
const FIT = 8e-15;

export function scan(transform: Transform, line: number, reach: number): Spectrum {
  const sampler = new LineSampler(transform, line), panels: Panel[] = [];
  let total = 0, quiet = 0, from = 0, broken: number | undefined;
  // The last octave must be a smooth one, for the rest of the line to cancel against.
  for (let to = 1; from < reach || from < 2 ** 10 * reach && panels.at(-1)!.depth > 0; from = to, to *= 2) {
    const octave: Panel[] = [], pending = [[from, to, 0]];
    let area = 0;
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [low, high, depth] = next, panel = sampler.panel(low, high, depth);
      if (!panel) return { panels, top: from, end: "smooth", broken, invalid: from < LEAST_TOP ? low : undefined };
      if (!sampler.fits(panel, total)) {
        if (high - low > Math.max(1e-3, 64 * EPSILON * high)) {
          pending.push([panel.center, high, depth + 1], [low, panel.center, depth + 1]);
          continue;
        }
        broken ??= panel.center;
      }
      const drowned = depth === 0 && from >= LEAST_TOP && panel.misfit > 1e-6 * panel.size &&
        panel.misfit * panel.half > 1e3 * EPSILON * total;
      if (drowned) return { panels, top: from, end: "smooth", broken };
      area += 2 * panel.half * panel.size;
      if (octave.push(panel) > PANELS_PER_OCTAVE) return { panels, top: from, end: "oscillating", broken };
    }
    panels.push(...octave);
    total += area;
    quiet = area < 1e-19 * total ? quiet + 1 : 0;
    if (quiet === 2) return { panels, top: to, end: "negligible", broken };
  }
  return { panels, top: from, end: "smooth", broken };
}

export class LineSampler {
  readonly #transform: Transform;
  readonly #s = complexArray(NODES);
  readonly #probe = complexArray(NOISE_SAMPLES);

  constructor(transform: Transform, line: number) {
    this.#transform = transform;
    this.#s.re.fill(line);
  }

  /** Nothing if a value is not finite. */
  panel(low: number, high: number, depth: number): Panel | undefined {
    const center = (low + high) / 2, half = (high - low) / 2, values = complexArray(NODES);
    for (let i = 0; i < NODES; i++) this.#s.im[i] = center + half * GAUSS_POINTS[i];
    this.#transform(this.#s, values, NODES);
    if (firstNonFinite(values.re) >= 0 || firstNonFinite(values.im) >= 0) return undefined;
    const tail = (part: Float64Array): number =>
      Math.max(Math.abs(legendreCoefficient(part, NODES - 1)), Math.abs(legendreCoefficient(part, NODES - 2)));
    const size = Math.max(largest(values.re), largest(values.im));
    return { center, half, values, size, misfit: Math.max(tail(values.re), tail(values.im)), depth };
  }

  /** Whether the misfit is rounding: of the values, of the integral so far, of the frequencies, or inside F itself. */
  fits({ center, half, size, misfit }: Panel, total: number): boolean {
    if (misfit <= Math.max(size * (FIT + 4 * EPSILON * center / half), EPSILON * total / half, 1e-305)) return true;
    // A fast oscillation looks like noise too, but not like small noise.
    if (misfit > 1e-2 * size && misfit > 1e-7 * total) return false;
    return misfit <= 8 * this.#noise(center, half, 0) && misfit <= 8 * this.#noise(center, half, 1);
  }

  #noise(center: number, half: number, measurement: 0 | 1): number {
    const values = this.#probe;
    for (let i = 0; i < NOISE_SAMPLES; i++) this.#s.im[i] = center + half * (2 * noisePoint(measurement, i) - 1);
    this.#transform(this.#s, values, NOISE_SAMPLES);
    return Math.max(noiseIn(values.re), noiseIn(values.im));
  }
}
