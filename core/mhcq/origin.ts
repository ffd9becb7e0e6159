/** The result at t = 0 on equal steps, from the derivatives of g there. The quadrature itself starts at t₁. */
import { limitOfSingularity, limitOfTerm, type Onset, type Origin, ZERO } from "../call/origin.ts";
import type { Settings } from "../call/settings.ts";
import type { Features, Signal } from "../inputs/signal.ts";
import { EPSILON, largest } from "../numeric/arrays.ts";
import { initialTaylor } from "./correction.ts";

/** A start is rough if this many steps cannot follow it. */
const FINE_STEPS = 4096;
/** A Taylor term counts if it is this many times the gap between two readings of it. */
const SIGNIFICANT = 4;
/** A term that should vanish, as the first of sin(t + π), comes out at up to this share of the next ones, or of g. */
const ROUNDED_TERM = { ofNext: 1e-12, ofSize: 1e-11 };
/** Extrapolating samples to their first time magnifies their roughness about so much. */
const NOISY_TERM = { value: 30, derivative: 300 };

export function originOnEqualSteps(onset: Onset, signal: Signal, settings: Settings): Origin {
  const { order, coefficient, omitted, T } = onset;
  if (order < 0) return ZERO;
  const whole = Math.floor(order);
  const features = signal.features();
  const roughness = features.startHeight(T / (signal.ownSteps ?? FINE_STEPS));
  const { isKnownEverywhere, hasExactDerivatives } = signal.source;
  // An interpolant's derivatives mean nothing at a singularity.
  const degree = isKnownEverywhere && !hasExactDerivatives && roughness > 0 ? 0 : whole + 2;
  const taylor = initialTaylor(signal, settings, degree);
  const twin = signal.twin && order > 0 ? initialTaylor(signal.twin(), settings, degree) : taylor;

  for (let q = omitted; q <= whole && q < taylor.length; q++) {
    const doubt = Math.abs(taylor[q] - (twin[q] ?? taylor[q]));
    const noise = isKnownEverywhere ? roundingOfTerm(taylor, q, features) : noiseOfTerm(roughness, q, features);
    const counts = q === order ? taylor[q] !== 0 : Math.abs(taylor[q]) > SIGNIFICANT * doubt + noise;
    if (counts) return limitOfTerm(onset, q, taylor[q], doubt);
  }
  if (!isKnownEverywhere && order > 0) {
    // Samples cannot tell a smooth start from a power of t, except by how ill a polynomial fits them.
    const gain = Math.abs(coefficient) * (features.steps / T) ** order;
    return { value: 0, error: NOISY_TERM.value * roughness * features.size * gain };
  }
  return taylor.length > Math.ceil(order) ? ZERO : limitOfSingularity(onset, signal.value, taylor.length);
}

function roundingOfTerm(taylor: Float64Array, q: number, { size }: Features): number {
  return Math.min(ROUNDED_TERM.ofNext * largest(taylor.subarray(q + 1, q + 3)), ROUNDED_TERM.ofSize * size);
}

function noiseOfTerm(roughness: number, q: number, { size, steps }: Features): number {
  return size * (EPSILON + roughness * (q === 0 ? NOISY_TERM.value : NOISY_TERM.derivative * steps ** q));
}
