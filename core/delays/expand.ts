/** Expands a formula in its delays, as far as they matter up to a time. */
import * as A from "./algebra.ts";
import type { Algebra, Atom, Factor, Product, Sum } from "./algebra.ts";
import { exponentialWeight, powerWeight, solveRecurrence } from "./recurrence.ts";
import type { Separated } from "./separate.ts";
import { collected, leadOf, NoSeries, productOfSeries, type Series, single, sumOfSeries } from "./series.ts";

/** Leading terms that cancel shorten the horizon. The expansion is repeated with a longer span, this often at most. */
const MOST_ATTEMPTS = 4;

/** @throws {NoSeries} */
export function expandInDelays({ algebra, formula }: Separated, T: number): Series {
  for (let span = T, attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const series = new Expander(algebra, span).expand(formula);
    if (series.horizon >= T) return series;
    span += 2 * (T - series.horizon);
  }
  throw new NoSeries("its delayed terms cancel each other");
}

class Expander {
  readonly #algebra: Algebra;
  /** An infinite series is followed this far beyond its first term. */
  readonly #span: number;
  /** Of the atoms that hold a delay. */
  readonly #series = new Map<Atom, Series>();

  constructor(algebra: Algebra, span: number) {
    this.#algebra = algebra;
    this.#span = span;
  }

  expand(formula: Sum): Series {
    for (const atom of A.atomsIn(formula)) if (atom.holdsDelay) this.#series.set(atom, this.#ofAtom(atom));
    return this.#ofSum(formula);
  }

  #ofSum(a: Sum): Series {
    return sumOfSeries(a.map((term) => this.#ofProduct(term)));
  }

  #ofProduct({ scale, delay, factors }: Product): Series {
    const isDelayed = ([atom]: Factor): boolean => atom.holdsDelay;
    const prompt = single([{ scale, delay: 0, factors: factors.filter((factor) => !isDelayed(factor)) }], delay);
    const powers = factors.filter(isDelayed).map(([atom, power]) => this.#power(this.#series.get(atom)!, power));
    return powers.reduce((a, b) => this.#product(a, b), prompt);
  }

  #ofAtom({ type, inner }: Atom): Series {
    const argument = this.#ofSum(inner);
    if (typeof type === "string") return argument;
    if (type.op === "power") return this.#power(argument, type.exponent);
    if (type.op === "exp") return this.#exponential(argument);
    if (type.op === "log") return this.#logarithm(argument);
    throw new NoSeries(`it has a delay inside ${type.op}`);
  }

  #product(a: Series, b: Series): Series {
    return productOfSeries(this.#algebra, a, b);
  }

  #power(a: Series, p: number): Series {
    if (p === 1) return a;
    if (Number.isInteger(p) && p > 1) {
      const root = this.#power(a, Math.floor(p / 2));
      const square = this.#product(root, root);
      return p % 2 === 0 ? square : this.#product(square, a);
    }
    const { first, ratios } = this.#factored(a, Number.isInteger(p));
    const lead = single(this.#algebra.power(first, p), p * leadOf(a) || 0);
    return this.#product(lead, solveRecurrence(this.#algebra, ratios, powerWeight(p), this.#span));
  }

  #exponential(a: Series): Series {
    if (leadOf(a) < 0) throw new NoSeries("it has an advance inside exp");
    const first = leadOf(a) === 0 ? a.terms[0].amplitude : [];
    const rest = { ...a, terms: a.terms.filter(({ delay }) => delay > 0) };
    const lead = single(first.length === 0 ? A.ONE : this.#algebra.call({ op: "exp", a: 0 }, first));
    return this.#product(lead, solveRecurrence(this.#algebra, rest, exponentialWeight, this.#span));
  }

  /** With the derivation D that multiplies a term by its delay, D log(1 + u) = Du/(1 + u). */
  #logarithm(a: Series): Series {
    const { first, ratios } = this.#factored(a, false);
    const derived = (series: Series, times: 1 | -1): Series => ({
      ...series,
      terms: series.terms.map(({ delay, amplitude }) => ({ delay, amplitude: A.scaled(amplitude, delay ** times) })),
    });
    const reciprocal = solveRecurrence(this.#algebra, ratios, powerWeight(-1), this.#span);
    const lead = single(A.numberOf(first) === 1 ? [] : this.#algebra.call({ op: "log", a: 0 }, first));
    return sumOfSeries([lead, derived(this.#product(derived(ratios, 1), reciprocal), -1)]);
  }

  /** a = first · e^(−lead·s) · (1 + ratios). A principal value cannot follow the phase of a lead. */
  #factored(a: Series, mayLead: boolean): { first: Sum; ratios: Series } {
    const algebra = this.#algebra;
    if (a.terms.length === 0) throw new NoSeries("it divides by 0");
    const [{ delay: lead, amplitude: first }, ...later] = a.terms;
    if (lead !== 0 && !mayLead) throw new NoSeries("it has a delay under a root or a logarithm");
    const reciprocal = algebra.power(first, -1);
    const terms = later.map(({ delay, amplitude }) => ({
      delay: delay - lead,
      // Grouped with its scale, whose powers alone could overflow.
      amplitude: algebra.group(algebra.product(amplitude, reciprocal)),
    }));
    return { first, ratios: collected(terms, a.horizon - lead, a.isPruned) };
  }
}
