/** Grids and fits for errors that follow a power law. */
import type { Point } from "./figure.ts";

/** `count` values from `from` to `to`, evenly spaced. */
export function evenlySpaced(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => from + (to - from) * i / (count - 1));
}

/** `count` values from `from` to `to`, evenly spaced on a logarithmic axis. */
export function logSpaced(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => i === count - 1 ? to : from * (to / from) ** (i / (count - 1)));
}

/** The highest point in each of `bands` runs of equal length. An oscillating error has a rate only along its peaks. */
export function peaks(points: readonly Point[], bands: number): Point[] {
  const runs = Map.groupBy(points, (_, i) => Math.floor(i * bands / points.length));
  return [...runs.values()].map((run) => run.reduce((best, point) => point[1] > best[1] ? point : best));
}

/** The least-squares slope of log y against log x. */
export function logSlope(points: readonly Point[]): number {
  const logs = points.map(([x, y]) => [Math.log(x), Math.log(y)]);
  const centre = logs.reduce((sum, [x]) => sum + x, 0) / logs.length;
  const covariance = logs.reduce((sum, [x, y]) => sum + (x - centre) * y, 0);
  return covariance / logs.reduce((sum, [x]) => sum + (x - centre) ** 2, 0);
}

/** The power of ω with which the peaks of an error fall. */
export function peakSlope(points: readonly Point[]): number {
  return logSlope(peaks(points, 12));
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** How far a fitted exponent may lie from a claimed one and still agree. The rates in question differ by 0.5 or more. */
export const RATE_MARGIN = 0.2;
