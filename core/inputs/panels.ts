/** Adaptive piecewise Chebyshev interpolation of a function on [0, T]. */
import { EPSILON, intervalOf, largest } from "../numeric/arrays.ts";
import { ChebyshevRule, clenshaw } from "../numeric/chebyshev.ts";
import { NOISE_SAMPLES, noiseIn, noisePoint } from "../numeric/noise.ts";

export interface Panel {
  readonly from: number;
  readonly to: number;
  /** At the Chebyshev points of `rule`. */
  readonly values: Float64Array;
  readonly rule: ChebyshevRule;
  readonly coefficients: Float64Array;
  /** The size of the coefficients that are only noise. */
  readonly noise: number;
  /** False where the splitting gave up: at a singularity, or out of panels. */
  readonly resolved: boolean;
}

export interface Style {
  readonly rule: ChebyshevRule;
  /** Where a panel is split. It is no simple fraction, so that a kink at a round time never hides on a boundary. */
  readonly split: number;
}

export const FIRST_STYLE: Style = { rule: new ChebyshevRule(32), split: 0.48731 };
export const SECOND_STYLE: Style = { rule: new ChebyshevRule(39), split: 0.52183 };

/** A panel narrower than this share of the widest lies about a singularity. */
export const TINY_PANEL = 1e-4;

const MOST_PANELS = 2 ** 16;
/** This many trailing coefficients must be noise. */
const TAIL = 7;
/** A panel narrower than this share of T is not split: its times are mostly rounding. */
const NARROWEST = 1e-13;
/** Nothing matters below a rounding of this share of max|g|, nor among the subnormal numbers. */
const NEGLIGIBLE = { share: 1e-6, size: 1e-320 };
/** A tail above this share of max|g| is never put down to noise. */
const LOUDEST_NOISE = 1e-3;
/** Between its points a panel may be off by this many times the noise of its coefficients. */
const PROBE_MARGIN = 64;
/** A tail can be small by accident. The noise is taken to be at least this share of what was expected. */
const LEAST_NOISE_SHARE = 1 / 8;

/** The interpolant must also match g at `times`. If g is a difference, `bulk` is the size of its terms. */
export function fitPanels(
  g: (t: number) => number,
  T: number,
  { rule, split }: Style,
  times: Float64Array,
  bulk = 0,
): Panel[] {
  const probes = times.map((t) => g(t));
  let size = Math.max(bulk, largest(probes));

  function matchesProbes(from: number, to: number, c: Float64Array, allowed: number): boolean {
    for (let i = intervalOf(times, from); i < times.length && times[i] < to; i++) {
      const x = 2 * (times[i] - from) / (to - from) - 1;
      if (Math.abs(x) < 1 && !(Math.abs(clenshaw(c, x) - probes[i]) <= allowed)) return false;
    }
    return true;
  }

  function measuredNoise(from: number, to: number): number {
    const measure = (which: 0 | 1): number =>
      noiseIn(Float64Array.from({ length: NOISE_SAMPLES }, (_, i) => g(from + (to - from) * noisePoint(which, i))));
    return Math.min(measure(0), measure(1));
  }

  function fit(from: number, to: number): Panel {
    const values = rule.points.map((_, i) => g(rule.point(i, from, to)));
    const coefficients = rule.coefficients(values);
    const tail = largest(coefficients, values.length - TAIL);
    const height = largest(values);
    const spread = 2 * largest(coefficients, 1);
    size = Math.max(size, height);
    // The values are rounded, and so are the times.
    const rounded = height + spread * to / (to - from);
    let noise = EPSILON * Math.max(rounded, NEGLIGIBLE.share * size, 2 * bulk) + NEGLIGIBLE.size;
    if (tail > noise && tail < LOUDEST_NOISE * size) noise = Math.max(noise, 2 * measuredNoise(from, to));
    const resolved = tail <= noise && matchesProbes(from, to, coefficients, PROBE_MARGIN * noise);
    const found = resolved ? Math.max(tail, LEAST_NOISE_SHARE * noise) : tail;
    return { from, to, values, rule, coefficients, noise: found, resolved };
  }

  // Level by level, so that running out of panels leaves all of the interval equally coarse.
  const panels: Panel[] = [];
  for (let open = [fit(0, T)]; open.length > 0;) {
    const isFull = panels.length + 2 * open.length > MOST_PANELS;
    open = open.flatMap((panel) => {
      const { from, to } = panel;
      const middle = from + split * (to - from);
      if (!panel.resolved && !isFull && to - from > NARROWEST * T) return [fit(from, middle), fit(middle, to)];
      panels.push(panel);
      return [];
    });
  }
  return panels.sort((a, b) => a.from - b.from);
}

export function edgesOf(panels: readonly Panel[]): Float64Array {
  return Float64Array.from({ length: panels.length + 1 }, (_, i) => i === 0 ? 0 : panels[i - 1].to);
}

export function widthOf({ from, to }: Panel): number {
  return to - from;
}

export function widestOf(panels: readonly Panel[]): number {
  return panels.reduce((widest, panel) => Math.max(widest, widthOf(panel)), 0);
}
