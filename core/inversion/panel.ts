/** One polynomial for a stretch of the line Re s = constant, and whether it follows the function. Units have T = 1. */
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

/** What the line was like below an octave. */
export interface Below {
  /** The area under |F|. */
  readonly total: number;
  /** The largest half-width in the octave before. */
  readonly widest: number;
}

/** The last Legendre coefficients of a resolved panel are rounding errors of about this relative size. */
const FIT = 8e-15;
/** Those of a long formula form a plateau: up to this relative height, from this degree, and level within this ratio. */
const PLATEAU = { height: 2e-13, from: 17, ratio: 10 };
/** Values below this have few digits. */
const SUBNORMAL = 1e-305;
/** The last coefficients of noise are up to this many times its standard deviation. */
const NOISE_MARGIN = 8;
/** On a panel up to this half-width, the probe for noise resolves any delay that is above rounding on the line. */
const RESOLVED_HALF = 64;
/** On a wider one a fast oscillation looks like noise too. Noise is below one of these shares of its size or the area. */
const SMALL_NOISE = { own: 1e-2, total: 1e-7 };
/** An oscillation that has kept the panels narrow would pass for noise on one more than this many times wider. */
const PROBE_REACH = 256;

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
    const center = (low + high) / 2;
    const half = (high - low) / 2;
    const values = complexArray(NODES);
    for (let i = 0; i < NODES; i++) this.#s.im[i] = center + half * GAUSS_POINTS[i];
    this.#transform(this.#s, values, NODES);
    if (firstNonFinite(values.re) >= 0 || firstNonFinite(values.im) >= 0) return undefined;
    const size = Math.max(largest(values.re), largest(values.im));
    return { center, half, values, size, misfit: tailOf(values, NODES - 1), depth };
  }

  /** Whether the misfit is rounding: of the values, of the frequencies, of the area so far, or inside F itself. */
  fits(panel: Panel, { total, widest }: Below): boolean {
    const { center, half, size, misfit } = panel;
    const ofValues = size * (FIT + 4 * EPSILON * center / half);
    if (misfit <= Math.max(ofValues, EPSILON * total / half, SUBNORMAL) || endsInPlateau(panel)) return true;
    if (half > PROBE_REACH * widest) return false;
    const isLarge = misfit > SMALL_NOISE.own * size && misfit > SMALL_NOISE.total * total;
    if (isLarge && half > RESOLVED_HALF) return false;
    return ([0, 1] as const).every((measurement) => misfit <= NOISE_MARGIN * this.#noise(center, half, measurement));
  }

  #noise(center: number, half: number, measurement: 0 | 1): number {
    const values = this.#probe;
    for (let i = 0; i < NOISE_SAMPLES; i++) this.#s.im[i] = center + half * (2 * noisePoint(measurement, i) - 1);
    this.#transform(this.#s, values, NOISE_SAMPLES);
    return Math.max(noiseIn(values.re), noiseIn(values.im));
  }
}

/** The probe for noise misses this rounding where the function is so flat that its values repeat. */
function endsInPlateau({ values, size, misfit }: Panel): boolean {
  return misfit <= PLATEAU.height * size && tailOf(values, PLATEAU.from) <= PLATEAU.ratio * misfit;
}

/** The largest Legendre coefficient of a degree and the one before it, since symmetry may cancel one. */
function tailOf({ re, im }: ComplexArray, degree: number): number {
  const sizeOf = (n: number): number =>
    Math.max(Math.abs(legendreCoefficient(re, n)), Math.abs(legendreCoefficient(im, n)));
  return Math.max(sizeOf(degree), sizeOf(degree - 1));
}
