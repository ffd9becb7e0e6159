/**
 * Powers, exponentials and logarithms of a series. Multiplying each term by its delay is a derivation, as d/dx is for a
 * power series, so the recurrences are the same: y₀ = 1, and y_d = Σₑ weight(e, d) · uₑ · y_(d−e) over the delays e of u.
 */
import { compileComplex } from "../expression/complex.ts";
import { complexArray, modulus } from "../numeric/complex.ts";
import * as A from "./algebra.ts";
import type { Algebra, Sum } from "./algebra.ts";
import { programOf } from "./emit.ts";
import { areSameDelay, MOST_TERMS, type Series, type Term, tooLong } from "./series.ts";

export type Weight = (e: number, d: number) => number;

/** (1 + u)^p */
export function powerWeight(p: number): Weight {
  return (e, d) => p === -1 ? -1 : A.exactSum((p + 1) * e / d, -1);
}

/** e^u */
export const exponentialWeight: Weight = (e, d) => e / d;

/** A series up to this long is kept whole. */
const SHORT = 24;
/** The recurrence may take this many products of terms. */
const MOST_PRODUCTS = 2 ** 16;
/** A frequency is high once a delay turns it by this phase. Below it, the pruned terms can be inverted together. */
const HIGH_PHASE = 128;
/** A term's size at high frequencies is sought over this many octaves. */
const OCTAVES = 48;
/** A term this much smaller than the first is negligible. */
const NEGLIGIBLE = 1e-16;

interface Entry extends Term {
  /** What rounding took from the delay. Without it, the error of the k-th delay would grow like k. */
  readonly slip: number;
  /** A bound on the amplitude at high frequencies. */
  readonly size: number;
}

/** y up to the delay `span`. Every delay of u is positive. */
export function solveRecurrence(algebra: Algebra, u: Series, weight: Weight, span: number): Series {
  const horizon = Math.min(u.horizon, span);
  const steps = u.terms.filter(({ delay }) => delay <= horizon);
  if (u.terms.length === 0) return { ...u, terms: [{ delay: 0, amplitude: A.ONE }] };
  const unweighed = steps.map((term) => ({ ...term, slip: 0, size: Infinity }));
  const short = run(algebra, unweighed, weight, horizon, SHORT);
  if (short) return { terms: short.terms, horizon, isPruned: u.isPruned };

  const pace = steps[u.horizon === Infinity ? steps.length - 1 : 0].delay;
  const weighed = unweighed.map((step) => ({ ...step, size: sizeAbove(step.amplitude, HIGH_PHASE / pace, 1 / pace) }));
  const long = run(algebra, weighed, weight, horizon, MOST_TERMS);
  if (!long) throw tooLong();
  return { terms: long.terms, horizon, isPruned: u.isPruned || long.isPruned };
}

/** Nothing if y has more than `most` terms. */
function run(
  algebra: Algebra,
  steps: readonly Entry[],
  weight: Weight,
  horizon: number,
  most: number,
): Omit<Series, "horizon"> | undefined {
  const terms: Entry[] = [{ delay: 0, slip: 0, amplitude: A.ONE, size: 1 }];
  /** For each step, the first term of y that has not taken it yet. */
  const waiting = steps.map(() => 0);
  let isPruned = false;
  for (let products = 0; terms.length <= most && products <= MOST_PRODUCTS;) {
    const arrivals = steps.map((step, j) => arrival(terms[waiting[j]], step));
    const { delay, slip } = arrivals.reduce((a, b) => b.delay < a.delay ? b : a, NEVER);
    if (delay > horizon) return { terms, isPruned };

    const parts: Sum[] = [];
    let size = 0;
    steps.forEach((step, j) => {
      if (!areSameDelay(delay, arrivals[j].delay)) return;
      const source = terms[waiting[j]++];
      const factor = weight(step.delay, delay);
      parts.push(A.scaled(algebra.product(step.amplitude, source.amplitude), factor));
      // A first echo always stays: it shows where the later ones ring.
      size += source.delay === 0 ? Math.max(NEGLIGIBLE, step.size) : Math.abs(factor) * step.size * source.size;
    });
    products += parts.length;
    const amplitude = A.sum(...parts);
    if (A.vanishes(amplitude)) continue;
    if (size < NEGLIGIBLE) isPruned = true;
    else terms.push({ delay, slip, amplitude, size });
  }
  return undefined;
}

const NEVER = { delay: Infinity, slip: 0 };

function arrival(source: Entry | undefined, step: Term): Pick<Entry, "delay" | "slip"> {
  if (!source) return NEVER;
  const added = step.delay + source.slip;
  const delay = source.delay + added;
  return { delay, slip: step.delay - (delay - source.delay) + source.slip };
}

/** The largest value over the octaves from the frequency `lowest` up, on Re s = line. */
function sizeAbove(amplitude: Sum, lowest: number, line: number): number {
  const s = complexArray(OCTAVES);
  const values = complexArray(OCTAVES);
  s.re.fill(line);
  s.im.forEach((_, i) => s.im[i] = lowest * 2 ** i);
  compileComplex(programOf(amplitude))(s, 0, values, OCTAVES);
  return values.re.reduce((size, re, i) => Math.max(size, modulus(re, values.im[i])), 0);
}
