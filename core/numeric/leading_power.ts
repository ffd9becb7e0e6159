/** Measures the power of t with which g starts, where it has no Taylor series. */
import { findPowerLaw, type PowerLaw } from "./power_law.ts";

/** Whole powers are taken out up to this one. */
const MOST_SKIPPED = 6;
/** So many halvings of T stay within the doubles. */
const DEEPEST_OCTAVE = 880;

/**
 * The first term coefficient · (t/T)^order of g after the whole powers below `known`, and after any further whole power
 * that `skip` accepts. The order is Infinity if nothing is left of g near 0, and there is no result if it is illegible.
 */
export function leadingPower(
  g: (t: number) => number,
  T: number,
  known: number,
  skip: (power: number) => boolean = () => false,
): PowerLaw | undefined {
  const count = Math.min(known, MOST_SKIPPED);
  const law = findPowerLaw((points) => points.map((s) => without(g, count, T / s)), 1, 1);
  if (!law) return without(g, count, T * 2 ** -12) === 0 ? { order: Infinity, coefficient: 0 } : undefined;
  const order = -law.order || 0;
  if (Number.isInteger(order) && order >= count && order < MOST_SKIPPED && skip(order)) {
    return leadingPower(g, T, order + 1, skip);
  }
  const factor = factorOf(count, order);
  return factor === 0 ? undefined : { order, coefficient: law.coefficient / factor, doubts: law.doubts };
}

/** g(t)/t^power at times so far apart that a factor log t doubles from each to the next. */
export function quotientsTowardsZero(g: (t: number) => number, T: number, known: number, power: number): number[] {
  const count = Math.min(known, MOST_SKIPPED);
  const deepest = DEEPEST_OCTAVE / Math.max(1, Math.abs(power));
  return [deepest / 4, deepest / 2, deepest].map((octave) =>
    without(g, count, T * 2 ** -octave) * 2 ** (octave * power) * Math.sign(factorOf(count, power) || 1)
  );
}

/** h(t) − 2^q h(t/2) removes t^q, whatever its coefficient is. Here that is done for each q below `count`. */
function without(g: (t: number) => number, count: number, t: number): number {
  return count === 0 ? g(t) : without(g, count - 1, t) - 2 ** (count - 1) * without(g, count - 1, t / 2);
}

/** What those removals multiply t^power by. */
function factorOf(count: number, power: number): number {
  let factor = 1;
  for (let q = 0; q < count; q++) factor *= 1 - 2 ** (q - power);
  return factor;
}
