/**
 * The integral of order β ≤ 1 as a sum of decaying modes m′ = −λm + G. With the trapezoidal rule in log λ,
 * t^(β−1)/Γ(β) = sin(πβ)/π · ∫ λ^(−β) e^(−λt) dλ. Stepping each mode by Radau IIA is convolution quadrature with
 * variable steps, and the modes are all that it remembers.
 */
import { lazy } from "../lazy.ts";
import { inverse } from "./lu.ts";
import { INTEGRAL, product, stageMatrix, STAGES } from "./stages.ts";

/** The rule's spacing in log λ. Its error is about e^(−π²/SPACING) = 7e-18. */
const SPACING = 0.25;
/** Modes with λT below 1/RANGE, or λh above RANGE, are lumped. The lumps are right to second order, 1/RANGE². */
const RANGE = 1e8;

/** The rates of the modes, and how each decays over one step. */
export class Modes {
  /** The first is 0. Further ones are added when a step is short enough to need them. */
  readonly rates: number[];
  /** How many of them the step needs. */
  count = 0;
  /** For each mode, the series of its free decay from 1 over the step, with every sign made positive. */
  decays: Float64Array = new Float64Array(0);
  h = NaN;

  /** `shift` moves the rates by that share of their spacing. */
  constructor(T: number, shift: number) {
    this.rates = [0, Math.exp(-shift * SPACING) / (RANGE * T)];
  }

  open(h: number): void {
    if (h === this.h) return;
    const { rates } = this;
    this.h = h;
    this.count = 2 + Math.ceil((Math.log(RANGE / h) - Math.log(rates[1])) / SPACING);
    // A product keeps the spacing even to rounding, which the exponential of a large number would not.
    while (rates.length < this.count) rates.push(rates[rates.length - 1] * RATIO);
    if (this.decays.length < this.count * STAGES) this.decays = new Float64Array(2 * this.count * STAGES);
    for (let j = 0; j < this.count; j++) writeDecay(rates[j] * h, this.decays, j * STAGES);
  }
}

const RATIO = Math.exp(SPACING);
/** −INTEGRAL[n − 1][n] = INTEGRAL[n + 1][n], and its reciprocal. */
const COUPLING = Float64Array.from({ length: STAGES + 1 }, (_, n) => 1 / (4 * n + 2));

/** Solves the tridiagonal (1 + z·INTEGRAL)φ = P₀ from its last row up, where no term cancels. */
function writeDecay(z: number, out: Float64Array, at: number): void {
  // With φₙ = (−z)ⁿqₙ, row n gives qₙ₋₁ = (4n − 2)(qₙ + z²qₙ₊₁/(4n + 6)).
  const square = z * z;
  let later = 1;
  let current = (4 * STAGES - 6) * (1 + z * COUPLING[STAGES - 1]);
  out[at + STAGES - 1] = later;
  for (let n = STAGES - 2; n > 0; n--) {
    out[at + n] = current;
    const earlier = (4 * n - 2) * (current + square * COUPLING[n + 1] * later);
    later = current;
    current = earlier;
  }
  out[at] = current;
  let factor = 1 / (current * (1 + z / 2) + square * COUPLING[1] * later);
  for (let n = 0; n < STAGES; n++, factor *= z) out[at + n] *= factor;
}

/** The weights of the modes in the integral of one order below 1. */
export class ModeWeights {
  readonly #order: number;
  readonly #weights: number[];
  /** What the last mode of a step is multiplied by, to stand for the faster ones too. */
  readonly lastFactor: number;

  constructor(order: number, slowestRate: number) {
    this.#order = order;
    const first = this.#plain(slowestRate);
    // The slower modes are shared out between the rate 0 and the slowest, so as to keep their mass and mean rate.
    const mass = first / Math.expm1(SPACING * (1 - order));
    const moved = first / Math.expm1(SPACING * (2 - order));
    this.#weights = [mass - moved, first + moved];
    this.lastFactor = 1 + 1 / Math.expm1(SPACING * (1 + order));
  }

  /** One for each of the rates. */
  of(rates: readonly number[]): readonly number[] {
    const weights = this.#weights;
    while (weights.length < rates.length) weights.push(this.#plain(rates[weights.length]));
    return weights;
  }

  /** What the modes faster than `rate` add at once, as a multiple of G, beyond what `lastFactor` accounts for. */
  instant(rate: number): number {
    return this.#plain(rate) / rate * (1 / Math.expm1(SPACING * this.#order) - (this.lastFactor - 1));
  }

  #plain(rate: number): number {
    const order = this.#order;
    return SPACING * Math.sin(Math.PI * Math.min(order, 1 - order)) / Math.PI * rate / rate ** order;
  }
}

/** The rates of a step of length 1, and for each what G over the step adds to the mode. */
const unitStep = lazy(() => {
  const modes = new Modes(1, 0);
  // A rough G needs faster modes than a smooth one: the inverse of INTEGRAL has entries up to STAGES².
  modes.open(1 / STAGES ** 2);
  const responses = modes.rates.map((z) => {
    const matrix = stageMatrix((row, n) => (row === n ? 1 : 0) + z * INTEGRAL[row * STAGES + n]);
    return product(inverse(matrix, STAGES), INTEGRAL);
  });
  return { rates: modes.rates, responses };
});

/** INTEGRAL to the power `order`, in (0, 1]: the weights of a step of length 1, from series to series. */
export function fractionalIntegral(order: number): Float64Array {
  if (order === 1) return INTEGRAL;
  const { rates, responses } = unitStep();
  const modeWeights = new ModeWeights(order, rates[1]);
  const weights = modeWeights.of(rates);
  const last = rates.length - 1;
  const sum = stageMatrix((row, n) => row === n ? modeWeights.instant(rates[last]) : 0);
  responses.forEach((response, j) => {
    const weight = weights[j] * (j === last ? modeWeights.lastFactor : 1);
    for (let k = 0; k < sum.length; k++) sum[k] += weight * response[k];
  });
  return sum;
}
