/** Samples as a signal: their two readings, and what a grid of equal steps misses of them. */
import { lazy } from "../lazy.ts";
import { intervalOf, largest } from "../numeric/arrays.ts";
import { CLOSEST, INSIDE, localJet, POINTS } from "./local_interpolant.ts";
import type { Features, Roughness, Signal } from "./signal.ts";
import { SAMPLES } from "./source.ts";

/** The most steps taken for the sake of closely spaced samples. */
const MOST_STEPS = 2 ** 17;
/** A grid sees all the samples once it passes over less than this share of their area. */
const UNSEEN_AREA = 1e-13;
/** The start of g is judged by this many intervals. */
const START_INTERVALS = 4;

export function dataSignal(times: Float64Array, data: Float64Array, T: number): Signal {
  const main = localJet(times, data, false);
  const twin = localJet(times, data, true);
  const features = featuresOf(times, data, T, main, twin);
  const reading = (jet: Jet): Signal => ({
    source: SAMPLES,
    ownSteps: features.steps,
    order: POINTS - 1,
    value: (t) => valueOf(jet, t, T / features.steps),
    jet,
    features: () => features,
  });
  return { ...reading(main), twin: () => reading(twin) };
}

type Jet = Signal["jet"];

const derivatives = new Float64Array(POINTS);

function valueOf(jet: Jet, t: number, h: number): number {
  jet(t, h, 0, derivatives);
  return derivatives[0];
}

function featuresOf(times: Float64Array, data: Float64Array, T: number, main: Jet, twin: Jet): Features {
  const count = intervalOf(times, T) + 1;
  const size = largest(data, 0, count + 1);
  const cell = (i: number): number => (times[Math.min(i + 1, count)] - times[Math.max(i - 1, 0)]) / 2;
  const area = data.subarray(0, count + 1).reduce((sum, value, i) => sum + Math.abs(value) * cell(i), 0);

  /** How far the samples that a grid passes over lie from what its nearest node predicts. */
  const passedOver = (h: number): Roughness => {
    let height = 0;
    let hidden = 0;
    let at = 0;
    for (let i = 0; i < count; i++) {
      if (times[i + 1] - times[i] >= CLOSEST * h) continue;
      const node = Math.min(T, Math.round(times[i] / h) * h);
      const x = (times[i] - node) / h;
      main(node, h, POINTS - 1, derivatives);
      const predicted = derivatives.reduceRight((sum, derivative, j) => derivative + sum * x / (j + 1), 0);
      const gap = Math.abs(data[i] - predicted);
      hidden += gap * Math.min(h, cell(i));
      if (gap > height) [height, at] = [gap, times[i]];
    }
    return { height: height / size || 0, area: hidden / area || 0, at };
  };
  /** How much the samples leave open in their first intervals, at a kink above all. */
  const doubtOver = (intervals: number): number => {
    let height = 0;
    for (let i = 0; i < intervals; i++) {
      const h = times[i + 1] - times[i];
      const t = times[i] + INSIDE * h;
      height = Math.max(height, Math.abs(valueOf(main, t, h) - valueOf(twin, t, h)));
    }
    return height / size || 0;
  };
  const doubt = lazy(() => doubtOver(count));

  let steps = count;
  while (2 * steps <= MOST_STEPS && passedOver(T / steps).area > UNSEEN_AREA) steps *= 2;
  return {
    size,
    area,
    steps,
    edges: times,
    isSmooth: false,
    roughness(h) {
      const own = passedOver(h);
      return { ...own, height: Math.max(own.height, doubt()) };
    },
    startHeight: () => doubtOver(Math.min(count, START_INTERVALS)),
  };
}
