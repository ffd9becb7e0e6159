/** Measures the power of t with which g starts, where it has no Taylor series. */
import type { Signal } from "../inputs/signal.ts";
import { findPowerLaw, type PowerLaw } from "../numeric/power_law.ts";

/** Whole powers are taken out up to this one. */
const MOST_SKIPPED = 6;

/**
 * The first term coefficient · (t/T)^order of g after the whole powers below `known`, and after any further whole power
 * that `skip` accepts. The order is Infinity if nothing is left of g near 0, and there is no result if it is illegible.
 */
export function leadingPower(
  signal: Signal,
  T: number,
  known: number,
  skip: (power: number) => boolean = () => false,
): PowerLaw | undefined {
  // h(x) − 2^q h(x/2) removes x^q whatever its coefficient is, and multiplies x^β by 1 − 2^(q−β).
  const without = (count: number, x: number): number =>
    count === 0 ? signal.value(x * T) : without(count - 1, x) - 2 ** (count - 1) * without(count - 1, x / 2);
  const count = Math.min(known, MOST_SKIPPED);
  const law = findPowerLaw((points) => points.map((s) => without(count, 1 / s)), 1, 1);
  if (!law) return without(count, 2 ** -12) === 0 ? { order: Infinity, coefficient: 0 } : undefined;
  const order = -law.order || 0;
  if (Number.isInteger(order) && order >= count && order < MOST_SKIPPED && skip(order)) {
    return leadingPower(signal, T, order + 1, skip);
  }
  let factor = 1;
  for (let q = 0; q < count; q++) factor *= 1 - 2 ** (q - order);
  return factor === 0 ? undefined : { order, coefficient: law.coefficient / factor, doubts: law.doubts };
}
