/** Locates a jump, a kink or a root of a black-box function, by following its largest second difference. */
import { EPSILON } from "../numeric/arrays.ts";

/** Over six halvings a smooth function's second difference falls 4096-fold, a kink's at most 128-fold. */
const SMOOTH = { halvings: 6, fall: 700 };
/** A search that meets rounding within fewer halvings has shown nothing. */
const FEWEST_HALVINGS = 10;
/** A second difference within this many roundings of its values is noise. */
const ROUNDINGS = 8;

/** A tiny interval within [from, to] that holds a break, or nothing if the function proves smooth. */
export function locateBreak(value: (t: number) => number, from: number, to: number): [number, number] | undefined {
  const t = [from, 0, from + (to - from) / 2, 0, to];
  const y = [value(t[0]), 0, value(t[2]), 0, value(t[4])];
  const bends: number[] = [];
  for (;;) {
    t[1] = t[0] + (t[2] - t[0]) / 2;
    t[3] = t[2] + (t[4] - t[2]) / 2;
    if (!(t[0] < t[1] && t[1] < t[2] && t[2] < t[3] && t[3] < t[4])) return lastStep(value, t[0], t[4]);
    y[1] = value(t[1]);
    y[3] = value(t[3]);

    let center = 2, bend = -1;
    for (let i = 1; i <= 3; i++) {
      const own = bendAt(t, y, i);
      if (own > bend) [center, bend] = [i, own];
    }
    const isNoise = bend <= ROUNDINGS * EPSILON * (Math.abs(y[center]) + gentlerSlope(t, y) * t[center]);
    if (isNoise) return bends.length < FEWEST_HALVINGS ? undefined : [t[0], t[4]];
    if (bends.push(bend) > SMOOTH.halvings && bends[bends.length - 1 - SMOOTH.halvings] > SMOOTH.fall * bend) return;
    [t[0], t[2], t[4]] = [t[center - 1], t[center], t[center + 1]];
    [y[0], y[2], y[4]] = [y[center - 1], y[center], y[center + 1]];
  }
}

/** Twice the distance of point i from the chord between its neighbours. */
function bendAt(t: readonly number[], y: readonly number[], i: number): number {
  const share = (t[i] - t[i - 1]) / (t[i + 1] - t[i - 1]);
  return 2 * Math.abs(y[i] - y[i - 1] - share * (y[i + 1] - y[i - 1]));
}

/** The slope that rounds with the times. A jump spoils that of one end only. */
function gentlerSlope(t: readonly number[], y: readonly number[]): number {
  return Math.min(Math.abs(y[1] - y[0]) / (t[1] - t[0]), Math.abs(y[4] - y[3]) / (t[4] - t[3]));
}

/** The two neighbouring doubles between which the function changes most. */
function lastStep(value: (t: number) => number, from: number, to: number): [number, number] {
  const middle = from + (to - from) / 2;
  if (!(from < middle && middle < to)) return [from, to];
  const isLeft = Math.abs(value(middle) - value(from)) > Math.abs(value(to) - value(middle));
  return isLeft ? lastStep(value, from, middle) : lastStep(value, middle, to);
}

/** A pole's values grow at least like 1/distance. They are compared at these distances, relative to its time. */
const POLE = { far: 2 ** -30, near: 2 ** -40, slack: 0.97 };

/** Whether the function cannot be integrated up to t from the given side. */
export function isPole(value: (t: number) => number, t: number, side: 1 | -1): boolean {
  const mass = (distance: number): number => distance * Math.abs(value(t * (1 + side * distance)));
  const far = mass(POLE.far);
  return far > 0 && mass(POLE.near) >= POLE.slack * far;
}
