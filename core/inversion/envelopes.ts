/**
 * A kernel that rings for thousands of periods, as Σ a(t)·cos ωt + b(t)·sin ωt with envelopes that do not. Windows that
 * add up to 1 cut F into one part for each resonance, and each part is moved to frequency 0 before it is inverted.
 */
import { complexArray } from "../numeric/complex.ts";
import { erfc } from "../numeric/erf.ts";
import { NODES } from "../numeric/legendre.ts";
import type { Transform } from "../numeric/transform.ts";
import { type Behaviour, inUnitsOf } from "./behaviour.ts";
import { type InTime, inverseOnLine, reachOf, saddleLine } from "./in_time.ts";
import { scan, type Spectrum } from "./spectrum.ts";

/** cosine(t)·cos ωt + sine(t)·sin ωt. At frequency 0 there is no sine. */
export interface Wave {
  readonly frequency: number;
  readonly cosine: InTime;
  readonly sine?: InTime;
}

/** From the time `from` on, the kernel is the sum of these waves. */
export interface Ringing {
  readonly from: number;
  readonly waves: readonly Wave[];
}

/** Resonances that share a wave, in units of 1/T. */
interface Cluster {
  readonly low: number;
  high: number;
}

/** A peak whose frequency is this many times its half-width rings long enough to want an envelope. */
const SHARP = 32;
/** Two resonances whose phases part by less than this share a wave: its envelope costs less than a second one. */
const SHARED_PHASE = 200;
/** A wave costs about as much as following the kernel itself over this phase. */
const WAVE_COST = 400;
/** The waves take over once the fastest has turned by this phase. Before, their windows' edges only cancel. */
const FIRST_PHASE = 100;
/** The gap between two clusters is this many widths of the edge between them, and erfc(6.5) is 4e-20. */
const GAP_IN_EDGES = 13;

/** Nothing if the kernel is better followed as it is. */
export function findRinging(transform: Transform, behaviour: Behaviour, T: number): Ringing | undefined {
  if (!behaviour.resonances.some(({ frequency }) => frequency * T > WAVE_COST)) return undefined;
  const F = inUnitsOf(T, transform);
  const line = saddleLine(F, behaviour, T);
  const spectrum = scan(F, line, reachOf(behaviour, T, T));
  if (spectrum.end === "oscillating") return undefined;
  const clusters = clustersOf(peaksOf(spectrum));
  const highest = clusters[clusters.length - 1].high;
  if (highest <= WAVE_COST * clusters.length) return undefined;

  const from = FIRST_PHASE * T / highest;
  const inverse = (part: Transform): InTime => inverseOnLine(part, line, reachOf(behaviour, from, T), T);
  const waves = clusters.map((cluster, i): Wave => {
    const window = windowOf(clusters[i - 1], cluster, clusters[i + 1]);
    if (i === 0) return { frequency: 0, cosine: inverse(envelopeOf(F, window, 0, false)) };
    const frequency = (cluster.low + cluster.high) / 2 / T;
    const [cosine, sine] = [false, true].map((isSine) => inverse(envelopeOf(F, window, frequency * T, isSine)));
    return { frequency, cosine, sine };
  });
  return { from, waves };
}

/** The frequencies of the resonances, increasing. A panel that lies within a few widths of a narrower one is its flank. */
function peaksOf({ panels }: Spectrum): number[] {
  const peaks = [0];
  for (const { center, half } of panels.toSorted((a, b) => a.half - b.half)) {
    if (peaks.every((peak) => Math.abs(center - peak) > SHARP * half)) peaks.push(center);
  }
  return peaks.sort((a, b) => a - b);
}

/** The first cluster is that of frequency 0. */
function clustersOf(peaks: readonly number[]): Cluster[] {
  const clusters: Cluster[] = [];
  for (const peak of peaks) {
    const last = clusters.at(-1);
    if (last && peak - last.high <= SHARED_PHASE) last.high = peak;
    else clusters.push({ low: peak, high: peak });
  }
  return clusters;
}

/** 1 on the cluster, and 0 on its neighbours. The lowest window shares its frequencies with their negatives. */
function windowOf(before: Cluster | undefined, own: Cluster, after: Cluster | undefined): (y: number) => number {
  /** Falls from 1 to 0 between two clusters if `side` is 1, and rises if it is −1. */
  const edge = ({ high }: Cluster, { low }: Cluster, side: number, y: number): number =>
    erfc(side * GAP_IN_EDGES * ((y - high) / (low - high) - 0.5)) / 2;
  return (y) => {
    if (y < 0) return 0;
    return (before ? edge(before, own, -1, y) : 1) * (after ? edge(own, after, 1, y) : 1);
  };
}

/** With G(s) = (F·window)(s + iω), the envelopes' transforms are G(s) + conj G(conj s) and i(G(s) − conj G(conj s)). */
function envelopeOf(F: Transform, window: (y: number) => number, frequency: number, isSine: boolean): Transform {
  const moved = complexArray(NODES);
  const values = complexArray(NODES);
  return (s, out, count) => {
    out.re.fill(0, 0, count);
    out.im.fill(0, 0, count);
    for (const side of [1, -1]) {
      for (let i = 0; i < count; i++) {
        moved.re[i] = s.re[i];
        moved.im[i] = frequency + side * s.im[i];
      }
      F(moved, values, count);
      for (let i = 0; i < count; i++) {
        const weight = window(moved.im[i]);
        if (weight === 0) continue;
        out.re[i] += weight * (isSine ? -values.im[i] : values.re[i]);
        out.im[i] += weight * side * (isSine ? values.re[i] : values.im[i]);
      }
    }
  };
}
