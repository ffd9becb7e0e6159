/** A derivative of g as an input in its own right. */
import { factorial } from "../numeric/gamma.ts";
import { derivativeGaps, naturalStep } from "./consistency.ts";
import type { Signal } from "./signal.ts";

/** A Taylor term of a jet must stay above this, which leaves room for a small g before doubles underflow. */
const SMALLEST_TERM = 1e-280;
/** The size of a derivative is read at the ends of this many parts of each panel. */
const PARTS = 8;

/**
 * Whether g⁽ᵐ⁾ is at hand with `further` derivatives of its own, and holds all of g: a jump in a lower derivative would
 * be an impulse that it misses.
 */
export function canDifferentiate(signal: Signal, m: number, further: number): boolean {
  if (!signal.source.isKnownEverywhere || signal.order < m + further) return false;
  const { edges, isSmooth } = signal.features();
  if (naturalStep(signal, edges) ** m / factorial(m) < SMALLEST_TERM) {
    throw new RangeError(
      `A derivative of order ${m} is beyond the range of doubles on the scale of T: rescale the problem`,
    );
  }
  const allowed = signal.source.allowedGap(edges.length);
  return isSmooth && derivativeGaps(signal, edges, m).every((gap) => gap <= allowed);
}

/** g⁽ᵐ⁾. Its features are those of g, but for their size. */
export function differentiated(signal: Signal, m: number): Signal {
  const features = signal.features();
  const step = naturalStep(signal, features.edges);
  let full = new Float64Array(0);
  const jet: Signal["jet"] = (t, h, n, out) => {
    if (full.length <= m + n) full = new Float64Array(m + n + 1);
    signal.jet(t, step, m + n, full);
    for (let j = 0, scale = step ** -m; j <= n; j++, scale *= h / step) out[j] = full[m + j] * scale;
  };
  const single = new Float64Array(1);
  const value = (t: number): number => {
    jet(t, step, 0, single);
    return single[0];
  };
  const size = sizeOn(features.edges, value);
  return { source: signal.source, order: signal.order - m, value, jet, features: () => ({ ...features, size }) };
}

function sizeOn(edges: Float64Array, value: (t: number) => number): number {
  let size = 0;
  for (let p = 1; p < edges.length; p++) {
    const width = edges[p] - edges[p - 1];
    for (let i = 0; i <= PARTS; i++) size = Math.max(size, Math.abs(value(edges[p] - width * i / PARTS)) || 0);
  }
  return size;
}
