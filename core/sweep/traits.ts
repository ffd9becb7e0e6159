/** What a sweep needs to know of one member of a family. */
import { CLEARANCE } from "../inversion/abscissa.ts";
import type { Resonance } from "../inversion/behaviour.ts";
import { type FamilyModel, naming } from "../kernels/family.ts";
import { type Echo, gainOf } from "../kernels/kernel.ts";
import { largest } from "../numeric/arrays.ts";
import type { Growth } from "../quadrature/contour.ts";

/** A range of frequencies that holds singularities of F, about `width` or more to the left of the imaginary axis. */
export interface Peak {
  readonly low: number;
  readonly high: number;
  readonly width: number;
}

export interface Traits {
  readonly omega: number;
  /** Its growth as two whole numbers, by which members share contours: see `growthOf`. */
  readonly rate: number;
  readonly root: number;
  /** Whether a correction or an error estimate needs it solved by itself. */
  readonly isAlone: boolean;
  /** The delays of its echoes up to T. */
  readonly delays: readonly number[];
  /** By increasing frequency. */
  readonly peaks: readonly Peak[];
  /** The largest of its resonances. */
  readonly wake: number;
  readonly gain: number;
}

/** For a steeper power of t, the line of a shared correction would lie where F underflows. */
const HIGHEST_SHARED_POWER = 64;

/** Gaps that are not equal but for rounding differ by a half at least. */
const EQUAL_GAPS = 1.2;

export interface Scrutiny {
  /** Whether more than the plain sum (2.11) is asked for. If not, only the growth matters. */
  readonly thorough: boolean;
  /** A member that rings through more radians than this is solved by itself. */
  readonly highestPhase: number;
}

export function examine(family: FamilyModel, omega: number, T: number, { thorough, highestPhase }: Scrutiny): Traits {
  return naming(omega, () => {
    const kernel = family.member(omega);
    const echoes = thorough ? kernel.echoes?.(T) : undefined;
    if (echoes) return { ...QUIET, omega, isAlone: true, ...ofEchoes(echoes, T) };
    const { growth, resonances, hiddenDelay } = kernel.behaviour(T);
    const hidesDelay = hiddenDelay !== undefined;
    const isTooFast = resonances.some(({ frequency }) => frequency * T > highestPhase);
    const isTooSteep = growth.power > HIGHEST_SHARED_POWER;
    return {
      omega,
      rate: Math.max(0, Math.ceil(growth.abscissa * T - CLEARANCE - 1e-9)),
      root: Math.ceil(Math.sqrt(Math.max(growth.power, family.leastGrowth(T).power))),
      isAlone: thorough && (hidesDelay || isTooFast || isTooSteep || kernel.asymptote(T).order > 0),
      delays: [],
      peaks: peaksOf(resonances),
      wake: largest(resonances.map(({ wake }) => wake)),
      gain: gainOf(kernel, growth, T),
    };
  });
}

const QUIET = { rate: 0, root: 0, wake: 0, gain: 0 };

/** Later echoes ring as the first does. */
function ofEchoes(echoes: readonly Echo[], T: number): Pick<Traits, "delays" | "peaks"> {
  const peaks = echoes.length > 0 ? peaksOf(echoes[0].kernel.behaviour(T).resonances) : [];
  return { delays: echoes.map(({ delay }) => delay), peaks };
}

/** The growth for which to lay out a contour. One step of `rate` or `root` too many costs half a digit at most. */
export function growthOf(family: FamilyModel, { rate, root }: Pick<Traits, "rate" | "root">, T: number): Growth {
  const least = family.leastGrowth(T);
  return { abscissa: rate === 0 ? least.abscissa : (CLEARANCE + rate) / T, power: root ** 2 };
}

/** A scan of F lists resonances ever more closely towards a singularity, so each smallest gap marks one. */
function peaksOf(resonances: readonly Resonance[]): Peak[] {
  const frequencies = resonances.map(({ frequency }) => frequency).sort((a, b) => a - b);
  if (frequencies.length === 1) return [{ low: frequencies[0], high: frequencies[0], width: 0 }];
  const gaps = frequencies.slice(1).map((frequency, i) => frequency - frequencies[i]);
  const peaks: Peak[] = [];
  gaps.forEach((width, i) => {
    const beside = Math.min(gaps[i - 1] ?? Infinity, gaps[i + 1] ?? Infinity);
    if (width > EQUAL_GAPS * beside) return;
    const peak = { low: Math.max(0, frequencies[i] - width), high: frequencies[i + 1] + width, width };
    const touches = peaks.length > 0 && peak.low <= peaks[peaks.length - 1].high;
    peaks.push(touches ? hullOf([peaks.pop()!, peak]) : peak);
  });
  return peaks;
}

export function hullOf(peaks: readonly Peak[]): Peak {
  return {
    low: Math.min(...peaks.map(({ low }) => low)),
    high: Math.max(...peaks.map(({ high }) => high)),
    width: Math.min(...peaks.map(({ width }) => width)),
  };
}

/** Where the members between two examined ones may ring. */
export function peaksBetween(left: Traits, right: Traits): Peak[] {
  if (left.peaks.length === right.peaks.length) return left.peaks.map((peak, i) => hullOf([peak, right.peaks[i]]));
  // A resonance that appears may have come up from 0.
  return [{ ...hullOf([...left.peaks, ...right.peaks]), low: 0 }];
}

/** A member between two others, if their peaks move in a straight line. */
export function foretell(left: Traits, right: Traits, omega: number): Traits | undefined {
  if (left.peaks.length !== right.peaks.length) return undefined;
  const share = (omega - left.omega) / (right.omega - left.omega);
  const peaks = left.peaks.map((from, i) => {
    const to = right.peaks[i];
    const low = from.low + share * (to.low - from.low);
    return { low, high: from.high + share * (to.high - from.high), width: Math.min(from.width, to.width) };
  });
  return { ...right, omega, peaks };
}

/** Whether each of its peaks touches one of these. */
export function ringsWithin({ peaks }: Traits, expected: readonly Peak[]): boolean {
  return peaks.every(({ low, high }) => expected.some((peak) => peak.low <= high && low <= peak.high));
}
