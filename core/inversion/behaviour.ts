/** Finds from F alone how a kernel grows and where it rings. */
import { complexArray } from "../numeric/complex.ts";
import { NODES } from "../numeric/legendre.ts";
import { sizeNear, type Transform } from "../numeric/transform.ts";
import type { Growth } from "../quadrature/contour.ts";
import { CLEARANCE, findLine, type ScannedLine } from "./abscissa.ts";
import type { Panel } from "./panel.ts";

/** An oscillation that a kernel keeps up. */
export interface Resonance {
  readonly frequency: number;
  /** About how large an oscillation a unit jump of g leaves in the result. */
  readonly wake: number;
  /** If known, about the rate at which it dies out, and 1/T at least. */
  readonly width?: number;
}

/** What a kernel does on [0, T] and a little beyond. */
export interface Behaviour {
  readonly growth: Growth;
  readonly resonances: readonly Resonance[];
  /** Set if F oscillates along the line farther than it can be followed, as with a delay: why that was not taken out. */
  readonly hiddenDelay?: string;
  /** Set if F is 0 above this frequency. It may oscillate below, and a scan must go all the way. */
  readonly bandLimit?: number;
}

/** With this as the reason for any delay that stays hidden. */
export function explained(behaviour: Behaviour, reason: string): Behaviour {
  return behaviour.hiddenDelay === undefined ? behaviour : { ...behaviour, hiddenDelay: reason };
}

/** Those above a frequency, as one: the lowest frequency with the largest wake. */
export function ringingAbove(resonances: readonly Resonance[], above: number): Resonance | undefined {
  let frequency = Infinity;
  let wake = 0;
  for (const resonance of resonances) {
    if (resonance.frequency <= above) continue;
    frequency = Math.min(frequency, resonance.frequency);
    wake = Math.max(wake, resonance.wake);
  }
  return frequency < Infinity ? { frequency, wake } : undefined;
}

/** What the user said of F: it holds to the right of `abscissa` only, and oscillates up to `bandwidth`. */
export interface Hints {
  /** Whether F is the user's own code, which does not show its delays. */
  readonly isFunction?: boolean;
  readonly abscissa?: number;
  readonly bandwidth?: number;
}

/** s ↦ F(s/T): the transform in units of T, but for a constant factor. */
export function inUnitsOf(T: number, transform: Transform): Transform {
  let scaled = complexArray(NODES);
  return (s, out, count) => {
    if (count > scaled.re.length) scaled = complexArray(count);
    for (let i = 0; i < count; i++) {
      scaled.re[i] = s.re[i] / T;
      scaled.im[i] = s.im[i] / T;
    }
    transform(scaled, out, count);
  };
}

/** Singularities are sought up to this frequency, in units of 1/T. A phase has no digit left well before it. */
const REACH = 2 ** 62;
/** The scan goes this many times past a hinted bandwidth, to end in smooth octaves. */
const BANDWIDTH_MARGIN = 8;
/** The distances from the line at which the power of t is measured: far enough for nearby poles to act as one. */
const NEAR = 3;
const FAR = 5;
/** t^p/p! is below the range of doubles for any larger p. */
const LARGEST_POWER = 200;
const UNREADABLE = "F is a function and not an expression";
/** One octave with this many panels of nearly one width is the work of a delay. Resonances leave graded ones. */
const EVEN_PANELS = 128;

export function findBehaviour(transform: Transform, T: number, hints: Hints): Behaviour {
  const { abscissa = 0, bandwidth = 0, isFunction = false } = hints;
  const F = inUnitsOf(T, transform);
  const reach = Math.max(REACH, BANDWIDTH_MARGIN * bandwidth * T);
  const scanned = findLine(F, Math.max(0, abscissa) * T + CLEARANCE, reach, T);
  const { panels, end } = scanned.spectrum;
  const hidesDelay = end === "oscillating" || isFunction && oscillatesEvenly(panels);
  return {
    growth: { abscissa: scanned.line / T, power: powerOfGrowth(F, scanned) },
    resonances: resonancesOn(F, scanned, T, bandwidth),
    hiddenDelay: hidesDelay ? UNREADABLE : undefined,
  };
}

function resonancesOn(F: Transform, scanned: ScannedLine, T: number, bandwidth: number): Resonance[] {
  const { line, spectrum: { panels, top, end } } = scanned;
  // The area under |F/s| around a frequency is its share of the response to a jump.
  const resonanceAt = (y: number, area: number): Resonance => ({ frequency: y / T, wake: Math.exp(line) * area / y });
  const seen = panels.filter(isSharp).map(({ center, half, size }) => ({
    ...resonanceAt(center, half * size),
    width: half / T,
  }));
  const unscanned = end === "oscillating" ? [top, REACH] : [];
  const hinted = bandwidth > 0 ? [bandwidth * T] : [];
  return [...seen, ...[...unscanned, ...hinted].map((y) => resonanceAt(y, y * sizeNear(F, line, y / 2, y / 4)))];
}

/** It shows a delay whose term dies out along the line before the scan gives up. */
function oscillatesEvenly(panels: readonly Panel[]): boolean {
  const octaves = Map.groupBy(panels, ({ center }) => Math.floor(Math.log2(center)));
  return [...octaves.values()].some((octave) => {
    const depths = octave.map(({ depth }) => depth);
    return octave.length >= EVEN_PANELS && Math.max(...depths) - Math.min(...depths) <= 1;
  });
}

/** Whether a singularity lies near it, away from the real axis. */
function isSharp({ depth, center }: Panel): boolean {
  return depth > 0 && center > 1;
}

/** The power of t in the kernel's growth, at the frequency 0 or at that of its strongest resonance. */
function powerOfGrowth(F: Transform, { line, spectrum: { panels } }: ScannedLine): number {
  const peak = panels.reduce((a, b) => b.size > a.size ? b : a).center;
  const frequencies = panels.some(isSharp) ? [0, peak] : [0];
  return Math.max(0, ...frequencies.map((y) => powerAt(F, line, y)));
}

/** A kernel like t^p e^(iyt) has |F| ~ x^(−p−1) at the distance x from iy. */
function powerAt(F: Transform, line: number, y: number): number {
  const sizeAt = (offset: number): number => sizeNear(F, line + offset, y, (offset + 1) / 4);
  const slope = Math.log(sizeAt(NEAR) / sizeAt(FAR)) / Math.log((FAR + CLEARANCE) / (NEAR + CLEARANCE));
  return Number.isNaN(slope) ? 0 : Math.min(LARGEST_POWER, slope - 1);
}
