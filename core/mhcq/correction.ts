/**
 * The correction (3.5), (3.6), in the form MHCQ[g] = f ∗ φ + HCQ[g − φ], where φ starts as g does.
 *
 * The paper's φ is the Taylor polynomial. On a long interval that grows and cancels, so "auto" damps it: φ = e^(−σt) p(t)
 * with the same derivatives at 0 and the least σ that keeps φ about as small as g.
 */
import type { Signal } from "../inputs/signal.ts";
import { highestDerivative } from "../methods/method.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { type DampedPolynomial, derivativesOf, tame, valueAt } from "../numeric/damped_polynomial.ts";
import { factorial } from "../numeric/gamma.ts";
import { missingDerivative, readChannels } from "./channels.ts";
import type { Settings } from "../call/settings.ts";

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

  /** φ has at least the degree `leastDegree`, whatever the option says. */
  constructor(signal: Signal, settings: Settings, leastDegree = -1) {
    const { T, N, correction, scheme, tolerance } = settings;
    this.#signal = signal;
    this.#settings = settings;
    this.#strict = tolerance === undefined && signal.source.hasExactDerivatives;
    const degree = Math.max(correction === "auto" ? scheme.order : correction, leastDegree);
    const taylor = initialTaylor(signal, settings, degree);
    if (this.#strict && correction !== "auto" && taylor.length <= degree) throw missingDerivative(taylor.length, 0);

    // One discretisation of a function is not worth a close look at it.
    const isQuick = tolerance === undefined && signal.ownSteps === undefined;
    const { size, steps } = isQuick ? { size: roughSize(signal, settings), steps: N } : signal.features();
    const allowed = correction === "auto" && size > 0 ? size * allowedBulk(settings) : Infinity;
    // A φ that no grid can follow would be a peak of our own making. One of lower degree needs less damping.

    const strongest = tolerance === undefined || signal.ownSteps !== undefined
      ? 2 * steps
      : Math.max(2 ** 15, 8 * steps);
    this.phi = tame(taylor, allowed);
    for (let terms = taylor.length - 1; this.phi.decay > strongest && terms > Math.max(0, leastDegree); terms--) {
      this.phi = tame(taylor.slice(0, terms), allowed);
    }
    const rates = Array.from(
      taylor.subarray(1, this.phi.coefficients.length),
      (c, q) => (Math.abs(c) * factorial(q + 1) / size) ** (1 / (q + 1)) || 0,
    );
    this.rate = (Math.max(1, ...rates) + this.phi.decay) / T;
  }

  /** The channels of g − φ on N steps, as [channel][node]. */
  remainder(N: number): Float64Array[] {
    const { T, scheme, correction } = this.#settings, data = readChannels(this.#signal, { T, N, scheme }, this.#strict);
    const phi = derivativesOf(this.phi, highestDerivative(scheme), 1 / N);
    scheme.channels.forEach(({ derivative, lag }, j) => {
      subtract(data[j], phi[derivative], lag);
      // At t = 0 the two agree by design. A derivative that "auto" left out of φ is too steep to describe a step.
      if (correction === "auto" || derivative < this.phi.coefficients.length || !Number.isFinite(data[j][0])) {
        data[j][0] = 0;
      }
    });
    return data;
  }
}

/** Takes φ from a channel after its first node. A derivative that does not exist is taken to be φ's. */
function subtract(channel: Float64Array, phi: DampedPolynomial, lag: number): void {
  const N = channel.length - 1;
  for (let n = 1; n <= N; n++) channel[n] = Number.isFinite(channel[n]) ? channel[n] - valueAt(phi, (n - lag) / N) : 0;
}

/** How many times larger than g the terms of φ may get. Rounding errors grow by as much. */
function allowedBulk({ N, scheme: { order, errorConstant }, tolerance }: Settings): number {
  // On a coarse grid the method's own error hides them, and an undamped φ keeps polynomials exact.
  const room = tolerance === undefined ? errorConstant * factorial(order) / N ** order : tolerance / 1000;
  return Math.min(1e4, Math.max(16, room / EPSILON));
}

/** max|g| from a few values: scattered ones, and ones ever closer to 0. */
function roughSize(signal: Signal, { T, N }: Settings): number {
  let size = Math.abs(signal.value(0));
  for (let i = 1; i <= 32; i++) size = Math.max(size, Math.abs(signal.value(T * (i * 0.6180339887 % 1))));
  for (let t = T; t * N > T / 4; t *= 0.618) size = Math.max(size, Math.abs(signal.value(t)));
  return size;
}
