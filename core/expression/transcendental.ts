/** The functions that grow or decay exponentially, each as a sum of exponentials with tame amplitudes. */
import { type Complex, divide, scale } from "../numeric/complex.ts";
import { abs, cosh, exp, sinh } from "../numeric/elementary.ts";
import { erfNearZero, scaledErfc } from "../numeric/erf.ts";
import { gammaNearZero, scaledGamma, STIRLING_START } from "../numeric/gamma.ts";
import { besselI, besselK, type Waves } from "../numeric/modified_bessel.ts";
import { narrow, nearIdentity, type Wide, wide, wideLog, widen } from "../numeric/wide.ts";
import * as E from "./expansion.ts";
import { type ExponentialSum, negated, product, quotient, sum, term } from "./exponential_sum.ts";
import type { ModifiedBessel, Special } from "./program.ts";

export type Transcendental = "exp" | "sinh" | "cosh" | "tanh" | Special | ModifiedBessel;

/** The argument of a function, at the point s. */
export interface Argument {
  readonly value: Wide;
  readonly s: Wide;
  expansion(): E.Expansion;
}

const ONE = term(wide(1));

export function transcendental(name: Transcendental, order: number, argument: Argument): ExponentialSum {
  const { value, s, expansion } = argument;
  const z = narrow(value);
  // Near 0 the exponentials would cancel each other, and there is no growth to keep apart.
  const isSmall = abs(z) <= 1;
  const side = value.re < 0 ? -1 : 1;
  switch (name) {
    case "exp":
      return isSmall ? term(widen(exp(z))) : term(wide(1), expansion());
    case "cosh":
      return isSmall ? term(widen(cosh(z))) : ofWaves({ rising: wide(0.5), falling: wide(0.5) }, 0, argument);
    case "sinh":
      return isSmall
        ? term(nearIdentity(sinh, value))
        : ofWaves({ rising: wide(0.5), falling: wide(-0.5) }, 0, argument);
    case "tanh": {
      if (isSmall) return term(nearIdentity((x) => divide(sinh(x), cosh(x)), value));
      const decay = term(wide(1), E.scaled(expansion(), -2 * side));
      return sum(term(wide(side)), product(term(wide(-2 * side)), quotient(decay, sum(ONE, decay), s), s));
    }
    case "erf":
      return isSmall ? term(widen(erfNearZero(z))) : sum(term(wide(side)), negated(erfcTail(z, side, argument)));
    case "erfc":
      return sum(term(wide(1 - side)), erfcTail(z, side, argument));
    case "gamma":
      return abs(z) < STIRLING_START ? term(widen(gammaNearZero(z))) : stirling(z, argument);
    case "besseli":
    case "scaledBesseli":
      return ofWaves(besselI(order, z), name === "besseli" ? 0 : -1, argument);
    case "besselk":
    case "scaledBesselk":
      return ofWaves(besselK(order, z), name === "besselk" ? 0 : 1, argument);
  }
}

/** The waves times e^(growth·z). */
function ofWaves({ rising, falling }: Waves, growth: number, { expansion }: Argument): ExponentialSum {
  const z = expansion();
  return [...term(rising, E.scaled(z, growth + 1)), ...term(falling, E.scaled(z, growth - 1))];
}

/** erfc z, less its limit on the side of z. */
function erfcTail(z: Complex, side: number, { expansion }: Argument): ExponentialSum {
  const amplitude = scale(scaledErfc(scale(z, side)), side);
  return term(widen(amplitude), E.scaled(E.product(expansion(), expansion()), -1));
}

/** The exponent is z log z − z. */
function stirling(z: Complex, { value, s, expansion }: Argument): ExponentialSum {
  const parts = E.factored(expansion(), value, s);
  const logarithm = parts ? E.logarithm(parts, s) : E.opaque(widen(wideLog(value)));
  return term(widen(scaledGamma(z)), E.sum(E.product(expansion(), logarithm), E.scaled(expansion(), -1)));
}
