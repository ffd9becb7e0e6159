/** Random factors of a transform: each in several spellings, as a function, and by what its inverse needs. */
import { add, type Complex, divide, multiply, scale } from "../../core/numeric/complex.ts";
import { exp, ONE, power } from "../../core/numeric/elementary.ts";

/** Seeded random numbers, from Park and Miller's generator. */
export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = 1 + seed * 2654435761 % 2147483646;
  }

  fraction(): number {
    this.#state = this.#state * 48271 % 2147483647;
    return this.#state / 2147483647;
  }

  /** Between two powers of ten, to three digits as people write them. */
  decades(low: number, high: number): number {
    return Number((10 ** (low + (high - low) * this.fraction())).toPrecision(3));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(items.length * this.fraction())];
  }
}

export interface Factor {
  readonly spellings: readonly string[];
  at(s: Complex): Complex;
}

/** gain · s^zeros / Π (s − pole) */
export interface Rational extends Factor {
  readonly gain: number;
  readonly zeros: number;
  readonly poles: readonly Complex[];
}

/** Σ weight · e^(−delay·s), up to T at least. */
export interface Train extends Factor {
  readonly echoes: readonly (readonly [delay: number, weight: number])[];
}

export const real = (re: number): Complex => ({ re, im: 0 });

export function lag(a: number): Rational {
  return {
    spellings: [`${a}/(s+${a})`, `1/(1+s/${a})`, `(s/${a}+1)^-1`, `1-s/(s+${a})`, `${a}*s/(s^2+${a}*s)`],
    at: (s) => divide(real(a), add(s, real(a))),
    gain: a,
    zeros: 0,
    poles: [real(-a)],
  };
}

export function highPass(a: number): Rational {
  const at = (s: Complex) => divide(s, add(s, real(a)));
  return { spellings: [`s/(s+${a})`, `1/(1+${a}/s)`], at, gain: 1, zeros: 1, poles: [real(-a)] };
}

/** ω²/((s + σ)² + ω²) */
export function resonance(omega: number, sigma: number): Rational {
  const shifted = `(s+${sigma})`;
  return {
    spellings: [
      `${omega}^2/(${shifted}^2+${omega}^2)`,
      `1/(1+(${shifted}/${omega})^2)`,
      `${omega}^2/(s^2+2*${sigma}*s+${sigma}^2+${omega}^2)`,
    ],
    at: (s) => divide(real(omega ** 2), multiply(add(s, { re: sigma, im: omega }), add(s, { re: sigma, im: -omega }))),
    gain: omega ** 2,
    zeros: 0,
    poles: [{ re: -sigma, im: omega }, { re: -sigma, im: -omega }],
  };
}

/** (sT)^(−α) */
export function powerOf(alpha: number, T: number): Factor {
  const spellings = [`(${T}*s)^-${alpha}`, `1/(${T}^${alpha}*s^${alpha})`, `exp(-${alpha}*log(${T}*s))`];
  return { spellings, at: (s) => power(scale(s, T), -alpha) };
}

/** e^(−a√s) */
export function diffusion(a: number): Factor {
  const z = `${a}*sqrt(s)`;
  const spellings = [`exp(-${z})`, `1/exp(${z})`, `cosh(${z})-sinh(${z})`, `exp(-sqrt(${a}^2*s))`];
  return { spellings, at: (s) => exp(scale(power(s, 0.5), -a)) };
}

export function deadTime(d: number): Train {
  const spellings = [`exp(-${d}*s)`, `e^(-s*${d})`, `1/exp(${d}*s)`, `cosh(${d}*s)-sinh(${d}*s)`, `exp(-${d}*s/2)^2`];
  return { spellings, at: (s) => exp(scale(s, -d)), echoes: [[d, 1]] };
}

/** 1/(1 + c·e^(−ds)) */
export function reflections(d: number, c: number, T: number): Train {
  return {
    spellings: [`1/(1+${c}*exp(-${d}*s))`, `exp(${d}*s)/(exp(${d}*s)+${c})`, `1-${c}/(${c}+e^(${d}*s))`],
    at: (s) => divide(ONE, add(ONE, scale(exp(scale(s, -d)), c))),
    echoes: Array.from({ length: Math.ceil(T / d) + 1 }, (_, k) => [k * d, (-c) ** k]),
  };
}
