/** The nonlinear term as users give it: functions or expressions in t and the unknowns. */
import { parse } from "../expression/parse.ts";
import { compileReal } from "../expression/real.ts";
import { operandsOf, subtree, type Tree } from "../expression/tree.ts";
import { expressionProfile } from "../inputs/expression_profile.ts";
import { functionProfile } from "../inputs/function_profile.ts";
import type { Profile, Scope } from "../inputs/profile.ts";
import { largest } from "../numeric/arrays.ts";
import { heightOf, type Piece, valueOn } from "../numeric/piecewise.ts";
import { show } from "../validate.ts";
import type { Field, Gauge } from "./equation.ts";
import { dependsOnUnknowns, gaugesOf } from "./gauges.ts";

export interface Term {
  readonly field: Field;
  readonly gauges: readonly Gauge[];
  /** Functions of time, as pieces, that show where the term jumps or has a pulse. y is about `start`. */
  guides(start: Float64Array, scope: Scope): (readonly Piece[])[];
}

/** One unknown, which an expression calls `unknown`. The term's own clock shows `origin` at the lower limit. */
export function readScalarTerm(name: string, given: unknown, unknown: string, origin = 0): Term {
  if (origin !== 0) {
    const { field, gauges } = readScalarTerm(name, given, unknown);
    const shifted = gauges.map((gauge): Gauge => (t, y) => gauge(origin + t, y));
    return { ...functionTerm((t, y, out) => field(origin + t, y, out)), gauges: shifted };
  }
  if (typeof given === "string") return expressionTerm([parse(name, given, ["t", unknown])], ["t", unknown]);
  if (typeof given !== "function") {
    throw new TypeError(`${name} must be a function, or an expression in t and ${unknown}: received ${show(given)}`);
  }
  return functionTerm((t, y, out) => {
    const value = given(t, y[0]);
    if (typeof value !== "number") {
      throw new TypeError(`${name} must return a number: at t = ${t} it gave ${show(value)}`);
    }
    out[0] = value;
  });
}

/** The unknowns of a system, which expressions call y1, y2, … */
export function readSystemTerm(name: string, given: unknown, size: number): Term {
  if (typeof given === "function") return functionTerm(systemField(name, given as SystemFunction, size));
  if (!Array.isArray(given)) {
    throw new TypeError(
      `${name} must be a function, or an array of expressions, since y0 is an array: received ${show(given)}`,
    );
  }
  if (given.length !== size) {
    throw new RangeError(
      `${name} must hold ${size} expressions, one for each component of y0: received ${given.length}`,
    );
  }
  const variables = ["t", ...given.map((_, i) => `y${i + 1}`)];
  const trees = Array.from(given, (text, i) => {
    if (typeof text === "string") return parse(`${name}[${i}]`, text, variables);
    throw new TypeError(`${name}[${i}] must be an expression: received ${show(text)}`);
  });
  return expressionTerm(trees, variables);
}

type SystemFunction = (t: number, y: number[]) => ArrayLike<unknown> | undefined;

function systemField(name: string, f: SystemFunction, size: number): Field {
  // A plain array, whose `map` can return anything, and a copy, which f is free to change.
  const state = Array.from({ length: size }, () => NaN);
  return (t, y, out) => {
    for (let i = 0; i < size; i++) state[i] = y[i];
    const values = f(t, state);
    if (typeof values?.length !== "number") {
      throw new TypeError(`${name} must return an array, since y0 is one: at t = ${t} it gave ${show(values)}`);
    }
    if (values.length !== size) {
      const which = values.length < size ? `${values.length + 1} is missing` : `${size + 1} is one too many`;
      throw new RangeError(
        `${name} must return ${size} components: at t = ${t} it gave ${values.length}, so component ${which}`,
      );
    }
    for (let i = 0; i < size; i++) {
      const value = values[i];
      if (typeof value !== "number") {
        throw new TypeError(
          `${name} must return numbers: at t = ${t} component ${i + 1} of ${size} was ${show(value)}`,
        );
      }
      out[i] = value;
    }
  };
}

function expressionTerm(trees: readonly Tree[], variables: readonly string[]): Term {
  const components = trees.map((tree) => compileReal(tree, variables));
  const values = new Float64Array(variables.length);
  const parts = new Map(trees.flatMap(partsInTime).map((part) => [JSON.stringify(part), part]));
  return {
    field(t, y, out): void {
      values[0] = t;
      for (let i = 0; i < y.length; i++) values[i + 1] = y[i];
      for (let i = 0; i < components.length; i++) out[i] = components[i](values);
    },
    gauges: gaugesOf(trees, variables),
    guides: (_, scope) => [...parts.values()].flatMap((part) => guideOf(() => expressionProfile("", part, scope))),
  };
}

/** The largest subexpressions that depend on t and on nothing else. */
function partsInTime(tree: Tree): Tree[] {
  const hasUnknown = dependsOnUnknowns(tree);
  const candidates = [...tree.flatMap((node, place) => hasUnknown[place] ? operandsOf(node) : []), tree.length - 1];
  const parts = candidates.filter((place) => !hasUnknown[place]).map((place) => subtree(tree, place));
  return parts.filter((part) => part.length > 1);
}

/** y is moved by about this share for the scan, since at y(0) itself a factor such as y or 1 − y may hide a pulse. */
const ASIDE = 1e-3;

/** A scan that has met a narrow pulse looks for more, at up to this many times over the number of components. */
const MOST_PROBED = 2 ** 19;

/** A function shows its dependence on t when y is held still. One mixture of the components shows that of all. */
function functionTerm(field: Field): Term {
  const guides: Term["guides"] = (start, scope) => {
    const mixture = start.map((_, i) => 1 + (i + 1) * Math.SQRT2 % 1);
    const aside = start.map((y, i) => y + ASIDE * mixture[i] * ((y || largest(start)) || 1));
    const out = new Float64Array(start.length);
    const mixed = (y: Float64Array) => (t: number): number => {
      field(t, y, out);
      let sum = 0;
      for (let i = 0; i < out.length; i++) sum += mixture[i] * out[i];
      return sum;
    };
    const scan = (y: Float64Array) => (): Profile =>
      functionProfile("", blurred(mixed(y), scope.T), scope, Math.ceil(MOST_PROBED / start.length));
    const found = guideOf(scan(aside));
    return found.length > 0 ? found : guideOf(scan(start));
  };
  return { field, gauges: [], guides };
}

/** The level is this many times the median of so many values, which hides all below 1e-10 of them. */
const BLUR = { level: 1e6, values: 15 };

/** g on a high level. Where large terms of g cancel, their rounding would otherwise pass for countless jumps. */
function blurred(g: (t: number) => number, T: number): (t: number) => number {
  const sizes = Float64Array.from({ length: BLUR.values }, (_, i) => Math.abs(g(T * ((i + 1) * Math.SQRT2 % 1))));
  const level = BLUR.level * sizes.sort()[BLUR.values >> 1];
  return (t) => level + g(t);
}

/** A scan leaves the solution's path, so its failure means nothing. The march meets any fault that is on the path. */
function guideOf(scan: () => Profile): (readonly Piece[])[] {
  try {
    const { pieces, flaw } = scan();
    return flaw === undefined && !isStaircase(pieces) ? [pieces] : [];
  } catch {
    return [];
  }
}

/** Most of so many pieces start with a jump within this range of their height if the values are merely rounded. */
const STAIRS = { pieces: 1000, least: 1e-12, most: 1e-6 };

/** Whether the breaks are those of a coarse arithmetic, such as single precision, which no step should follow. */
function isStaircase(pieces: readonly Piece[]): boolean {
  const stairs = pieces.filter((piece, i) => {
    const jump = i === 0 ? 0 : Math.abs(valueOn(piece, piece.from) - valueOn(pieces[i - 1], piece.from));
    return jump > STAIRS.least * heightOf(piece) && jump < STAIRS.most * heightOf(piece);
  });
  return pieces.length > STAIRS.pieces && 2 * stairs.length > pieces.length;
}
