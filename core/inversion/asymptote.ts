/** Reads off how F behaves for large s, which decides the result at t = 0. */
import { complexArray } from "../numeric/complex.ts";
import { abs } from "../numeric/elementary.ts";
import { findPowerLaw, type PowerLaw } from "../numeric/power_law.ts";
import { notFinite, type Transform, transformAt } from "../numeric/transform.ts";

/** F for large s. A positive order differentiates; it is ±Infinity if F grows or decays faster than any power. */
export type Asymptote = PowerLaw;

const DECAYING: Asymptote = { order: -Infinity, coefficient: 1 };
const GROWING: Asymptote = { order: Infinity, coefficient: 1 };

/** The real axis is followed up to 2 to this power, in units of 1/T: as far as power laws are measured. */
const LAST_OCTAVE = 960;
/** The end of the range is found to this part of an octave, over which even exp(s²) changes little. */
const RESOLUTION = 1 / 16;
/** An F that falls this far below a power law has left it. Cancellation and overflow jump to 0 from far above. */
const DEPARTURE = 1e-6;
/** An F that follows no power, and is this large at the end of the range, is about to overflow. */
const NEAR_OVERFLOW = 1e200;

/** F is evaluated only to the right of `abscissa`. */
export function findAsymptote(transform: Transform, T: number, abscissa = 0): Asymptote {
  const law = findPowerLaw((points) => onRealAxis(transform, points), 1 / T, abscissa);
  const pointAt = (octave: number): number => Math.max(0, abscissa) + 2 ** octave / T;
  const sizeAt = (octave: number): number => abs(transformAt(transform, pointAt(octave), 0));
  const octave = lastInRange(sizeAt);
  const size = sizeAt(octave);
  if (Number.isNaN(size)) throw notFinite(pointAt(octave), 0);
  if (!law) return size > NEAR_OVERFLOW ? GROWING : DECAYING;

  // The law may hold on a plateau only: exp(−1e-5·√s) looks like 1 long before it underflows.
  const logOfLaw = Math.log(Math.abs(law.coefficient)) + law.order * Math.log(pointAt(octave));
  const fallsAway = octave < LAST_OCTAVE && size > 0 && Math.log(size) < logOfLaw + Math.log(DEPARTURE);
  return fallsAway ? DECAYING : law;
}

function onRealAxis(transform: Transform, points: number[]): number[] {
  const s = complexArray(points.length);
  const values = complexArray(points.length);
  s.re.set(points);
  transform(s, values, points.length);
  return [...values.re];
}

/** Where a size turns 0, infinite or NaN, by bisection: the octave before it, or 0 if there is none. */
function lastInRange(sizeAt: (octave: number) => number): number {
  const isInRange = (octave: number): boolean => {
    const size = sizeAt(octave);
    return size > 0 && size < Infinity;
  };
  if (isInRange(LAST_OCTAVE)) return LAST_OCTAVE;
  let inside = 0;
  let outside = LAST_OCTAVE;
  while (outside - inside > RESOLUTION) {
    const middle = (inside + outside) / 2;
    if (isInRange(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}
