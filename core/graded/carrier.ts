/** A wave too fast to cut into pieces. It multiplies an envelope, and is integrated exactly, by Filon's idea. */
import { type Complex, multiply } from "../numeric/complex.ts";
import { GAUSS_POINTS, gaussRule, NODES, sphericalJ } from "../numeric/legendre.ts";
import { turnOf } from "../numeric/rounding.ts";

/** cos ωt or sin ωt */
export interface Carrier {
  readonly frequency: number;
  readonly isSine: boolean;
}

/** An envelope times its partner has twice the degree of either. */
const FINE = gaussRule(2 * NODES);
export const FINE_POINTS: Float64Array = FINE.points;

/** Multiplies values at the Gauss points of [from, to] by the wave there. */
export function multiplyByWave(values: Float64Array, from: number, to: number, carrier: Carrier): void {
  const start = phased(turnOf(carrier.frequency, from), carrier);
  const halfPhase = carrier.frequency * (to - from) / 2;
  for (let i = 0; i < NODES; i++) {
    const phase = halfPhase * (1 + GAUSS_POINTS[i]);
    values[i] *= start.re * Math.cos(phase) - start.im * Math.sin(phase);
  }
}

const bessel = new Float64Array(2 * NODES);
const weights = new Float64Array(2 * NODES);

/** Weights at FINE_POINTS of [from, to] that integrate a polynomial times the wave. The next call overwrites them. */
export function fineWaveWeights(from: number, to: number, carrier: Carrier): Float64Array {
  // Both phases come from the ends, so that what neighbouring intervals leave there cancels.
  const first = turnOf(carrier.frequency, from / 2);
  const last = turnOf(carrier.frequency, to / 2);
  const center = phased(multiply(last, first), carrier);
  const half = multiply(last, { re: first.re, im: -first.im });
  sphericalJ(carrier.frequency * (to - from) / 2, bessel, half.re, half.im);

  const quarterTurns = [center.re, -center.im, -center.re, center.im];
  const count = weights.length;
  weights.fill(0);
  for (let n = 0; n < count; n++) {
    const moment = (to - from) * quarterTurns[n & 3] * bessel[n];
    for (let i = 0; i < count; i++) weights[i] += FINE.projection[n * count + i] * moment;
  }
  return weights;
}

/** e^(iωt) turned so that its real part is the carrier. */
function phased(z: Complex, { isSine }: Carrier): Complex {
  return isSine ? { re: z.im, im: -z.re } : z;
}
