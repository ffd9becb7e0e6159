/**
 * f ∗ g at single times, for a kernel that differentiates, and so cannot be integrated at 0. On the last stretch of g,
 * of length δ, m integrations by parts move the derivatives to g. With fⱼ for the kernel integrated j times,
 *
 *     f ∗ g = ∫_δ^t f(u) g(t − u) du + Σⱼ fⱼ(δ) g⁽ʲ⁻¹⁾(t − δ) + ∫₀^δ fₘ(u) g⁽ᵐ⁾(t − u) du.
 */
import { type Profile, type Reading, readingOn, sumOf } from "../inputs/profile.ts";
import { integrated } from "../kernels/derived.ts";
import type { KernelModel } from "../kernels/kernel.ts";
import { indexAt, type Piece } from "../numeric/piecewise.ts";
import { MOST_HALVINGS } from "../inputs/formula_profile.ts";
import { History } from "./history.ts";
import { headError, type Response } from "./response.ts";
import { integralInTime, type KernelTable, readingOf } from "./table.ts";

export interface Differentiation {
  readonly kernel: KernelModel;
  /** The least whole number that is no less than the kernel's order. */
  readonly m: number;
  readonly T: number;
  /** The narrowest head that g's own pieces ask for. */
  readonly finest: number;
  /** Taylor terms of g to leave out, by their derivatives at 0. */
  readonly omitted: readonly Reading[];
  tabulate(kernel: KernelModel, finest: number): KernelTable;
}

/** The last one or two pieces before a time, across which g is smooth. */
interface Stretch {
  readonly from: number;
  /** It serves the times in (opens, to]. */
  readonly opens: number;
  readonly to: number;
  /** g, …, g⁽ᵐ⁻¹⁾ at its start. */
  readonly start: readonly Reading[];
  /** The area that a jump at its start may misplace. */
  readonly slip: number;
  /** g⁽ᵐ⁾ */
  readonly highest: readonly Piece[];
  readonly history: History;
}

export function derivativeResponseOf(task: Differentiation, profile: Profile, history: History): Response {
  const { kernel, m, T, finest, omitted, tabulate } = task;
  const far = tabulate(kernel, finest);
  const near = tabulate(integrated(kernel, m), finest / 2 ** MOST_HALVINGS);
  const itself = integralInTime(kernel, 0, T);
  const integrals = Array.from({ length: m }, (_, j) => integralInTime(kernel, j + 1, T));
  /** Σⱼ fⱼ₊₁(lag)·derivatives[j] */
  const byParts = (derivatives: readonly Reading[], lag: number): Reading =>
    sumOf(derivatives.map((derivative, j) => productOf(readingOf(integrals[j], lag), derivative)));

  let stretch: Stretch | undefined;
  return (t) => {
    if (!(stretch && stretch.opens < t && t <= stretch.to)) stretch = stretchAt(profile, t, m);
    const lag = t - stretch.from;
    const now = stretch.highest[stretch.highest.length - 1];
    const terms = [
      stretch.history.against(near.strands, t),
      productOf({ value: near.impulse, error: 0 }, readingOn(now, t)),
      { value: 0, error: headError(near, stretch.highest, t) },
    ];
    // From t = 0 on, the terms by parts are the omitted ones.
    if (stretch.from === 0 && omitted.length === m) return sumOf(terms);

    const dropped = byParts(omitted, t);
    const isTooNear = far.head !== undefined && lag < far.head.to;
    return sumOf([
      ...terms,
      byParts(stretch.start, lag),
      history.against(far.strands, t, lag),
      { value: 0, error: stretch.slip && stretch.slip * Math.abs(itself.at(lag)[0]) },
      { value: -dropped.value, error: isTooNear ? Infinity : dropped.error },
    ]);
  };
}

/** The piece before is taken along if g allows it, so that δ is never tiny and the terms do not cancel. */
function stretchAt(profile: Profile, t: number, m: number): Stretch {
  const own = profile.derivativesAt(t, m);
  const { from: opens, to, joined } = own[0];
  const before = joined && opens > 0 ? profile.derivativesAt(opens, m) : own;
  const highest = before[0].to >= to ? [before[m]] : [before[m], own[m]];
  const { from } = before[0];
  const exact = from === 0 ? profile.exactDerivative : undefined;
  const start = before.slice(0, m).map((piece, j) => {
    const value = exact?.(j)?.(0) ?? NaN;
    return Number.isFinite(value) ? { value, error: 0 } : readingOn(piece, from);
  });
  const first = profile.pieces[indexAt(profile.pieces, before[0].to)];
  const slip = first.from === from ? first.slip ?? 0 : 0;
  return { from, opens, to, start, slip, highest, history: new History(highest, false) };
}

function productOf(a: Reading, b: Reading): Reading {
  const isZero = ({ value, error }: Reading): boolean => value === 0 && error === 0;
  if (isZero(a) || isZero(b)) return { value: 0, error: 0 };
  return { value: a.value * b.value, error: Math.abs(a.value) * b.error + Math.abs(b.value) * a.error };
}
