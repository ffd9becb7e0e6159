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

/** The interpolant must also match g at `times`. The values of g are differences of terms as large as `floor`. */
export function fitPanels(
  g: (t: number) => number,
  T: number,
  { rule, split }: Style,
  times: Float64Array,
  floor = 0,
): Panel[] {
  const probes = times.map((t) => g(t));
  let size = Math.max(floor, largest(probes));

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
    const coefficients = rule.coefficients(values), tail = largest(coefficients, values.length - TAIL);
    const height = largest(values), spread = 2 * largest(coefficients, 1);
    size = Math.max(size, height);
    // The values are rounded, and so are the times. Far below max|g| nothing matters.
    let noise = EPSILON * Math.max(height + spread * to / (to - from), 1e-6 * size, 2 * floor) + 1e-320;
    if (tail > noise && tail < 1e-3 * size) noise = Math.max(noise, 2 * measuredNoise(from, to));
    const resolved = tail <= noise && matchesProbes(from, to, coefficients, 64 * noise);
    return { from, to, values, rule, coefficients, noise: resolved ? Math.max(tail, noise / 8) : tail, resolved };
  }

  // Level by level, so that running out of panels leaves all of the interval equally coarse.
  const panels: Panel[] = [];
  for (let open = [fit(0, T)]; open.length > 0;) {
    const full = panels.length + 2 * open.length > MOST_PANELS;
    open = open.flatMap((panel) => {
      const { from, to } = panel, middle = from + split * (to - from);
      if (!panel.resolved && !full && to - from > 1e-13 * T) return [fit(from, middle), fit(middle, to)];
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
