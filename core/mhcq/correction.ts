/**
 * The correction (3.5), (3.6), in the form MHCQ[g] = f ∗ φ + HCQ[g − φ], where φ starts as g does.
 *
 * The paper's φ is the Taylor polynomial. On a long interval that grows and cancels, so "auto" damps it: φ = e^(−σt) p(t)
 * with the same derivatives at 0 and the least σ that keeps φ about as small as g.
 */
import type { Settings } from "../call/settings.ts";
import type { Signal } from "../inputs/signal.ts";
import { highestDerivative } from "../methods/method.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { type DampedPolynomial, derivativesOf, tame, valueAt } from "../numeric/damped_polynomial.ts";
import { factorial } from "../numeric/gamma.ts";
import { missingDerivative, readChannels } from "./channels.ts";
import { GOLDEN, type Mistake, mistakeOf } from "./grid_warning.ts";

/** A grid follows a φ whose σT is up to this many times its steps. */
export const DECAY_PER_STEP = 2;
/** Refinement is sure to afford a σT of this much, or of this many times the steps that g needs. */
const REFINED_DECAY = { least: 2 ** 15, perStep: 8 };
/** The terms of φ may exceed g by a factor in this range. Less needs needless damping, more loses too many digits. */
const BULK = { least: 16, most: 1e4 };
/** The rounding of those terms may take this share of a tolerance. */
const ROUNDING_SHARE = 1e-3;
/** A quick look at max|g| takes this many scattered values, and goes towards 0 down to this share of a step. */
const QUICK_LOOK = { values: 32, ofStep: 1 / 4 };

/** The Taylor coefficients of g at 0 in x = t/T, as far as they exist up to `degree`. */
export function initialTaylor(signal: Signal, settings: Settings, degree: number): Float64Array {
  const steps = signal.ownSteps ?? 1;
  const jet = new Float64Array(Math.max(degree, 0) + 1);
  signal.jet(0, settings.T / steps, jet.length - 1, jet);
  const taylor = jet.slice(0, degree + 1).map((value, q) => value === 0 ? 0 : value * (steps ** q / factorial(q)));
  const missing = taylor.findIndex((c) => !Number.isFinite(c));
  return missing < 0 ? taylor : taylor.slice(0, missing);
}

/** g split into its start φ and the rest, which the quadrature takes at its full order. */
export class Split {
  readonly phi: DampedPolynomial;
  /** The rate at which g varies near 0, by its derivatives there; at least 1/T. */
  readonly rate: number;
  readonly #signal: Signal;
  readonly #settings: Settings;
  /** Whether the caller asked for one discretisation of an exact g, so that a missing derivative is an error. */
  readonly #strict: boolean;
  /** The remainder that `mistake` has read, until the quadrature takes it. */
  #waiting: Float64Array[] | undefined;

  /** φ has at least the degree `leastDegree`, whatever the option says. */
  constructor(signal: Signal, settings: Settings, leastDegree = -1) {
    const { T, correction, scheme, tolerance } = settings;
    this.#signal = signal;
    this.#settings = settings;
    this.#strict = tolerance === undefined && signal.source.hasExactDerivatives;
    const degree = Math.max(correction === "auto" ? scheme.order : correction, leastDegree);
    const taylor = initialTaylor(signal, settings, degree);
    if (this.#strict && correction !== "auto" && taylor.length <= degree) throw missingDerivative(taylor.length, 0);

    const { size, strongestDecay } = scalesOf(signal, settings);
    const allowed = correction === "auto" && size > 0 ? size * allowedBulk(settings) : Infinity;
    this.phi = followablePhi(taylor, allowed, strongestDecay, leastDegree);
    this.rate = (startingRate(taylor.subarray(0, this.phi.coefficients.length), size) + this.phi.decay) / T;
  }

  /** The channels of g − φ on N steps, as [channel][node]. */
  remainder(N: number): Float64Array[] {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    return waiting?.[0].length === N + 1 ? waiting : this.#readRemainder(N);
  }

  /** How far the N steps of the settings are from following g − φ. */
  mistake(): Mistake {
    this.#waiting = this.#readRemainder(this.#settings.N);
    return mistakeOf(this.#settings, this.#waiting, this.#signal.value, (x) => valueAt(this.phi, x));
  }

  #readRemainder(N: number): Float64Array[] {
    const { T, scheme, correction } = this.#settings;
    const data = readChannels(this.#signal, { T, N, scheme }, this.#strict);
    const phi = derivativesOf(this.phi, highestDerivative(scheme), 1 / N);
    scheme.channels.forEach(({ derivative, lag }, j) => {
      subtract(data[j], phi[derivative], lag);
      // At t = 0 the two agree by design. A derivative that "auto" left out of φ is too steep to describe a step.
      const isInPhi = correction === "auto" || derivative < this.phi.coefficients.length;
      if (isInPhi || !Number.isFinite(data[j][0])) data[j][0] = 0;
    });
    return data;
  }
}

/** max|g|, and the largest σT that the grids will follow. */
function scalesOf(signal: Signal, settings: Settings): { size: number; strongestDecay: number } {
  const hasOwnGrid = signal.ownSteps !== undefined;
  // One discretisation of a function is not worth a close look at it.
  if (settings.tolerance === undefined && !hasOwnGrid) {
    return { size: quickSize(signal, settings), strongestDecay: DECAY_PER_STEP * settings.N };
  }
  const { size, steps } = signal.features();
  const refined = Math.max(REFINED_DECAY.least, REFINED_DECAY.perStep * steps);
  return { size, strongestDecay: hasOwnGrid ? DECAY_PER_STEP * steps : refined };
}

/** A φ that no grid can follow would be a peak of our own making. One of lower degree needs less damping. */
function followablePhi(taylor: Float64Array, bulk: number, strongest: number, leastDegree: number): DampedPolynomial {
  let phi = tame(taylor, bulk);
  for (let terms = taylor.length - 1; phi.decay > strongest && terms > Math.max(0, leastDegree); terms--) {
    phi = tame(taylor.slice(0, terms), bulk);
  }
  return phi;
}

/** The least r ≥ 1 with |g⁽ᵠ⁾(0)| ≤ size·rᵠ, in units of T. */
function startingRate(taylor: Float64Array, size: number): number {
  const rateOf = (c: number, q: number): number => q === 0 ? 1 : (Math.abs(c) * factorial(q) / size) ** (1 / q) || 0;
  return Math.max(1, ...taylor.map(rateOf));
}

/** Takes φ from a channel after its first node. A derivative that does not exist is taken to be φ's. */
function subtract(channel: Float64Array, phi: DampedPolynomial, lag: number): void {
  const N = channel.length - 1;
  for (let n = 1; n <= N; n++) channel[n] = Number.isFinite(channel[n]) ? channel[n] - valueAt(phi, (n - lag) / N) : 0;
}

/** How many times larger than g the terms of φ may get. Rounding errors grow by as much. */
function allowedBulk({ N, scheme: { order, errorConstant }, tolerance }: Settings): number {
  // On a coarse grid the method's own error hides them, and an undamped φ keeps polynomials exact.
  const room = tolerance === undefined ? errorConstant * factorial(order) / N ** order : ROUNDING_SHARE * tolerance;
  return Math.min(BULK.most, Math.max(BULK.least, room / EPSILON));
}

function quickSize({ value }: Signal, { T, N }: Settings): number {
  let size = Math.abs(value(0));
  for (let i = 1; i <= QUICK_LOOK.values; i++) size = Math.max(size, Math.abs(value(T * (i * GOLDEN % 1))));
  for (let t = T; t > QUICK_LOOK.ofStep * T / N; t *= GOLDEN) size = Math.max(size, Math.abs(value(t)));
  return size;
}
