/** Checks that the derivatives of a signal integrate back to it. */
import { GAUSS_POINTS, GAUSS_WEIGHTS } from "../numeric/legendre.ts";
import type { Signal } from "./signal.ts";

/**
 * For each j below `order`, the largest gap between ∫ g⁽ʲ⁺¹⁾ over a panel and the change of g⁽ʲ⁾ across it, relative to
 * max|g⁽ʲ⁾|. A jump of g⁽ʲ⁾ shows here, and a missing derivative gives NaN.
 */
export function derivativeGaps(signal: Signal, edges: Float64Array, order: number): Float64Array {
  const h = naturalStep(signal, edges);
  const jet = new Float64Array(order + 1);
  const sizes = new Float64Array(order);
  const gaps = new Float64Array(order);
  const read = (t: number): void => {
    signal.jet(t, h, order, jet);
    if (!Number.isFinite(jet[order])) sizes.fill(NaN);
    for (let j = 0; j < order; j++) sizes[j] = Math.max(sizes[j], Math.abs(jet[j]));
  };
  read(edges[0]);
  for (let p = 1; p < edges.length; p++) {
    const half = (edges[p] - edges[p - 1]) / 2;
    const predicted = jet.slice(0, order);
    GAUSS_POINTS.forEach((x, i) => {
      read(edges[p - 1] + half * (1 + x));
      for (let j = 0; j < order; j++) predicted[j] += half / h * GAUSS_WEIGHTS[i] * jet[j + 1];
    });
    read(edges[p]);
    for (let j = 0; j < order; j++) gaps[j] = Math.max(gaps[j], Math.abs(predicted[j] - jet[j]));
  }
  return gaps.map((gap, j) => gap === 0 && sizes[j] === 0 ? 0 : gap / sizes[j]);
}

/** A step for jets of high order. */
export function naturalStep({ source }: Signal, edges: Float64Array): number {
  return edges[edges.length - 1] / (edges.length - 1) / source.stepsPerPanel;
}
