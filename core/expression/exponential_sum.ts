/**
 * A number written as Σ amplitude · e^exponent, with each exponent an expansion in s. No exponential is taken until
 * the end, so those of a product or a ratio cancel exactly, however large they are.
 */
import { type Complex, scale } from "../numeric/complex.ts";
import { halfTurns } from "../numeric/elementary.ts";
import * as W from "../numeric/wide.ts";
import type { Wide } from "../numeric/wide.ts";
import * as E from "./expansion.ts";
import type { Expansion } from "./expansion.ts";

interface Exponential {
  readonly amplitude: Wide;
  readonly exponent: Expansion;
}

export type ExponentialSum = readonly Exponential[];

/** Longer sums are added up before they are multiplied out. */
const MOST_TERMS = 4;
const UNIT = W.wide(1);

/** amplitude · e^exponent */
export function term(amplitude: Wide, exponent: Expansion = []): ExponentialSum {
  return W.isZero(amplitude) ? [] : [{ amplitude, exponent }];
}

export function isAlgebraic(a: ExponentialSum): boolean {
  return a.every(({ exponent }) => exponent.length === 0);
}

export function valueOf(a: ExponentialSum, s: Wide): Wide {
  const { amplitude, exponent } = collapsed(a, s);
  return exponent.length === 0 ? amplitude : W.wideProduct(amplitude, W.wideExp(numberOf(exponent, s)));
}

export function negated(a: ExponentialSum): ExponentialSum {
  return a.map(({ amplitude, exponent }) => ({ amplitude: W.wideScale(amplitude, -1), exponent }));
}

export function sum(a: ExponentialSum, b: ExponentialSum): ExponentialSum {
  const terms = a.slice();
  for (const added of b) include(terms, added);
  return terms;
}

export function product(a: ExponentialSum, b: ExponentialSum, s: Wide): ExponentialSum {
  const terms: Exponential[] = [];
  for (const x of shortened(a, s)) {
    for (const y of shortened(b, s)) {
      include(terms, { amplitude: W.wideProduct(x.amplitude, y.amplitude), exponent: E.sum(x.exponent, y.exponent) });
    }
  }
  return terms;
}

export function quotient(a: ExponentialSum, b: ExponentialSum, s: Wide): ExponentialSum {
  const divisor = collapsed(b, s);
  if (W.isZero(divisor.amplitude)) return term(W.wide(a.length === 0 ? NaN : Infinity));
  return a.map((dividend) => ratio(dividend, divisor));
}

export function power(a: ExponentialSum, p: number, s: Wide): ExponentialSum {
  if (p === 2) return product(a, a, s);
  const { amplitude, exponent } = collapsed(a, s);
  const raised = W.widePower(amplitude, p);
  if (exponent.length === 0 || Number.isInteger(p)) return term(raised, E.scaled(exponent, p));
  const turns = turnsIn(W.wideLog(amplitude).im + numberOf(exponent, s).im);
  return term(W.wideProduct(raised, W.widen(halfTurns(-2 * turns * p))), E.scaled(exponent, p));
}

export function logarithm(a: ExponentialSum, s: Wide): Wide {
  const { amplitude, exponent } = collapsed(a, s);
  const unwound = W.wideSum(W.widen(W.wideLog(amplitude)), E.valueOf(exponent, s));
  return W.wideSum(unwound, W.widen(scale({ re: 0, im: -2 * Math.PI }, turnsIn(W.narrow(unwound).im))));
}

/** How many whole turns take an angle into (−π, π]. */
function turnsIn(angle: number): number {
  return Math.ceil(angle / (2 * Math.PI) - 0.5);
}

function numberOf(exponent: Expansion, s: Wide): Complex {
  return W.narrow(E.valueOf(exponent, s));
}

function ratio(a: Exponential, b: Exponential): Exponential {
  return { amplitude: W.wideQuotient(a.amplitude, b.amplitude), exponent: E.sum(a.exponent, E.scaled(b.exponent, -1)) };
}

function include(terms: Exponential[], { amplitude, exponent }: Exponential): void {
  const place = terms.findIndex((other) => E.areEqual(other.exponent, exponent));
  if (place < 0) return void terms.push({ amplitude, exponent });
  const total = W.wideSum(terms[place].amplitude, amplitude);
  // What rounding leaves of a large exponential would drown the small ones, as in cosh z − sinh z.
  const isRounding = exponent.length > 0 && W.bitsOf(total) <= W.bitsOf(amplitude) + Math.log2(E.AGREEMENT);
  if (isRounding || W.isZero(total)) terms.splice(place, 1);
  else terms[place] = { amplitude: total, exponent };
}

function shortened(a: ExponentialSum, s: Wide): ExponentialSum {
  return a.length > MOST_TERMS ? [collapsed(a, s)] : a;
}

/** The sum as one term, with the exponent of its largest. */
function collapsed(a: ExponentialSum, s: Wide): Exponential {
  if (a.length === 0) return { amplitude: W.wide(0), exponent: [] };
  return a.reduce((total, next) => {
    if (W.isZero(total.amplitude)) return next;
    const share = valueOf([ratio(next, total)], s);
    const [larger, rest] = W.bitsOf(share) > 0 ? [next, W.wideQuotient(UNIT, share)] : [total, share];
    return { amplitude: W.wideProduct(larger.amplitude, W.wideSum(UNIT, rest)), exponent: larger.exponent };
  });
}
