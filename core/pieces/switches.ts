/** Finds where an expression switches: where the argument of a sign, an abs or a floor crosses a level. */
import { compileUnivariate } from "../expression/real.ts";
import { type Node, operandsOf, subtree, type Tree } from "../expression/tree.ts";
import type { Piece } from "../numeric/piecewise.ts";
import { partition } from "./partition.ts";
import { MOST_PIECES } from "./splitter.ts";
import { SAME_TIME, type Subject } from "./subject.ts";

/** A function that is constant between its levels, and the nearest of them to a number. */
interface Switch {
  readonly state: (x: number) => number;
  readonly level: (x: number) => number;
}

const AT_ZERO: Switch = { state: Math.sign, level: () => 0 };
const AT_INTEGERS: Switch = { state: Math.floor, level: Math.round };
const SWITCHES: Partial<Record<string, Switch>> = { sign: AT_ZERO, abs: AT_ZERO, floor: AT_INTEGERS };

/** The level nearest to x at which this function switches, or NaN if it is no switch. */
export function levelNear(name: string, x: number): number {
  return SWITCHES[name]?.level(x) ?? NaN;
}

/** The search starts this far into the interval, since an argument may be singular at 0. */
const FIRST_TIME = 1e-40;

type Frame = Pick<Subject, "name" | "T" | "earliest" | "probes">;

/** The increasing times in (0, T) of all switches, however close together. */
export function switchesOf(tree: Tree, frame: Frame): number[] {
  // Each node breaks where its operands do, and a switch also where it switches.
  const breaks: (readonly number[])[] = [];
  for (const node of tree) {
    const inherited = operandsOf(node).map((place) => breaks[place]).reduce(merged, []);
    breaks.push(merged(inherited, ownSwitches(node, tree, inherited, frame)));
  }
  return [...breaks[tree.length - 1]];
}

function ownSwitches(node: Node, tree: Tree, breaks: readonly number[], frame: Frame): number[] {
  const rule = node.type === "call" ? SWITCHES[node.name] : undefined;
  if (!rule) return [];
  const argument = compileUnivariate(subtree(tree, operandsOf(node)[0]));
  // An argument may be unbounded where the whole is not. Bounded like this, it keeps its shape near the levels.
  const value = (t: number): number => Math.max(-1e15, Math.min(1e15, argument(t)));
  const { pieces } = partition({ ...frame, value, breaks });
  const grid = pieces.flatMap((piece, i) => gridOn(piece, pieces[i + 1]?.joined ?? false, frame.T));
  return crossings(argument, withTurningPoints(argument, grid, rule), rule);
}

/** Beside a break a further point, this share of the piece away, shows which way the argument sets off. */
const BESIDE_BREAK = 2 ** -24;

/** As many cells as the piece has terms. An end that it shares with the next piece is left to that one. */
function gridOn({ from, to, joined, coefficients: { length } }: Piece, goesOn: boolean, T: number): number[] {
  const first = from * (1 + SAME_TIME) || FIRST_TIME * T;
  const last = to * (1 - SAME_TIME);
  const inner = Array.from({ length: length - 1 }, (_, i) => (i + 1) / length);
  const shares = [0, ...joined ? [] : [BESIDE_BREAK], ...inner, ...goesOn ? [] : [1 - BESIDE_BREAK, 1]];
  return shares.map((share) => first + (last - first) * share);
}

/** Adds the extremes between the points, where the argument may reach a level for a moment. */
function withTurningPoints(value: (t: number) => number, grid: readonly number[], { level }: Switch): number[] {
  const values = grid.map((t) => value(t));
  const turns = grid.flatMap((_, i) => {
    const rise = values[i] - values[i - 1];
    const fall = values[i] - values[i + 1];
    const side = Math.sign(rise + fall);
    if (!(rise * fall >= 0) || side === 0) return [];
    // The summit passes this point by less than the argument moves over two cells.
    const swing = Math.max(...[-2, -1, 1, 2].map((j) => Math.abs(values[i] - (values[i + j] ?? values[i]))));
    const mayReachLevel = Math.abs(values[i] - level(values[i])) <= swing;
    return mayReachLevel ? [summit((t) => side * value(t), grid[i - 1], grid[i + 1])] : [];
  });
  return turns.length === 0 ? [...grid] : [...grid, ...turns].sort((a, b) => a - b);
}

/** Thirds taken off so many times leave 1e-9 of an interval, beyond which a summit is flat to rounding. */
const SUMMIT_STEPS = 50;

function summit(value: (t: number) => number, from: number, to: number): number {
  for (let step = 0; step < SUMMIT_STEPS; step++) {
    const third = (to - from) / 3;
    if (value(from + third) < value(to - third)) from += third;
    else to -= third;
  }
  return (from + to) / 2;
}

/** Every change of state between the points of the grid, by bisection down to neighbouring doubles. */
function crossings(value: (t: number) => number, grid: readonly number[], { state, level }: Switch): number[] {
  const margin = (x: number): number => Math.abs(x - level(x));
  const times: number[] = [];
  const record = (t: number): void => {
    const last = times.length - 1;
    if (!(t - times[last] <= 2 * SAME_TIME * t)) times.push(t);
    else if (margin(value(t)) < margin(value(times[last]))) times[last] = t;
  };
  const bisect = (from: number, before: number, to: number, after: number): void => {
    if (!(before < after || before > after) || times.length > MOST_PIECES) return;
    const middle = from + (to - from) / 2;
    if (!(from < middle && middle < to)) return [from, to].forEach(record);
    const between = state(value(middle));
    bisect(from, before, middle, between);
    bisect(middle, between, to, after);
  };
  const states = grid.map((t) => state(value(t)));
  for (let i = 1; i < grid.length; i++) bisect(grid[i - 1], states[i - 1], grid[i], states[i]);
  return times;
}

/** The union of two increasing lists. Of two times that are the same but for rounding, that of `a` stays. */
function merged(a: readonly number[], b: readonly number[]): readonly number[] {
  if (a.length === 0 || b.length === 0 || a === b) return a.length === 0 ? b : a;
  const union: number[] = [];
  let j = 0;
  for (const t of a) {
    for (; j < b.length && b[j] <= t * (1 + 4 * SAME_TIME); j++) if (b[j] < t * (1 - 4 * SAME_TIME)) union.push(b[j]);
    union.push(t);
  }
  return union.concat(b.slice(j));
}
