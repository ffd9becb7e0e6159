/**
 * A function on the line Re s = constant, as piecewise polynomials in the frequency y = Im s ≥ 0. Panels are octaves,
 * split where a singularity lies near, so a kernel that rings at ω costs O(log ω) of them. Units have T = 1.
 */
import { EPSILON, largest } from "../numeric/arrays.ts";
import type { Transform } from "../numeric/transform.ts";
import { type Below, LineSampler, type Panel } from "./panel.ts";

export interface Spectrum {
  /** By increasing frequency, from 0 to `top`. */
  readonly panels: readonly Panel[];
  readonly top: number;
  /** Beyond `top` the function is negligible, or smooth, or oscillates too fast to follow (as a delay does). */
  readonly end: "negligible" | "smooth" | "oscillating";
  /** A frequency at which it jumps or has a pole, if there is one. */
  readonly broken?: number;
  /** A frequency at which it is not finite, if that cut the scan short. */
  readonly invalid?: number;
}

/** A formula may overflow or cancel above this frequency. The scan then ends there. */
const LEAST_TOP = 2 ** 10;
/** A resonance takes up to about 100 panels. More than this in one octave are the work of a delay. */
const PANELS_PER_OCTAVE = 700;
/** The scan may go this many times past its reach, to end in a smooth octave for the rest to cancel against. */
const OVERRUN = 2 ** 10;
/** The line keeps much farther from a singularity than the first, and doubles resolve no less than the second. */
const NARROWEST = { absolute: 1e-3, relative: 64 * EPSILON };
/** An octave has drowned in rounding once its misfit is these shares of its own size and of the area so far. */
const DROWNED = { own: 1e-6, total: 1e3 * EPSILON };
/** The scan goes on through rounding errors if the function is exactly 0 at this multiple of their frequency. */
const LOOK_AHEAD = 2 ** 8;
/** So many octaves in a row, each below this share of the area so far, end the scan. */
const QUIET = { octaves: 2, share: 1e-19 };

export function scan(transform: Transform, line: number, reach: number): Spectrum {
  const sampler = new LineSampler(transform, line);
  const panels: Panel[] = [];
  let total = 0;
  let quiet = 0;
  let top = 0;
  let widest = 1;
  let broken: number | undefined;
  const endsSharply = (): boolean => top < OVERRUN * reach && panels[panels.length - 1].depth > 0;
  while (top < reach || endsSharply()) {
    const to = Math.max(1, 2 * top);
    const octave = scanOctave(sampler, top, to, { total, widest });
    broken ??= octave.broken;
    if (octave.end) return { panels, top, end: octave.end, broken, invalid: octave.invalid };

    const area = octave.panels.reduce((sum, { half, size }) => sum + 2 * half * size, 0);
    panels.push(...octave.panels);
    top = to;
    widest = largest(octave.panels.map(({ half }) => half));
    total += area;
    quiet = area < QUIET.share * total ? quiet + 1 : 0;
    if (quiet === QUIET.octaves) return { panels, top, end: "negligible", broken };
  }
  return { panels, top, end: "smooth", broken };
}

/** `end` is set if the scan must stop before this octave. */
type Octave = Pick<Spectrum, "panels" | "broken" | "invalid"> & { readonly end?: Spectrum["end"] };

function scanOctave(sampler: LineSampler, from: number, to: number, below: Below): Octave {
  const panels: Panel[] = [];
  const pending = [[from, to, 0]];
  let broken: number | undefined;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [low, high, depth] = next;
    const panel = sampler.panel(low, high, depth);
    if (!panel) return { panels, end: "smooth", broken, invalid: from < LEAST_TOP ? low : undefined };
    if (!sampler.fits(panel, below)) {
      if (high - low > Math.max(NARROWEST.absolute, NARROWEST.relative * high)) {
        pending.push([panel.center, high, depth + 1], [low, panel.center, depth + 1]);
        continue;
      }
      broken ??= panel.center;
    }
    const isLost = depth === 0 && from >= LEAST_TOP && hasDrowned(panel, below.total);
    if (isLost && sampler.panel(LOOK_AHEAD * low, LOOK_AHEAD * high, 0)?.size !== 0) {
      return { panels, end: "smooth", broken };
    }
    if (panels.push(panel) > PANELS_PER_OCTAVE) return { panels, end: "oscillating", broken };
  }
  return { panels, broken };
}

function hasDrowned({ half, size, misfit }: Panel, total: number): boolean {
  return misfit > DROWNED.own * size && misfit * half > DROWNED.total * total;
}
