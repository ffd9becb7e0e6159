/** Says what keeps the inversion of a kernel from being more exact. */
import type { Behaviour, Resonance } from "./behaviour.ts";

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
  const phaseOf = ({ frequency, width = 1 / T }: Resonance): number => frequency / width;
  const longest = heard.reduce((a, b) => phaseOf(b) > phaseOf(a) ? b : a, { frequency: 0, wake: 0 });
  if (phaseOf(longest) < LONG_PHASE) return "the inverse transform of F is a small difference of large terms";
  const periods = (phaseOf(longest) / (2 * Math.PI)).toExponential(0);
  return `the kernel rings at the frequency ${longest.frequency.toPrecision(3)} for ${periods} periods, ` +
    "and rounding errors grow with their number";
}
