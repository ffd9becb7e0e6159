/** J_m(ωt) for large ωt as a wave with two envelopes, by Hankel's expansion. */
import type { Ringing } from "../inversion/envelopes.ts";
import type { InTime } from "../inversion/in_time.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { hankelCoefficients } from "../numeric/bessel.ts";

/** From the phase max(FIRST_PHASE, m²) on, term r is below 1/(2ʳ r!), and so many of them reach rounding. */
const TERMS = 18;
const FIRST_PHASE = 40;

export function besselRinging(m: number, omega: number): Ringing {
  const a = hankelCoefficients(m, TERMS);
  const angle = ((m % 4) / 2 + 0.25) * Math.PI;
  /** √(2/πx)·(ofEven·P + ofOdd·Q), where P + iQ = Σ aᵣ (i/x)ʳ. */
  const envelope = (ofEven: number, ofOdd: number): InTime => ({
    at(t) {
      const x = omega * t;
      let even = 0, odd = 0;
      for (let r = TERMS - 2; r >= 0; r -= 2) {
        even = a[r] - even / (x * x);
        odd = a[r + 1] - odd / (x * x);
      }
      const amplitude = Math.sqrt(2 / Math.PI / x);
      return [amplitude * (ofEven * even + ofOdd * odd / x), 2 * EPSILON * amplitude];
    },
    bandwidthAt: () => 0,
  });
  const cosine = envelope(Math.cos(angle), Math.sin(angle));
  const sine = envelope(Math.sin(angle), -Math.cos(angle));
  return { from: Math.max(FIRST_PHASE, m * m) / omega, waves: [{ frequency: omega, cosine, sine }] };
}
