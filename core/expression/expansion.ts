/**
 * A number written as a sum of powers of s. Large terms that agree then cancel exactly, in their coefficients, where
 * the numbers themselves would leave rounding errors: √(s² + 1) − s, or 0.09s − (0.3√s)².
 */
import { EPSILON } from "../numeric/arrays.ts";
import { add, type Complex, multiply, scale } from "../numeric/complex.ts";
import { abs, arg, expm1, halfTurns, log, log1p, ONE, power } from "../numeric/elementary.ts";
import * as W from "../numeric/wide.ts";
import type { Wide } from "../numeric/wide.ts";

/** coefficient · s^degree · factor. The factor holds whatever has no such form, and is known by its value. */
interface Monomial {
  readonly coefficient: Complex;
  readonly degree: number;
  readonly factor: Wide;
}

/** It holds at one s. */
export type Expansion = readonly Monomial[];

/** Constants this close, relatively, were meant to be equal: 0.1 + 0.2 and 0.3. */
export const AGREEMENT = 4 * EPSILON;

const MOST_TERMS = 16;
const UNIT = W.wide(1);

export function monomial(coefficient: Complex, degree = 0, factor = UNIT): Expansion {
  return W.isZero(coefficient) || W.isZero(factor) ? [] : [{ coefficient, degree, factor }];
}

/** A number of which only the value is known. */
export function opaque(value: Wide): Expansion {
  return monomial(ONE, 0, value);
}

export function valueOf(a: Expansion, s: Wide): Wide {
  let sum = W.wide(0);
  for (const term of a) sum = W.wideSum(sum, valueOfTerm(term, s));
  return sum;
}

/** log₂ of the largest term, which sets the rounding error of the value. */
export function bitsOfTerms(a: Expansion, s: Wide): number {
  return Math.max(...a.map((term) => W.bitsOf(valueOfTerm(term, s))));
}

function valueOfTerm({ coefficient, degree, factor }: Monomial, s: Wide): Wide {
  const multiple = W.wideProduct(W.widen(coefficient), factor);
  return degree === 0 ? multiple : W.wideProduct(multiple, degree === 1 ? s : W.widePower(s, degree));
}

export function scaled(a: Expansion, by: number): Expansion {
  if (by === 1) return a;
  return by === 0
    ? []
    : a.map(({ coefficient, degree, factor }) => ({ coefficient: scale(coefficient, by), degree, factor }));
}

export function sum(a: Expansion, b: Expansion): Expansion {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const terms = a.slice();
  for (const term of b) include(terms, term);
  return terms;
}

export function product(a: Expansion, b: Expansion): Expansion {
  const terms: Monomial[] = [];
  for (const x of a) {
    for (const y of b) {
      const coefficient = multiply(x.coefficient, y.coefficient);
      include(terms, { coefficient, degree: x.degree + y.degree, factor: W.wideProduct(x.factor, y.factor) });
    }
  }
  return terms;
}

export function areEqual(a: Expansion, b: Expansion): boolean {
  return a.length === b.length && (a.length === 0 || sum(a, scaled(b, -1)).length === 0);
}

function include(terms: Monomial[], term: Monomial): void {
  const place = terms.findIndex((other) => areAlike(other, term));
  if (place < 0) return void terms.push(term);
  const coefficient = add(terms[place].coefficient, term.coefficient);
  if (abs(coefficient) <= AGREEMENT * abs(term.coefficient)) terms.splice(place, 1);
  else terms[place] = { coefficient, degree: term.degree, factor: term.factor };
}

function areAlike(a: Monomial, b: Monomial): boolean {
  const haveOneFactor = a.factor.re === b.factor.re && a.factor.im === b.factor.im && a.factor.shift === b.factor.shift;
  return haveOneFactor && Math.abs(a.degree - b.degree) <= AGREEMENT * Math.abs(a.degree);
}

/** A number as lead · e^correction, where the lead is its largest term. */
export interface Factored {
  readonly lead: Monomial;
  readonly correction: Wide;
  /** The principal argument of the number exceeds the sum of those of its parts by this many whole turns. */
  readonly turns: number;
}

/** Nothing unless one term outweighs the others. `value` is that of `a`, and decides on which side of a cut it lies. */
export function factored(a: Expansion, value: Wide, s: Wide): Factored | undefined {
  if (a.length === 0) return undefined;
  let lead = a[0];
  let correction = W.wide(0);
  if (a.length > 1) {
    const bits = a.map((term) => W.bitsOf(valueOfTerm(term, s)));
    lead = a[bits.indexOf(Math.max(...bits))] ?? lead;
    const ratio = W.wideQuotient(valueOf(a.filter((term) => term !== lead), s), valueOfTerm(lead, s));
    if (!(W.bitsOf(ratio) < -1)) return undefined;
    correction = W.nearIdentity(log1p, ratio);
  }
  const angle = arg(lead.coefficient) + lead.degree * arg(s) + arg(lead.factor);
  return { lead, correction, turns: Math.round((arg(value) - angle) / (2 * Math.PI)) };
}

export function raised({ lead, correction, turns }: Factored, p: number): Expansion {
  const coefficient = multiply(power(lead.coefficient, p), halfTurns(2 * turns * p));
  const main = monomial(coefficient, lead.degree * p, lead.factor === UNIT ? UNIT : W.widePower(lead.factor, p));
  return W.isZero(correction) ? main : product(main, exponentialNearOne(W.wideScale(correction, p)));
}

/** e^x for a small x, with the 1 kept apart. */
export function exponentialNearOne(x: Wide): Expansion {
  return sum(monomial(ONE), opaque(W.nearIdentity(expm1, x)));
}

export function logarithm({ lead, correction, turns }: Factored, s: Wide): Expansion {
  return [
    monomial(add(log(lead.coefficient), { re: 0, im: 2 * Math.PI * turns })),
    monomial({ re: lead.degree, im: 0 }, 0, W.widen(W.wideLog(s))),
    opaque(W.widen(W.wideLog(lead.factor))),
    opaque(correction),
  ].reduce(sum);
}

/** Whether its coefficients are well inside the range of doubles, and few enough to be worth keeping apart. */
export function isManageable(a: Expansion): boolean {
  return a.length <= MOST_TERMS && a.every(({ coefficient }) => isOrdinary(abs(coefficient)));
}

function isOrdinary(size: number): boolean {
  return size > 1e-150 && size < 1e150;
}
