/**
 * Echoes that would cancel, or that are too many, are split exactly into a sharp part and a smooth one. Each echo is
 * multiplied by the window 1 − (1 − e^(−σt))^p, which keeps its start to order p and ends its growth. What that leaves
 * of the kernel has no sharp start at any delay, so its transform dies out, and is inverted like any other.
 */
import { delayed, type Sum } from "../delays/algebra.ts";
import { programOf } from "../delays/emit.ts";
import { formulaOf, leadOf, type Series } from "../delays/series.ts";
import { compileComplex, type ParametricTransform } from "../expression/complex.ts";
import { explained } from "../inversion/behaviour.ts";
import { EPSILON, GOLDEN_RATIO, largest } from "../numeric/arrays.ts";
import { complexArray, modulus } from "../numeric/complex.ts";
import { erfc } from "../numeric/erf.ts";
import type { Transform } from "../numeric/transform.ts";
import type { Damping } from "./cancellation.ts";
import { fromTransform, remembering } from "./derived.ts";
import type { DelayedFormula } from "./echoes.ts";
import type { Echo, KernelModel } from "./kernel.ts";

/** The window for p = 6 is Σ WINDOW[j − 1] · e^(−jσt). A larger p has larger terms, and rounds worse. */
const WINDOW = [6, -15, 20, -15, 6, -1];
/** The rest is rounding below this share of the terms that it is the difference of. */
const ROUNDING = 256 * EPSILON;
/** Or below this share times the phase of a delay. */
const PHASE_ROUNDING = 4 * EPSILON;
/** How many frequencies stand for an octave. */
const PROBES = { few: 2, most: 512 };
/** Its end is sought over this many octaves from 1/T. */
const OCTAVES = 62;
/** A loop moves a resonance of its echoes up by less than this ratio, or rings within so many radians a delay. */
const RESONANCE_MARGIN = 4;
/** The fade is 1 to rounding at its start, and 0 at twice that frequency. */
const FADE_STEEPNESS = 12;

export function damped(kernel: KernelModel, rate: number): KernelModel {
  if (rate === 0 || kernel.exponent === 0) return kernel;
  const shifted: ParametricTransform = (s, shift, out, count) => {
    const moved = { re: s.re.slice(0, count).map((re) => re + shift), im: s.im };
    kernel.transform(moved, out, count);
  };
  return remembering({ ...fromTransform(windowed(shifted, rate), kernel.hints), asymptote: kernel.asymptote });
}

/** The kernel less its damped echoes. It starts with the first of them. */
export function restOf(source: DelayedFormula, series: Series, { rate, frequencies }: Damping, T: number): Echo {
  const { formula, whole } = source;
  const lead = leadOf(series);
  const compile = (a: Sum): ParametricTransform => compileComplex(programOf(delayed(a, -lead)));
  const all = windowed(compile(formula), 0);
  // Unless some were left out, the formula sums the echoes in closed form, those after T too.
  const sharp = windowed(compile(series.isPruned ? formulaOf(series.terms) : formula), rate);
  const difference: Transform = (s, out, count) => {
    const part = complexArray(count);
    all(s, out, count);
    sharp(s, part, count);
    for (let i = 0; i < count; i++) {
      out.re[i] -= part.re[i];
      out.im[i] -= part.im[i];
    }
  };

  const line = Math.max(0, whole.hints?.abscissa ?? 0) + 1 / T;
  const first = compileComplex(programOf(series.terms[0].amplitude));
  const dampedFirst: Transform = (s, out, count) => first(s, rate, out, count);
  const second = series.terms[1]?.delay ?? T;
  /** Judged at `count` frequencies from y up. */
  const isRounding = (y: number, count: number): boolean => {
    const size = Math.max(peakOf(all, line, y, count), peakOf(dampedFirst, line, y, count));
    return peakOf(difference, line, y, count) <= (ROUNDING + PHASE_ROUNDING * y * second) * size;
  };
  const octaves = Array.from({ length: OCTAVES }, (_, i) => 2 ** i / T);
  let end = 2 * Math.max(line, rate, ...[...octaves, ...frequencies].filter((y) => !isRounding(y, PROBES.few)));
  // A loop with little loss has narrow peaks, one for each turn of its delay, and they are the last to die.
  const count = Math.min(PROBES.most, PROBES.few + 2 * Math.ceil(T / (second - lead)));
  while (end < octaves[OCTAVES - 1] && !isRounding(end, count)) end *= 2;
  const transform = fadedBeyond(difference, end);
  // The damped echoes may grow where their sum does not, so the rest has a growth of its own.
  const rest = fromTransform(transform, { abscissa: whole.hints?.abscissa });
  const kernel = remembering({
    ...rest,
    behaviour(span) {
      const found = explained(rest.behaviour(span), "its echoes cancel up to high frequencies");
      // Above the echoes' own resonances, the scan is split by the delays and not by any ringing.
      const highest = RESONANCE_MARGIN * Math.max(1 / (second - lead), ...frequencies);
      const resonances = found.resonances.filter(({ frequency }) => frequency <= highest);
      return { ...found, resonances, bandLimit: 2 * end };
    },
    asymptote: () => ({ order: -Infinity, coefficient: 1 }),
  });
  return { delay: lead, weight: 1, kernel };
}

/** The largest size at `count` frequencies from y to 1.5y. The golden ratio spreads their phases, whatever the delay. */
function peakOf(transform: Transform, line: number, y: number, count: number): number {
  const s = complexArray(count);
  const values = complexArray(count);
  s.re.fill(line);
  s.im.forEach((_, i) => s.im[i] = y * (1 + (i * GOLDEN_RATIO) % 1 / 2));
  transform(s, values, count);
  return Math.max(largest(values.re), largest(values.im));
}

/** The transform of a kernel times the window, from that of the kernel times e^(−shift·t). */
function windowed(shifted: ParametricTransform, rate: number): Transform {
  if (rate === 0) return (s, out, count) => shifted(s, 0, out, count);
  return (s, out, count) => {
    const term = complexArray(count);
    out.re.fill(0, 0, count);
    out.im.fill(0, 0, count);
    WINDOW.forEach((weight, j) => {
      shifted(s, (j + 1) * rate, term, count);
      for (let i = 0; i < count; i++) {
        out.re[i] += weight * term.re[i];
        out.im[i] += weight * term.im[i];
      }
    });
  };
}

/** Takes a transform smoothly to 0 between |s| = end and twice that, since rounding errors never die out. */
function fadedBeyond(transform: Transform, end: number): Transform {
  return (s, out, count) => {
    transform(s, out, count);
    for (let i = 0; i < count; i++) {
      const place = modulus(s.re[i], s.im[i]) / end;
      if (place < 1) continue;
      const share = place < 2 ? erfc(FADE_STEEPNESS * (place - 1.5)) / 2 : 0;
      out.re[i] = share && share * out.re[i];
      out.im[i] = share && share * out.im[i];
    }
  };
}
