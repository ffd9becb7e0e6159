/** Samples as a signal: their two readings, and what a grid of equal steps misses of them. */
import { lazy } from "../lazy.ts";
import { intervalOf, largest } from "../numeric/arrays.ts";
import { CLOSEST, localJet, POINTS } from "./local_interpolant.ts";
import type { Features, Roughness, Signal } from "./signal.ts";
import { SAMPLES } from "./source.ts";

/** The most steps taken for the sake of closely spaced samples. */
const MOST_STEPS = 2 ** 17;

export function dataSignal(times: Float64Array, data: Float64Array, T: number): Signal {
  let closest = Infinity;
  for (let i = 1; i < times.length; i++) closest = Math.min(closest, times[i] - times[i - 1]);
  const count = intervalOf(times, T) + 1, size = largest(data, 0, count + 1), jet = new Float64Array(POINTS);
  const main = localJet(times, data, false), twin = localJet(times, data, true);
  const at = (reading: Signal["jet"], t: number, h: number): number => (reading(t, h, 0, jet), jet[0]);
  const cell = (i: number): number => (times[Math.min(i + 1, count)] - times[Math.max(i - 1, 0)]) / 2;
  const area = data.subarray(0, count + 1).reduce((sum, value, i) => sum + Math.abs(value) * cell(i), 0);

  /** How far the samples that a grid passes over lie from what its nearest node predicts. */
  const passedOver = (h: number): Roughness => {
    let height = 0, hidden = 0, worst = 0;
    for (let i = 0; i < count && closest < CLOSEST * h; i++) {
      if (times[i + 1] - times[i] >= CLOSEST * h) continue;
      const node = Math.min(T, Math.round(times[i] / h) * h), x = (times[i] - node) / h;
      main(node, h, POINTS - 1, jet);
      const gap = Math.abs(data[i] - jet.reduceRight((sum, derivative, j) => derivative + sum * x / (j + 1), 0));
      hidden += gap * Math.min(h, cell(i));
      if (gap > height) [height, worst] = [gap, times[i]];
    }
    return { height: height / size || 0, area: hidden / area || 0, at: worst };
  };
  /** How much the samples leave open in their first intervals, at a kink above all. */
  const doubtOver = (intervals: number): number => {
    let height = 0;
    for (let i = 0; i < intervals; i++) {
      const h = times[i + 1] - times[i], t = times[i] + 0.4 * h;
      height = Math.max(height, Math.abs(at(main, t, h) - at(twin, t, h)));
    }
    return height / size || 0;
  };
  const doubt = lazy(() => doubtOver(count));

  let steps = count;
  while (2 * steps <= MOST_STEPS && passedOver(T / steps).area > 1e-13) steps *= 2;
  const features: Features = {
    size,
    area,
    breaks: [],
    steps,
    edges: times,
    isSmooth: false,
    roughness(h) {
      const own = passedOver(h);
      return { ...own, height: Math.max(own.height, doubt()) };
    },
    startHeight: () => doubtOver(Math.min(count, 4)),
  };
  const reading = (jet: Signal["jet"]): Signal => ({
    source: SAMPLES,
    ownSteps: steps,
    order: POINTS - 1,
    value: (t) => at(jet, t, T / steps),
    jet,
    features: () => features,
  });
  return { ...reading(main), twin: () => reading(twin) };
}
