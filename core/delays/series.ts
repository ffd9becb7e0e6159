/** Arithmetic on series Σ amplitude(s) · e^(−delay·s), whose amplitudes hold no delay. */
import { EPSILON } from "../numeric/arrays.ts";
import * as A from "./algebra.ts";
import type { Algebra, Sum } from "./algebra.ts";

export interface Term {
  readonly delay: number;
  readonly amplitude: Sum;
}

export interface Series {
  /** By increasing delay. */
  readonly terms: readonly Term[];
  /** Terms with a longer delay may be missing. It is Infinity for a finite series. */
  readonly horizon: number;
  /** Set if terms before the horizon were left out, because they are negligible at high frequencies. */
  readonly isPruned: boolean;
}

/** Thrown when a formula has no series, or too long a one. */
export class NoSeries extends Error {}

/** More echoes than this take too long to add up. */
export const MOST_TERMS = 2 ** 13;
/** A product of series may take this many products of terms. */
const MOST_PRODUCTS = 2 ** 17;
/** Delays this close, relative to the largest in their series, are one delay reached by two sums. */
const SAME_DELAY = 8 * EPSILON;

export function single(amplitude: Sum, delay = 0): Series {
  return { terms: amplitude.length === 0 ? [] : [{ delay, amplitude }], horizon: Infinity, isPruned: false };
}

/** No term comes before this delay. */
export function leadOf({ terms, horizon }: Series): number {
  return terms[0]?.delay ?? horizon;
}

export function areSameDelay(a: number, b: number): boolean {
  return Math.abs(a - b) <= SAME_DELAY * Math.abs(a);
}

export function tooLong(): NoSeries {
  return new NoSeries("it has too many echoes before T to follow each");
}

/** The series of these terms, in any order and with repeated delays. */
export function collected(given: readonly Term[], horizon: number, isPruned: boolean): Series {
  const groups: Term[][] = [];
  for (const term of given.filter(({ delay }) => delay <= horizon).sort((a, b) => a.delay - b.delay)) {
    const last = groups.at(-1);
    if (last && areSameDelay(last[0].delay, term.delay)) last.push(term);
    else groups.push([term]);
  }
  if (groups.length > MOST_TERMS) throw tooLong();
  const terms = groups.map((group) => ({
    delay: group[0].delay,
    amplitude: A.sum(...group.map(({ amplitude }) => amplitude)),
  }));
  return { terms: terms.filter(({ amplitude }) => !A.vanishes(amplitude)), horizon, isPruned };
}

export function sumOfSeries(parts: readonly Series[]): Series {
  const horizon = Math.min(...parts.map((part) => part.horizon));
  return collected(parts.flatMap(({ terms }) => terms), horizon, parts.some(({ isPruned }) => isPruned));
}

export function productOfSeries(algebra: Algebra, a: Series, b: Series): Series {
  const horizon = Math.min(a.horizon + leadOf(b), b.horizon + leadOf(a));
  const terms: Term[] = [];
  for (const x of a.terms) {
    for (const y of b.terms) {
      const delay = A.exactSum(x.delay, y.delay);
      if (delay > horizon) break;
      if (terms.push({ delay, amplitude: algebra.product(x.amplitude, y.amplitude) }) > MOST_PRODUCTS) throw tooLong();
    }
  }
  return collected(terms, horizon, a.isPruned || b.isPruned);
}

/** The series as a formula again. */
export function formulaOf(terms: readonly Term[]): Sum {
  return terms.flatMap(({ delay, amplitude }) => A.delayed(amplitude, delay));
}
