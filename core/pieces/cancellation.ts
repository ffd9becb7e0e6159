/** Finds whether a formula loses its digits towards t = 0, as (1 − cos t)/t² does. */
import { noiseNear } from "../numeric/noise.ts";

export interface Cancellation {
  /** Below this time the values mean nothing. It is 0 if they keep their digits. */
  readonly lostBelow: number;
  /** The noise that cancellation leaves at t. */
  noiseAt(t: number): number;
}

const NONE: Cancellation = { lostBelow: 0, noiseAt: () => 0 };

/** The noise is measured at times that fall by this ratio, so many times. */
const RATIO = 4;
const LEVELS = 32;
/** The values count as lost at this relative noise. Beyond it they soon turn into a staircase, whose noise is hidden. */
const LOST = 1e-7;
/** Noise creeps up on LOST. A measurement as large as this has met a feature of the function. */
const NOT_NOISE = 1e-3;
/** Cancellation makes the noise grow at least so much over so many levels, by itself and relative to the value. */
const GROWTH = { factor: 8, levels: 4 };
/** The values are this far apart, relative to t, so that sixth differences remove any power of t. */
const SPACING = 1.0471e-4;

/** Where a level is measured, relative to its time. */
const PLACES = [1, 0.9137, 0.8291, 0.7411, 0.6563];

export function cancellationOf(value: (t: number) => number, T: number): Cancellation {
  const noises: number[] = [];
  const shares: number[] = [];
  const timeAt = (level: number): number => 0.7331 * T / RATIO ** level;
  for (let level = 0; level < LEVELS; level++) {
    const t = timeAt(level);
    // A break spoils one measurement, and regular roundings can hide from another, but hardly from most.
    const noise = median(PLACES.map((place) => noiseNear(value, place * t, SPACING * place * t)));
    const share = noise / Math.max(...PLACES.map((place) => Math.abs(value(place * t))));
    noises.push(noise);
    shares.push(share);
    const before = Math.max(0, level - GROWTH.levels);
    const grows = noise > GROWTH.factor * noises[before] && share > GROWTH.factor * shares[before];
    if (grows && share > LOST && share < NOT_NOISE) return { lostBelow: t, noiseAt: envelope(noises, timeAt(0)) };
  }
  return NONE;
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1];
}

/** Each time takes the largest noise measured at or above the next level down. */
function envelope(noises: readonly number[], top: number): (t: number) => number {
  // Before the quietest level the noise is only the rounding of larger values.
  const quietest = noises.indexOf(Math.min(...noises));
  const highest = noises.map((_, level) => Math.max(...noises.slice(quietest, Math.max(level, quietest) + 1)));
  return (t) => {
    const level = Math.ceil(Math.log(top / t) / Math.log(RATIO));
    return highest[Math.max(0, Math.min(level, highest.length - 1))];
  };
}
