/**
 * Formulas in s as sums of products, in which like terms cancel exactly and a delay is a factor of its own. Whatever is
 * not multiplied out becomes an atom, and equal atoms are one object.
 */
import { AGREEMENT } from "../expression/expansion.ts";
import type { Instruction } from "../expression/program.ts";
import { EPSILON, GOLDEN_RATIO } from "../numeric/arrays.ts";

/** An instruction with one operand. Its own `a` means nothing here. */
export type Unary = Exclude<Extract<Instruction, { a: number }>, { b: number }>;

export interface Atom {
  /** An atom is made after those that it holds. */
  readonly id: number;
  readonly type: "s" | "i" | "group" | Unary;
  /** The content of a group, or the argument of a function. */
  readonly inner: Sum;
  readonly holdsDelay: boolean;
  /** Stand-ins for its value, one for each of SCALES. They show sums that cancel only once they are multiplied out. */
  readonly marks: readonly number[];
}

/** Only s is raised to powers that are not whole. */
export type Factor = readonly [atom: Atom, power: number];

/** scale · e^(−delay·s) · Π atom^power, with the atoms in the order of their ids. */
export interface Product {
  readonly scale: number;
  readonly delay: number;
  readonly factors: readonly Factor[];
}

export type Sum = readonly Product[];

/** Values of s, far enough apart for each term of a sum to stand out at one of them. */
const SCALES = [1.37e-12, 1.37e-6, 1.37, 1.37e6, 1.37e12, 1.37e18];
/** What rounding leaves of a sum of marks that is 0, relative to its terms. */
const MARK_ROUNDING = 64 * EPSILON;

export const ONE: Sum = constant(1);

export function constant(scale: number): Sum {
  return scale === 0 ? [] : [{ scale, delay: 0, factors: [] }];
}

/** The value of a sum that is a number. */
export function numberOf(a: Sum): number | undefined {
  if (a.length === 0) return 0;
  return a.length === 1 && a[0].delay === 0 && a[0].factors.length === 0 ? a[0].scale : undefined;
}

/** p, if the product is a multiple of s^p. */
export function degreeOf({ delay, factors }: Product): number | undefined {
  if (delay !== 0 || factors.some(([atom]) => atom.type !== "s")) return undefined;
  return factors[0]?.[1] ?? 0;
}

export function holdsDelay({ delay, factors }: Product): boolean {
  return delay !== 0 || factors.some(([atom]) => atom.holdsDelay);
}

/** a + b, and 0 if they were meant to cancel. */
export function exactSum(a: number, b: number): number {
  return Math.abs(a + b) <= AGREEMENT * Math.abs(a) ? 0 : a + b;
}

export function scaled(a: Sum, by: number): Sum {
  return a.map((term) => ({ ...term, scale: term.scale * by })).filter(({ scale }) => scale !== 0);
}

export function delayed(a: Sum, by: number): Sum {
  return a.map((term) => ({ ...term, delay: exactSum(term.delay, by) }));
}

export function sum(...parts: Sum[]): Sum {
  const terms: Product[] = [];
  for (const term of parts.flat()) {
    const place = terms.findIndex((other) => areAlike(other, term));
    if (place < 0) terms.push(term);
    else terms[place] = { ...term, scale: exactSum(terms[place].scale, term.scale) };
  }
  return terms.filter(({ scale }) => scale !== 0);
}

function areAlike(a: Product, b: Product): boolean {
  if (a.factors.length !== b.factors.length || exactSum(a.delay, -b.delay) !== 0) return false;
  return a.factors.every(([atom, power], i) => atom === b.factors[i][0] && power === b.factors[i][1]);
}

/** Equal for sums that are written alike. */
export function keyOf(a: Sum): string {
  const keyOfFactor = ([{ id }, power]: Factor): string => `${id}^${power}`;
  return a.map(({ scale, delay, factors }) => `${scale}@${delay}*${factors.map(keyOfFactor)}`).sort().join("+");
}

/** Whether a sum without delays is 0 for every s. */
export function vanishes(a: Sum): boolean {
  if (a.length < 2) return a.length === 0;
  const shares = SCALES.map((_, i) => {
    const size = a.reduce((total, term) => total + Math.abs(markOf([term], i)), 0);
    return Math.abs(markOf(a, i)) / size;
  }).filter(Number.isFinite);
  return shares.length > 0 && shares.every((share) => share <= MARK_ROUNDING);
}

function markOf(a: Sum, i: number): number {
  const markOfTerm = ({ scale, factors }: Product): number =>
    factors.reduce((mark, [atom, power]) => mark * atom.marks[i] ** power, scale);
  return a.reduce((total, term) => total + markOfTerm(term), 0);
}

function productOf(a: Product, b: Product): Product {
  const powers = new Map(a.factors);
  for (const [atom, power] of b.factors) powers.set(atom, exactSum(powers.get(atom) ?? 0, power));
  const factors = [...powers].filter(([, power]) => power !== 0).sort(([x], [y]) => x.id - y.id);
  return { scale: a.scale * b.scale, delay: exactSum(a.delay, b.delay), factors };
}

/** The operations that make atoms. Sums from different algebras must not meet. */
export class Algebra {
  readonly #atoms = new Map<string, Atom>();
  readonly s: Sum = this.#atom("s", []);
  readonly i: Sum = this.#atom("i", []);

  /** As one factor, whose scale stays inside it. */
  group(a: Sum): Sum {
    return numberOf(a) === undefined ? this.#atom("group", a) : a;
  }

  product(a: Sum, b: Sum): Sum {
    if (numberOf(a) !== undefined) return scaled(b, numberOf(a)!);
    if (numberOf(b) !== undefined) return scaled(a, numberOf(b)!);
    return this.#opened(productOf(this.#asProduct(a), this.#asProduct(b)));
  }

  /** The principal value. */
  power(a: Sum, p: number): Sum {
    const base = this.#asProduct(a);
    const isExact = Number.isInteger(p) || base.scale > 0 && [0, 1].includes(degreeOf(base)!);
    if (!isExact) return this.call({ op: "power", a: 0, exponent: p }, a);
    if (p === 0) return ONE;
    const factors = base.factors.map(([atom, power]): Factor => [atom, power * p]);
    return this.#opened({ scale: base.scale ** p, delay: base.delay * p, factors });
  }

  call(instruction: Unary, argument: Sum): Sum {
    return this.#atom({ ...instruction, a: 0 }, argument);
  }

  #asProduct(a: Sum): Product {
    return a.length === 1 ? a[0] : this.#atom("group", a)[0];
  }

  /** A lone group of several terms is opened, so that they can cancel against others. */
  #opened(term: Product): Sum {
    const [atom, power] = term.factors.length === 1 ? term.factors[0] : [];
    const isLoneGroup = atom?.type === "group" && power === 1 && atom.inner.length > 1;
    return isLoneGroup ? delayed(scaled(atom.inner, term.scale), term.delay) : [term];
  }

  #atom(type: Atom["type"], inner: Sum): Sum {
    const key = JSON.stringify(type) + keyOf(inner);
    let atom = this.#atoms.get(key);
    if (!atom) {
      const id = this.#atoms.size;
      const arbitrary = (i: number): number => 1 + Math.sqrt((id * SCALES.length + i) * GOLDEN_RATIO) % 1;
      const marks = SCALES.map((s, i) => type === "s" ? s : type === "group" ? markOf(inner, i) : arbitrary(i));
      atom = { id, type, inner, holdsDelay: inner.some(holdsDelay), marks };
      this.#atoms.set(key, atom);
    }
    return [{ scale: 1, delay: 0, factors: [[atom, 1]] }];
  }
}

/** The atoms that a sum holds at any depth, each after those inside it. */
export function atomsIn(a: Sum): Atom[] {
  const outermost = (terms: Sum): Atom[] => terms.flatMap(({ factors }) => factors.map(([atom]) => atom));
  // A Set's loop also visits what is added on the way.
  const atoms = new Set(outermost(a));
  for (const { inner } of atoms) outermost(inner).forEach((atom) => atoms.add(atom));
  return [...atoms].sort((x, y) => x.id - y.id);
}
