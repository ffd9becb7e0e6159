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

export function cancellationOf(value: (t: number) => number, T: number): Cancellation {
  const noises: number[] = [];
  const shares: number[] = [];
  const timeAt = (level: number): number => 0.7331 * T / RATIO ** level;
  for (let level = 0; level < LEVELS; level++) {
    const t = timeAt(level);
    // A break or a zero spoils one measurement, but hardly two.
    const noise = Math.min(noiseNear(value, t, SPACING * t), noiseNear(value, 0.83 * t, SPACING * t));
    const share = noise / Math.max(Math.abs(value(t)), Math.abs(value(0.83 * t)));
    noises.push(noise);
    shares.push(share);
    const before = Math.max(0, level - GROWTH.levels);
    const grows = noise > GROWTH.factor * noises[before] && share > GROWTH.factor * shares[before];
    if (grows && share > LOST && share < NOT_NOISE) return { lostBelow: t, noiseAt: envelope(noises, timeAt(0)) };
  }
  return NONE;
}

/** Each time takes the largest noise measured at or above the next level down. */
function envelope(noises: readonly number[], top: number): (t: number) => number {
  const highest = noises.map((_, level) => Math.max(...noises.slice(0, level + 1)));
  return (t) => {
    const level = Math.ceil(Math.log(top / t) / Math.log(RATIO));
    return highest[Math.max(0, Math.min(level, highest.length - 1))];
  };
}
