/**
 * Looks for resonances above the frequency at which a delay makes G = Σ Aₖ(y) e^(−iydₖ) too fast to follow. The local
 * mean of G is its term without delay, and its local variance is Σ|Aₖ|² over the others. Neither oscillates, so both are
 * smooth up to any frequency, unless a pole lies near the line. Units have T = 1.
 */
import { EPSILON, largest } from "../numeric/arrays.ts";
import { complexArray, modulus } from "../numeric/complex.ts";
import type { Transform } from "../numeric/transform.ts";
import { LineSampler, type Panel } from "./panel.ts";
import type { Spectrum } from "./spectrum.ts";

/** The sizes of the mean that are tried. One delay needs no mean, and delays that lie close need a long one. */
const MEAN_SIZES = [1, 65, 257, 1025];
/** Its Gaussian weights end at this many standard deviations, where they are 1e-16. */
const DEVIATIONS = 8.6;
/** With this many points to a panel of the scan, the longest delay turns by up to this phase between two: well below 2π. */
const SAMPLING = { points: 4, phase: 4 };
/** A pole that this many halvings of an octave resolve is so far from the line that its ringing dies at once. */
const DEEPEST = 3;
/** The last coefficients of a smooth moment are up to this share of it. */
const FIT = 1e-13;
/** No phase has a digit left beyond this frequency. */
const LAST_FREQUENCY = 2 ** 56;
/** A pole adds its residue times π to the integral, and up to ten times less than that to the misfit's area. */
const RESIDUE_MARGIN = 32;
/** Once residues reach this share of the whole area, the search ends with no less than that area as its bound. */
const HOPELESS = 1e-3;
/** The means may take this many values of G in all. Beyond that, whatever oscillates counts as ringing. */
const MOST_VALUES = 2 ** 19;
/** A residue below this share of the whole area is lost among the rounding errors. */
const NEGLIGIBLE = 16 * EPSILON;

/** A bound on what resonances above half the spectrum's top add to its Fourier integral. */
export function ringingBeyond(transform: Transform, line: number, { panels, top }: Spectrum): number {
  if (panels.length === 0) return Infinity;
  const total = panels.reduce((sum, { half, size }) => sum + 2 * half * size, 0);
  const spacing = top / 2 / panels.filter(({ center }) => center > top / 2).length / SAMPLING.points;
  let spent = 0;
  const counted: Transform = (s, out, count) => {
    spent += count;
    transform(s, out, count);
  };
  const [pointwise, ...means] = MEAN_SIZES.map((size) => new Survey(counted, line, size, spacing, NEGLIGIBLE * total));

  let bound = 0;
  let shortest = 0;
  for (let y = top / 2; y < LAST_FREQUENCY && means[0].noiseAt(y) < 1; y *= 2) {
    const residue = pointwise.residueIn(y, 2 * y);
    if (residue === 0) continue;
    // A mean that proved too short is not tried on the higher octaves.
    const smooth = means.findIndex((mean, i) => i >= shortest && spent < MOST_VALUES && mean.isSmoothIn(y, 2 * y));
    if (smooth >= 0) shortest = smooth;
    else bound += residue;
    if (bound > HOPELESS * total) return Math.max(total, RESIDUE_MARGIN * bound);
  }
  return RESIDUE_MARGIN * bound;
}

/** The local moments of G, over one number of frequencies. With one, they are just |G|. */
class Survey {
  readonly #sampler: LineSampler;
  /** The width of the mean. A narrower panel would take a blurred peak for a smooth one. */
  readonly #blur: number;
  /** The phases in a mean are rounded, by this times the frequency. One value alone has none. */
  readonly #phaseRounding: number;
  readonly #negligible: number;

  constructor(transform: Transform, line: number, size: number, spacing: number, negligible: number) {
    this.#sampler = new LineSampler(localMoments(transform, size, spacing), line);
    this.#blur = (size - 1) * spacing;
    this.#phaseRounding = size > 1 ? EPSILON * SAMPLING.phase / spacing : 0;
    this.#negligible = negligible;
  }

  /** The relative rounding error of the delayed terms. */
  noiseAt(y: number): number {
    return this.#phaseRounding * y;
  }

  /** How large a residue the roughness between two frequencies could stand for. */
  residueIn(low: number, high: number): number {
    return [...this.#roughPanels(low, high, 0)].reduce((sum, panel) => sum + residueOf(panel), 0);
  }

  isSmoothIn(low: number, high: number): boolean {
    return this.#roughPanels(low, high, 0).next().done!;
  }

  *#roughPanels(low: number, high: number, depth: number): Generator<Panel> {
    const panel = this.#sampler.panel(low, high, depth);
    if (!panel || residueOf(panel) <= this.#negligible) return;
    if (panel.misfit <= FIT * panel.size + this.noiseAt(high) * largest(panel.values.re)) return;
    if (depth === DEEPEST || panel.half < this.#blur) return yield panel;
    yield* this.#roughPanels(low, panel.center, depth + 1);
    yield* this.#roughPanels(panel.center, high, depth + 1);
  }
}

/** A pole whose share is at right angles to the rest of G shows in a modulus only by its square. */
function residueOf({ half, size, misfit }: Panel): number {
  return half * Math.sqrt(misfit) * Math.sqrt(size);
}

/** The deviation of G as a real part and |mean| as an imaginary one, over `size` frequencies with Gaussian weights. */
function localMoments(transform: Transform, size: number, spacing: number): Transform {
  const middle = (size - 1) / 2;
  const bell = Float64Array.from({ length: size }, (_, j) => {
    const distance = size > 1 ? DEVIATIONS * (j / middle - 1) : 0;
    return Math.exp(-distance * distance / 2);
  });
  const sum = bell.reduce((a, b) => a + b);
  const weights = bell.map((weight) => weight / sum);
  const roots = weights.map(Math.sqrt);
  const meanOf = (part: Float64Array): number => weights.reduce((mean, weight, j) => mean + weight * part[j], 0);
  const points = complexArray(size);
  const values = complexArray(size);
  return (s, out, count) => {
    for (let i = 0; i < count; i++) {
      points.re.fill(s.re[i]);
      for (let j = 0; j < size; j++) points.im[j] = s.im[i] + (j - middle) * spacing;
      transform(points, values, size);
      const re = meanOf(values.re);
      const im = meanOf(values.im);
      const offsetAt = (j: number): number => modulus(values.re[j] - re, values.im[j] - im);
      out.re[i] = roots.reduce((deviation, root, j) => modulus(deviation, root * offsetAt(j)), 0);
      out.im[i] = modulus(re, im);
    }
  };
}
