/**
 * Moves derivatives from a kernel to the input: F·g = (F/s^m)·g⁽ᵐ⁾ + initial terms. A kernel that differentiates
 * magnifies rounding errors by h^(−order) and lowers the method's order; the integrated kernel does neither.
 */
import { derivativeGaps, naturalStep } from "../inputs/consistency.ts";
import type { Signal } from "../inputs/signal.ts";
import { highestDerivative } from "../methods/method.ts";
import { factorial } from "../numeric/gamma.ts";
import type { Settings } from "../call/settings.ts";

/** Whether g⁽ᵐ⁾ is at hand and holds all of g: a jump in a lower derivative would be an impulse that it misses. */
export function canLift(signal: Signal, m: number, { correction, scheme }: Settings): boolean {
  if (correction !== "auto" || signal.source === "data" || signal.order < m + highestDerivative(scheme)) return false;
  const { edges, isSmooth } = signal.features();
  if (naturalStep(signal, edges) ** m / factorial(m) < 1e-280) {
    throw new RangeError(
      `A derivative of order ${m} is beyond the range of doubles on the scale of T: rescale the problem`,
    );
  }
  // A formula's pieces join to the rounding of their times. An interpolant's join only as well as their derivatives are
  // known, which its twin measures.
  const allowed = signal.source === "formula" ? 1e-13 + 2e-14 * edges.length : 1e-6;
  return isSmooth && derivativeGaps(signal, edges, m).every((gap) => gap <= allowed);
}

/** g⁽ᵐ⁾. Its features are those of g, but for their size. */
export function lift(signal: Signal, m: number): Signal {
  const features = signal.features(),
    { edges } = features,
    step = naturalStep(signal, edges),
    out = new Float64Array(1);
  let full = new Float64Array(0);
  const jet: Signal["jet"] = (t, h, n, out) => {
    if (full.length <= m + n) full = new Float64Array(m + n + 1);
    signal.jet(t, step, m + n, full);
    for (let j = 0, scale = step ** -m; j <= n; j++, scale *= h / step) out[j] = full[m + j] * scale;
  };
  const value = (t: number): number => (jet(t, step, 0, out), out[0]);
  let size = 0;
  for (let p = 1; p < edges.length; p++) {
    for (let i = 0; i <= 8; i++) {
      size = Math.max(size, Math.abs(value(edges[p] - (edges[p] - edges[p - 1]) * i / 8)) || 0);
    }
  }
  return { source: signal.source, order: signal.order - m, value, jet, features: () => ({ ...features, size }) };
}
