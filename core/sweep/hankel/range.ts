/** Finds where an integral of g(r) J_m(ωr) r over all r > 0 may stop. */
import { checkIsNumber } from "../../inputs/signal.ts";
import { LIMITS } from "../../limits.ts";
import { largest } from "../../numeric/arrays.ts";
import { gamma } from "../../numeric/gamma.ts";

export interface Range {
  readonly T: number;
  /** The bulk of the integral lies within this radius. */
  readonly core: number;
  /** A bound on what lies beyond T. */
  readonly tail: number;
}

/** g is read at so many radii in each octave, over all that T may be. A ring thinner than their spacing is missed. */
const PER_OCTAVE = 256;
const STEP = Math.LN2 / PER_OCTAVE;
const RADII = Math.floor(Math.log(LIMITS.longestTime / LIMITS.shortestTime) / STEP);
/** The core ends where an octave holds less than this share of what the fullest does. */
const CORE_SHARE = 1 / 2;
/** The range ends where the rest is this share of the whole, so that even results far below the largest keep digits. */
const NEGLIGIBLE = 1e-19;
/** It ends this many octaves past the core at the latest. The rest must then be below this share of the tolerance. */
const LONGEST = { octaves: 22, share: 1 / 16 };
/** The last radius that matters lies somewhere before the next one read. A smooth flank needs a little more. */
const SPARE_RADII = 4;

/** A larger factorial overflows. */
const LARGEST_FACTORIAL = 170;

const radiusAt = (i: number): number => LIMITS.shortestTime * Math.exp(i * STEP);

/** @throws {RangeError} If g does not die out. */
export function rangeOf(name: string, g: (r: number) => number, m: number, omega: number, tolerance: number): Range {
  const { masses, scale } = massesOf(name, g, m, omega);
  const beyond = new Float64Array(RADII + 1);
  for (let i = RADII - 1; i >= 0; i--) beyond[i] = beyond[i + 1] + masses[i];
  const firstBelow = (share: number): number => beyond.findIndex((rest) => rest <= share * beyond[0]);

  if (masses[0] > CORE_SHARE && masses[RADII - 1] < CORE_SHARE) {
    throw new RangeError(`${name} cannot be integrated at t = 0: it grows too fast`);
  }
  const core = masses.findLastIndex((mass) => mass > CORE_SHARE);
  const end = Math.min(firstBelow(NEGLIGIBLE) + SPARE_RADII, core + LONGEST.octaves * PER_OCTAVE);
  const hasEnded = end < RADII - PER_OCTAVE && beyond[end] <= LONGEST.share * tolerance * beyond[0];
  if (!hasEnded) throw slowTail(name, g, radiusAt(Math.min(end, RADII - 2 * PER_OCTAVE)));
  return { T: radiusAt(end), core: radiusAt(core), tail: scale * beyond[end] };
}

/** |g| r dr times a bound on J_m, at each radius, as multiples of `scale`. */
function massesOf(
  name: string,
  g: (r: number) => number,
  m: number,
  omega: number,
): { masses: Float64Array; scale: number } {
  // |J_m(x)| ≤ min(1, (x/2)^m/m!), and m! ≥ (m/e)^m.
  const logFactorial = m < LARGEST_FACTORIAL ? Math.log(gamma(m + 1)) : m * (Math.log(m) - 1);
  const logRate = Math.log(Math.max(omega, Number.MIN_VALUE)) - Math.LN2;
  const logs = new Float64Array(RADII);
  let highest = -Infinity;
  for (let i = 0; i < RADII; i++) {
    const logRadius = Math.log(LIMITS.shortestTime) + i * STEP;
    const size = Math.abs(checkIsNumber(name, radiusAt(i), g(radiusAt(i))));
    // A formula may overflow where g has long been nothing. Within the range, the pieces name such a fault.
    const isStillAlive = logs[i - 1] > highest + Math.log(NEGLIGIBLE);
    if (!(size < Infinity) && isStillAlive && !Number.isFinite(g(radiusAt(i + 1)))) {
      throw new RangeError(`${name} must be finite until it dies out: it is ${g(radiusAt(i))} at t = ${radiusAt(i)}`);
    }
    const logSize = size < Infinity ? Math.log(size) : -Infinity;
    logs[i] = logSize + 2 * logRadius + Math.min(0, m * (logRate + logRadius) - logFactorial);
    highest = Math.max(highest, logs[i]);
  }
  if (highest === -Infinity) {
    throw new RangeError(`${name} is 0 or not finite wherever it was read, so its range is unknown: give the option T`);
  }
  return { masses: logs.map((log) => Math.exp(log - highest)), scale: STEP * Math.exp(highest) };
}

function slowTail(name: string, g: (r: number) => number, radius: number): RangeError {
  const heightFrom = (from: number): number =>
    largest(Array.from({ length: PER_OCTAVE }, (_, i) => g(from * Math.exp(i * STEP))));
  const power = Math.log2(heightFrom(2 * radius) / heightFrom(radius));
  const found = Number.isFinite(power) ? `its tail goes like t^${Number(power.toFixed(1))}` : "its tail does not";
  return new RangeError(`${name} must die out for an infinite range, like t^-4 at least: ${found}. Give the option T`);
}
