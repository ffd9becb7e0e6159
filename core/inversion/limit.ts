/** Says what keeps the inversion of a kernel from being more exact. */
import { EPSILON } from "../numeric/arrays.ts";
import type { Behaviour } from "./behaviour.ts";

/** Over this phase, rounding costs a resonance four digits. */
const LONG_PHASE = 1e4;
/** A resonance with less than this share of the largest wake is not to blame. */
const WEAK_WAKE = 1e-6;

export function inversionLimit({ resonances, hiddenDelay }: Behaviour, T: number): string {
  if (hiddenDelay !== undefined) {
    return `F holds a delay that cannot be taken out, since ${hiddenDelay}; ` +
      "that blurs the result around the delay, and hides fast ringing";
  }
  const strongest = resonances.reduce((most, { wake }) => Math.max(most, wake), 0);
  const heard = resonances.filter(({ wake }) => wake >= WEAK_WAKE * strongest);
  const fastest = heard.reduce((most, { frequency }) => Math.max(most, frequency), 0);
  if (fastest * T < LONG_PHASE) return "large terms cancel in F, and its inverse transform keeps their rounding errors";
  const doubt = (EPSILON * fastest * T).toExponential(0);
  return `the kernel rings at frequencies up to ${fastest.toPrecision(2)}, where rounding blurs its phase by ${doubt}`;
}
