/**
 * A formula near x = 0 as a sum of real powers of x. Terms that cancel there, as in (1 − cos x)/x², then do so in their
 * coefficients, and take no digits with them.
 */
import { EPSILON } from "../numeric/arrays.ts";
import { compileTaylor } from "./taylor.ts";
import type { Node, Tree } from "./tree.ts";

export interface Term {
  readonly power: number;
  readonly coefficient: number;
}

export interface Germ {
  /** By increasing power. */
  readonly terms: readonly Term[];
  /** No term below this power is missing. */
  readonly known: number;
  /** Up to this x, what is missing is no more than the rounding of the formula itself. */
  readonly reach: number;
}

export interface WholeGerm extends Germ {
  /** Whether a sum in the formula loses its first term. */
  readonly cancels: boolean;
}

const MOST_TERMS = 24;
/** Powers this close are the same, as are 0.1 + 0.2 and 0.3. */
const SAME_POWER = 1e-12;
/** A sum below this many roundings of its parts was meant to be 0. */
const ROUNDINGS = 16;
/** An argument may move this far. Further on, a function whose series has underflowed may wake up. */
const FURTHEST_ARGUMENT = 2;
const SWITCHES: readonly string[] = ["abs", "sign", "floor"];

/** In x = t/unit. Nothing if the formula has a logarithm, a switch or an essential singularity there. */
export function germOf(tree: Tree, unit: number): WholeGerm | undefined {
  const germs: Germ[] = [];
  for (const node of tree) {
    const germ = germOfNode(node, tree, germs, unit);
    if (!germ?.terms.every(({ coefficient }) => Number.isFinite(coefficient))) return undefined;
    germs.push(germ);
  }
  const cancelsAt = (node: Node, place: number): boolean =>
    node.type === "operator" && "+-".includes(node.operator) &&
    lowestPower(germs[place]) > Math.min(lowestPower(germs[node.left]), lowestPower(germs[node.right]));
  return { ...germs[germs.length - 1], cancels: tree.some(cancelsAt) };
}

function germOfNode(node: Node, tree: Tree, germs: readonly Germ[], unit: number): Germ | undefined {
  if (node.type === "number") return monomial(node.value, 0);
  if (node.type === "variable") return monomial(unit, 1);
  if (node.type !== "operator") return applied(node, germs[node.argument]);
  const [a, b, right] = [germs[node.left], germs[node.right], tree[node.right]];
  switch (node.operator) {
    case "+":
      return sum(a, b);
    case "-":
      return sum(a, product(b, monomial(-1, 0)));
    case "*":
      return product(a, b);
    case "/":
      return maybe(raised(b, -1), (inverse) => product(a, inverse));
    case "^":
      if (right.type === "number") return raised(a, right.value);
      return maybe(called("log", a), (logarithm) => called("exp", product(logarithm, b)));
  }
}

function maybe(germ: Germ | undefined, next: (germ: Germ) => Germ | undefined): Germ | undefined {
  return germ && next(germ);
}

function monomial(coefficient: number, power: number): Germ {
  return { terms: coefficient === 0 ? [] : [{ power, coefficient }], known: Infinity, reach: Infinity };
}

function lowestPower({ terms, known }: Germ): number {
  return terms[0]?.power ?? known;
}

function sum(a: Germ, b: Germ): Germ {
  return collected([...a.terms, ...b.terms], Math.min(a.known, b.known), Math.min(a.reach, b.reach));
}

function product(a: Germ, b: Germ): Germ {
  const terms = a.terms.flatMap((x) =>
    b.terms.map((y) => ({ power: x.power + y.power, coefficient: x.coefficient * y.coefficient }))
  );
  return collected(terms, Math.min(a.known + lowestPower(b), b.known + lowestPower(a)), Math.min(a.reach, b.reach));
}

/** Adds up equal powers, and trades the terms that do not fit for a shorter reach. */
function collected(loose: Term[], known: number, reach: number): Germ {
  const merged: { power: number; coefficient: number; bulk: number }[] = [];
  for (const { power, coefficient } of loose.sort((a, b) => a.power - b.power)) {
    if (!(power - merged[merged.length - 1]?.power <= SAME_POWER)) {
      const isWhole = Math.abs(power - Math.round(power)) <= SAME_POWER;
      merged.push({ power: isWhole ? Math.round(power) : power, coefficient: 0, bulk: 0 });
    }
    merged[merged.length - 1].coefficient += coefficient;
    merged[merged.length - 1].bulk += Math.abs(coefficient);
  }
  const all = merged.filter(({ coefficient, bulk }) => !(Math.abs(coefficient) <= ROUNDINGS * EPSILON * bulk));
  const terms = all.filter(({ power }) => power < known - SAME_POWER).slice(0, MOST_TERMS);
  const [first] = merged;
  for (const { power, coefficient } of all.slice(terms.length)) {
    reach = Math.min(reach, (EPSILON * first.bulk / Math.abs(coefficient)) ** (1 / (power - first.power)));
  }
  return { terms, known: Math.min(known, all[terms.length]?.power ?? Infinity), reach };
}

/** (c·xᵉ·(1 + u))ᵖ */
function raised(a: Germ, p: number): Germ | undefined {
  if (a.terms.length === 0) return undefined;
  const { power, coefficient } = a.terms[0];
  const series = [1];
  for (let k = 0; k < MOST_TERMS; k++) series.push(series[k] * (p - k) / (k + 1));
  const u = withoutConstant(product(a, monomial(1 / coefficient, -power)));
  return product(composed(series, u), monomial(coefficient ** p, power * p));
}

function called(name: "exp" | "log", a: Germ): Germ | undefined {
  return applied({ type: "call", name, argument: 0 }, a);
}

function applied(node: Extract<Node, { argument: number }>, a: Germ): Germ | undefined {
  if (node.name === "sqrt" || node.name === "cbrt") return raised(a, node.name === "sqrt" ? 1 / 2 : 1 / 3);
  if (SWITCHES.includes(node.name) || lowestPower(a) < 0 || a.known <= 0) return undefined;
  const center = lowestPower(a) === 0 ? a.terms[0].coefficient : 0;
  const taylor = compileTaylor([{ type: "variable", name: "x" }, { ...node, argument: 0 }], MOST_TERMS);
  return composed([...taylor(center, 1, MOST_TERMS)], withoutConstant(a));
}

function withoutConstant(a: Germ): Germ {
  return { ...a, terms: a.terms.filter(({ power }) => power > 0) };
}

/** Σ series[k]·uᵏ, as far out as its last terms stay below rounding. */
function composed(series: readonly number[], u: Germ): Germ {
  const height = Math.max(...series.slice(0, 3).map(Math.abs)) || Math.max(...series.map(Math.abs));
  const last = [MOST_TERMS - 1, MOST_TERMS].map((k) => (EPSILON * height / Math.abs(series[k])) ** (1 / k) || Infinity);
  const furthest = Math.min(FURTHEST_ARGUMENT, ...last);
  // Term i of u gets the share 2⁻ⁱ of that distance.
  const reaches = u.terms.map(({ power, coefficient }, i) =>
    (furthest / 2 ** i / Math.abs(coefficient)) ** (1 / power)
  );
  let total: Germ = { terms: [], known: series.length * lowestPower(u), reach: Math.min(u.reach, ...reaches) };
  let power = monomial(1, 0);
  for (const coefficient of series) {
    total = sum(total, product(power, monomial(coefficient, 0)));
    power = product(power, u);
  }
  return total;
}
