/**
 * Looks for resonances above the frequency at which a delay makes G = Σ Aₖ(y) e^(−iydₖ) too fast to follow. Its power
 * Σ|Aₖ|², which is the local mean of |G|², does not oscillate. So it is smooth up to any frequency, unless a pole lies
 * near the line. Units have T = 1.
 */
import { EPSILON } from "../numeric/arrays.ts";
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
/** The last coefficients of a smooth power are up to this share of it. */
const FIT = 1e-13;
/** No phase has a digit left beyond this frequency. */
const LAST_FREQUENCY = 2 ** 56;
/** A pole adds its residue times π to the integral, and up to ten times less than that to the misfit's area. */
const RESIDUE_MARGIN = 32;
/** Once residues reach this share of the whole area, the search ends with no less than that area as its bound. */
const HOPELESS = 1e-3;

/** A bound on what resonances above half the spectrum's top add to its Fourier integral. */
export function ringingBeyond(transform: Transform, line: number, { panels, top }: Spectrum): number {
  if (panels.length === 0) return Infinity;
  const total = panels.reduce((sum, { half, size }) => sum + 2 * half * size, 0);
  const upper = panels.filter(({ center }) => center > top / 2);
  const spacing = top / 2 / upper.length / SAMPLING.points;
  const surveys = MEAN_SIZES.map((size) => ({
    sampler: new LineSampler(rootMeanSquare(transform, size, spacing), line),
    blur: (size - 1) * spacing,
    // The phases in a mean are rounded, and one value alone has none.
    noiseAt: (y: number): number => FIT + (size > 1 ? EPSILON * y * SAMPLING.phase / spacing : 0),
  }));

  let bound = 0;
  let first = 0;
  for (let y = top / 2; y < LAST_FREQUENCY && surveys[first].noiseAt(y) < 1; y *= 2) {
    // A mean that proves long enough is kept for the higher octaves.
    const smooth = surveys.findIndex((survey, i) => i >= first && residueIn(survey, y, 2 * y, 0, total) === 0);
    if (smooth >= 0) first = smooth;
    else bound += residueIn(surveys[first], y, 2 * y, 0, total);
    if (bound > HOPELESS * total) return Math.max(total, RESIDUE_MARGIN * bound);
  }
  return RESIDUE_MARGIN * bound;
}

interface Survey {
  readonly sampler: LineSampler;
  /** The width of its mean. A narrower panel would take a blurred peak for a smooth one. */
  readonly blur: number;
  /** The relative rounding error of its values. */
  noiseAt(y: number): number;
}

/** How large a residue the roughness of the power between two frequencies could stand for. */
function residueIn(survey: Survey, low: number, high: number, depth: number, total: number): number {
  const panel = survey.sampler.panel(low, high, depth);
  if (!panel || panel.misfit <= survey.noiseAt(high) * panel.size) return 0;
  const residue = residueOf(panel);
  if (residue <= EPSILON * total) return 0;
  if (depth === DEEPEST || panel.half < survey.blur) return residue;
  return residueIn(survey, low, panel.center, depth + 1, total) +
    residueIn(survey, panel.center, high, depth + 1, total);
}

/** A pole whose share is at right angles to the rest of G shows in the power only by its square. */
function residueOf({ half, size, misfit }: Panel): number {
  return half * Math.sqrt(misfit) * Math.sqrt(size);
}

/** The root of the Gaussian mean of |G|² over `size` frequencies, `spacing` apart. */
function rootMeanSquare(transform: Transform, size: number, spacing: number): Transform {
  const middle = (size - 1) / 2;
  const bell = Float64Array.from(
    { length: size },
    (_, j) => Math.exp(-((DEVIATIONS * (j / middle - 1) || 0) ** 2) / 2),
  );
  const sum = bell.reduce((a, b) => a + b);
  const roots = bell.map((weight) => Math.sqrt(weight / sum));
  const points = complexArray(size);
  const values = complexArray(size);
  return (s, out, count) => {
    for (let i = 0; i < count; i++) {
      points.re.fill(s.re[i]);
      for (let j = 0; j < size; j++) points.im[j] = s.im[i] + (j - middle) * spacing;
      transform(points, values, size);
      out.re[i] = roots.reduce((mean, root, j) => modulus(mean, root * modulus(values.re[j], values.im[j])), 0);
      out.im[i] = 0;
    }
  };
}
