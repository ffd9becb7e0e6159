/** Whether one grid plainly cannot follow g: between its nodes, g is not what they predict. */
import type { Grid } from "../call/settings.ts";
import { largest } from "../numeric/arrays.ts";

/** A grid is plainly too coarse if it mistakes this share of g, or of the result. */
export const PLAINLY_WRONG = 0.1;
/** A smaller share of g draws no warning, whatever the kernel might make of it. */
const SLIGHT = 1e-3;
/** A step is off by a few times more than the polynomial through its readings. */
const METHOD_MARGIN = 3;
/** So many times are tried, spread by the golden ratio so that no period escapes them. */
const PROBES = 48;
export const GOLDEN: number = (Math.sqrt(5) - 1) / 2;
/** A pulse that only one node touches is sought at these places of that node's step. */
const NEAR_PEAK = [0.3, 0.7];

/** Means over [0, T], so that a jump or a root, which spoils one step of many, counts little. */
export interface Mistake {
  /** Of the distance between g and what the nodes predict. */
  readonly distance: number;
  /** Of |g|. */
  readonly size: number;
}

/** `data` are the channels of g − φ, and `phi` takes t/T. */
export function mistakeOf(
  grid: Grid,
  data: readonly Float64Array[],
  g: (t: number) => number,
  phi: (x: number) => number = () => 0,
): Mistake {
  const { T, N } = grid;
  const predict = predictor(grid, data);
  let distance = 0;
  let size = 0;
  let worst = 0;
  const probe = (x: number, weight: number): number => {
    const value = g(x * T);
    const miss = Math.abs(value - phi(x) - predict(x * N));
    distance += weight * miss;
    size += weight * Math.abs(value);
    return miss;
  };
  for (let i = 1; i <= PROBES; i++) worst = Math.max(worst, probe(i * GOLDEN % 1, 1 / PROBES));
  // The worst probe may have met a jump by chance, so it speaks for its own step only.
  distance -= worst * Math.max(0, 1 / PROBES - 1 / N);

  const peak = largest(data[0]);
  const peakStep = Math.max(1, data[0].findIndex((value) => Math.abs(value) === peak));
  for (const place of NEAR_PEAK) probe((peakStep - place) / N, 1 / (N * NEAR_PEAK.length));
  return { distance, size };
}

/** `share` gives the part of the result that a lasting input of size 1 would make. */
export function gridWarning(N: number, { distance, size }: Mistake, share: () => number): string | undefined {
  if (!(distance > SLIGHT * size)) return undefined;
  const isPlain = distance > PLAINLY_WRONG * size || METHOD_MARGIN * distance * share() > PLAINLY_WRONG;
  return isPlain ? cannotFollow(N, "the input") : undefined;
}

export function cannotFollow(N: number, what: string): string {
  return `N = ${N} is too few steps to follow ${what}, so the result may be far off`;
}

/** The polynomial through all that the method reads on one step, at a time counted in steps. */
function predictor({ scheme: { channels, firstNode } }: Grid, data: readonly Float64Array[]): (time: number) => number {
  const own = channels.map(({ derivative, lag }, channel) => ({ channel, derivative, x: -lag, back: 0 }));
  const before = own.filter(({ x }) => x === 0).map((reading) => ({ ...reading, x: -1, back: 1 }));
  const both = [...own, ...before];
  const table = new Float64Array(both.length);
  return (time) => {
    const n = Math.ceil(time);
    const readings = n > firstNode ? both : own;
    // Newton's divided differences. The readings at one time are neighbours, in the order of their derivatives.
    const reading = (i: number, order: number): number => {
      const { channel, derivative, back } = readings[i];
      return data[channel - derivative + order][n - back];
    };
    for (let i = 0; i < readings.length; i++) table[i] = reading(i, 0);
    for (let order = 1, factorial = 1; order < readings.length; factorial *= ++order) {
      for (let i = readings.length - 1; i >= order; i--) {
        const span = readings[i].x - readings[i - order].x;
        table[i] = span === 0 ? reading(i, order) / factorial : (table[i] - table[i - 1]) / span;
      }
    }
    return readings.reduceRight((sum, { x }, i) => sum * (time - n - x) + table[i], 0);
  };
}
