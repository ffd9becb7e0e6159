/** A kernel as a function of time, over any number of decades. Each band of times has a Bromwich line of its own. */
import { EPSILON, largest } from "../numeric/arrays.ts";
import { notFinite, sizeNear, type Transform } from "../numeric/transform.ts";
import { type Behaviour, inUnitsOf } from "./behaviour.ts";
import { invert } from "./invert.ts";
import { scan, type Spectrum } from "./spectrum.ts";

/** A function for t > 0. Impulses at t = 0 are no part of it. */
export interface InTime {
  at(t: number): readonly [value: number, error: number];
  /** The highest frequency that it may hold at about the time t. */
  bandwidthAt(t: number): number;
}

/** A band's times span this ratio. The errors of all of them are those of its largest values. */
const BAND = 2 ** 6;
/** A line is scanned up to this phase at its earliest time, and to this multiple of the last resonance. */
const REACH = { phase: 1024, resonance: 32, most: 2 ** 70 };
/** A line is no further than this from the abscissa, in units of 1/T. It gets there by steps of this ratio. */
const OFFSET = { most: 100, ofDifference: 3, step: 1.4 };
/** What a panel holds has died out at the time when its half-width spans this phase. */
const LASTING_PHASE = 24;

/** The inverse of a transform on (0, T]. */
export function inverseInTime(transform: Transform, behaviour: Behaviour, T: number): InTime {
  const bands: InTime[] = [];
  const bandOf = (t: number): InTime => {
    const index = Math.max(0, Math.floor(Math.log2(T / t) / Math.log2(BAND)));
    const end = T / BAND ** index;
    return bands[index] ??= inverseBetween(transform, behaviour, end / BAND, end);
  };
  return { at: (t) => bandOf(t).at(t), bandwidthAt: (t) => bandOf(t).bandwidthAt(t) };
}

function inverseBetween(transform: Transform, behaviour: Behaviour, earliest: number, T: number): InTime {
  const F = inUnitsOf(T, transform);
  return inverseOnLine(F, saddleLine(F, behaviour, T), reachOf(behaviour, earliest, T), T);
}

/** How far to scan a line, in units of 1/T, for the times from `earliest` on. */
export function reachOf({ resonances, bandLimit = 0 }: Behaviour, earliest: number, T: number): number {
  const highest = Math.max(bandLimit, largest(resonances.map(({ frequency }) => frequency)));
  return Math.min(REACH.most, Math.max(REACH.phase * T / earliest, REACH.resonance * T * highest));
}

/** Rounding errors are proportional to e^line · ∫|F| dy. The line goes right while that falls: to the saddle point. */
export function saddleLine(F: Transform, { growth, resonances, bandLimit }: Behaviour, T: number): number {
  const abscissa = growth.abscissa * T;
  const strongest = resonances.reduce((a, b) => b.wake > a.wake ? b : a, { frequency: 0, wake: 0 }).frequency * T;
  const cost = (offset: number): number => {
    // F may have a zero of high order on the real axis, and be large elsewhere.
    const sizes = [0, 2 * offset, 8 * offset, strongest].map((y) => sizeNear(F, abscissa + offset, y, offset / 2));
    return offset + Math.log(largest(sizes) * offset);
  };
  let offset = 1;
  // A band-limited F is a difference of larger terms, whose rounding does not fall with it.
  const most = bandLimit === undefined ? OFFSET.most : OFFSET.ofDifference;
  while (offset < most && cost(OFFSET.step * offset) < cost(offset)) offset *= OFFSET.step;
  return abscissa + offset;
}

/** F, the line and the reach are in units of T. The result takes plain times. */
export function inverseOnLine(F: Transform, line: number, reach: number, T: number): InTime {
  const spectrum = scan(F, line, reach);
  if (spectrum.panels.length === 0) throw notFinite(line / T, (spectrum.invalid ?? 0) / T);
  const inverse = invert(F, line, spectrum);
  return {
    at(t) {
      const [value, error] = inverse(t / T);
      return [value / T, error / T];
    },
    bandwidthAt: (t) => bandwidthAt(spectrum, t / T) / T,
  };
}

function bandwidthAt({ panels }: Spectrum, t: number): number {
  const negligible = EPSILON * panels.reduce((most, { half, size }) => Math.max(most, half * size), 0);
  const last = panels.findLast(({ depth, half, size }) =>
    depth > 0 && half * t <= LASTING_PHASE && half * size > negligible
  );
  return last ? last.center + last.half : 0;
}

/** A line is inverted well at times at which its last panel spans this phase. */
const CLOSING_PHASE = 512;

/** The shortest time at which F can be inverted. It is 0 unless F overflows or cancels at frequencies below 1/`wanted`. */
export function shortestTime(transform: Transform, behaviour: Behaviour, wanted: number, T: number): number {
  const reach = reachOf(behaviour, wanted, T);
  const { top, end } = scan(inUnitsOf(T, transform), behaviour.growth.abscissa * T + 1, reach);
  return end === "smooth" && top < reach ? CLOSING_PHASE * T / top : 0;
}
