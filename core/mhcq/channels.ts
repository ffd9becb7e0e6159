/** Reads g at the nodes of a grid, as a method wants it. */
import type { Grid } from "../call/settings.ts";
import type { Signal } from "../inputs/signal.ts";
import { highestDerivative } from "../methods/method.ts";
import { largest, nodeTime } from "../numeric/arrays.ts";

/** A value is at a pole if it is `factor` times those at `distance` steps on either side. */
const POLE = { factor: 1e4, distance: 1e-4 };

export function missingDerivative(order: number, t: number): RangeError {
  return new RangeError(
    `Derivative ${order} of the input must be finite: it is not at t = ${t}. Under a tolerance such inputs are allowed`,
  );
}

/** The channels as [channel][node]. A derivative that does not exist is an error if `strict`, and otherwise NaN. */
export function readChannels(signal: Signal, { T, N, scheme }: Grid, strict: boolean): Float64Array[] {
  const { channels, firstNode } = scheme;
  const order = highestDerivative(scheme);
  const jet = new Float64Array(order + 1);
  const data = channels.map(() => new Float64Array(N + 1));
  const readNode = (n: number): void => {
    for (let j = 0; j < channels.length; j++) {
      const { derivative, lag } = channels[j];
      if (j === 0 || lag !== channels[j - 1].lag) signal.jet(nodeTime(n - lag, N, T), T / N, order, jet);
      if (strict && !Number.isFinite(jet[derivative])) throw missingDerivative(derivative, nodeTime(n - lag, N, T));
      data[j][n] = jet[derivative];
    }
  };
  for (let n = firstNode; n <= N; n++) readNode(n);
  if (signal.source.isKnownEverywhere) checkNoPole(signal, { T, N, scheme }, data[0]);
  return data;
}

/** A node that misses a pole by a rounding error has a huge value instead of an infinite one, and nothing near it has. */
function checkNoPole(signal: Signal, { T, N, scheme: { channels, firstNode } }: Grid, values: Float64Array): void {
  const peak = values.reduce((best, value, n) => Math.abs(value) > Math.abs(values[best]) ? n : best, firstNode);
  const t = nodeTime(peak - channels[0].lag, N, T);
  const gap = POLE.distance * T / N;
  const beside = largest([t - gap, t + gap].filter((time) => time > 0 && time < T).map(signal.value));
  if (t > 0 && beside > 0 && Math.abs(values[peak]) > POLE.factor * beside) {
    throw new RangeError(`The input must be finite on [0, T]: it has a pole at t = ${Number(t.toPrecision(12))}`);
  }
}
