/** Taylor-mode automatic differentiation of a syntax tree in one variable. */
import { BESSEL_FUNCTIONS, type BesselName, type FunctionName, REAL_FUNCTIONS } from "./functions.ts";
import {
  chain,
  composeSeries,
  divideSeries,
  leadingIndex,
  multiplySeries,
  powerSeries,
  type Series,
  wholePowerSeries,
} from "./series.ts";
import type { Node, Tree } from "./tree.ts";

/**
 * The Taylor coefficients of x ↦ g(t + step·x) up to index n, in an array that the next call overwrites. At a kink or
 * a jump they are those for x > 0, so the sign of `step` picks the side.
 */
export type TaylorEvaluator = (t: number, step: number, n: number) => Series;

type Operation = (n: number) => void;

/** `order` is the largest n that will be asked for. */
export function compileTaylor(tree: Tree, order: number): TaylorEvaluator {
  const evaluate = compileNodes(tree, order);
  return (t, step, n) => evaluate(t, step, n)[tree.length - 1];
}

/** The same for every node of the tree. */
export function compileNodes(tree: Tree, order: number): (t: number, step: number, n: number) => readonly Series[] {
  const variable = new Float64Array(Math.max(order, 1) + 1);
  const series = tree.map((node) => node.type === "variable" ? variable : new Float64Array(variable.length));
  const operations = tree.flatMap((node, place) => operation(node, tree, series, series[place]) ?? []);

  return (t, step, n) => {
    variable[0] = t;
    variable[1] = step;
    for (let i = 0; i < operations.length; i++) operations[i](n);
    return series;
  };
}

function operation(node: Node, tree: Tree, series: readonly Series[], out: Series): Operation | undefined {
  if (node.type === "number") out[0] = node.value;
  if (node.type === "call") return call(node.name, series[node.argument], out);
  if (node.type === "bessel") return bessel(node.name, node.order, series[node.argument], out);
  if (node.type !== "operator") return undefined;
  const a = series[node.left], b = series[node.right], left = tree[node.left], right = tree[node.right];
  switch (node.operator) {
    case "+":
    case "-": {
      const sign = node.operator === "+" ? 1 : -1;
      return (n) => {
        for (let j = 0; j <= n; j++) out[j] = a[j] + sign * b[j];
      };
    }
    case "*":
      if (left.type === "number") return scaled(b, left.value, out);
      return right.type === "number" ? scaled(a, right.value, out) : (n) => multiplySeries(a, b, out, n);
    case "/":
      return (n) => divideSeries(a, b, out, n);
    case "^":
      return right.type === "number" ? power(a, right.value, out) : variablePower(a, b, out);
  }
}

function scaled(a: Series, factor: number, out: Series): Operation {
  return (n) => {
    for (let j = 0; j <= n; j++) out[j] = factor * a[j];
  };
}

function power(a: Series, p: number, out: Series): Operation {
  if (Number.isInteger(p) && p >= 0 && p <= 64) return (n) => wholePowerSeries(a, p, out, n);
  return (n) => powerSeries(a, p, a[0] ** p, out, n);
}

function variablePower(a: Series, b: Series, out: Series): Operation {
  const exponent = new Float64Array(out.length), logarithm = call("log", a, exponent);
  return (n) => {
    logarithm(n);
    multiplySeries(exponent, b, exponent, n);
    out[0] = a[0] ** b[0];
    for (let j = 1; j <= n; j++) out[j] = chain(exponent, out, j);
  };
}

/** The derivative of each at the order ν is a combination of its values at the orders ν − 1, ν and ν + 1. */
const BESSEL_SLOPES: Record<BesselName, readonly [number, number, number]> = {
  besselj: [0.5, 0, -0.5],
  besseli: [0.5, 0, 0.5],
  besselk: [-0.5, 0, -0.5],
  scaledBesseli: [0.5, -1, 0.5],
  scaledBesselk: [-0.5, 1, -0.5],
};

/** Differences in the order. A recurrence from Bessel's equation would divide by the argument, and fail near 0. */
function bessel(name: BesselName, order: number, a: Series, out: Series): Operation {
  const [below, own, above] = BESSEL_SLOPES[name];
  const row = new Float64Array(2 * out.length);
  const coefficients = new Float64Array(out.length);
  const scratch = new Float64Array(out.length);
  return (n) => {
    for (let i = 0; i <= 2 * n; i++) row[i] = BESSEL_FUNCTIONS[name](order + (i - n), a[0]);
    coefficients[0] = row[n];
    for (let k = 1; k <= n; k++) {
      for (let i = 0; i <= 2 * (n - k); i++) row[i] = (below * row[i] + own * row[i + 1] + above * row[i + 2]) / k;
      coefficients[k] = Number.isFinite(row[n - k]) ? row[n - k] : NaN;
    }
    composeSeries(coefficients, a, scratch, out, n);
  };
}

/** The derivative of each of these is sign · (constant + factor·a^degree)^exponent. */
const ALGEBRAIC_SLOPES = {
  log: { sign: 1, constant: 0, factor: 1, degree: 1, exponent: -1 },
  log1p: { sign: 1, constant: 1, factor: 1, degree: 1, exponent: -1 },
  atan: { sign: 1, constant: 1, factor: 1, degree: 2, exponent: -1 },
  atanh: { sign: 1, constant: 1, factor: -1, degree: 2, exponent: -1 },
  asin: { sign: 1, constant: 1, factor: -1, degree: 2, exponent: -0.5 },
  acos: { sign: -1, constant: 1, factor: -1, degree: 2, exponent: -0.5 },
  asinh: { sign: 1, constant: 1, factor: 1, degree: 2, exponent: -0.5 },
  acosh: { sign: 1, constant: -1, factor: 1, degree: 2, exponent: -0.5 },
} as const;

function call(name: FunctionName, a: Series, out: Series): Operation {
  const f = REAL_FUNCTIONS[name], differentiate = derivativeRule(name, a, out);
  return (n) => {
    out[0] = f(a[0]);
    if (n > 0) differentiate(n);
  };
}

/** Fills out[1 … n], given out[0]. */
function derivativeRule(name: FunctionName, a: Series, out: Series): Operation {
  const slope = new Float64Array(out.length), inner = new Float64Array(out.length);
  /** f′ = slope, where the slope's value is known and its derivative is sign·f·a′. */
  const paired = (value: (x: number) => number, sign: number): Operation => (n) => {
    slope[0] = value(a[0]);
    for (let j = 1; j <= n; j++) {
      out[j] = chain(a, slope, j);
      slope[j] = sign * chain(a, out, j);
    }
  };
  /** f′ = 1 + sign·f², whose value is given in a form that does not cancel. */
  const tangent = (value: (x: number) => number, sign: number): Operation => (n) => {
    slope[0] = value(a[0]);
    for (let j = 1; j <= n; j++) {
      out[j] = chain(a, slope, j);
      slope[j] = 0;
      for (let i = 0; i <= j; i++) slope[j] += sign * out[i] * out[j - i];
    }
  };
  /** f′ = value(a)·e^(exponent − exponent[0]) */
  const exponential = (value: (x: number) => number, exponent: Series, n: number): void => {
    slope[0] = value(a[0]);
    for (let j = 1; j <= n; j++) {
      slope[j] = chain(exponent, slope, j);
      out[j] = chain(a, slope, j);
    }
  };
  /** The sign of a − level just beside the point. */
  const side = (level: number, n: number): number => {
    for (let j = 0; j <= n; j++) inner[j] = j === 0 ? a[0] - level : a[j];
    const j = leadingIndex(inner, n);
    return j > n ? 0 : Math.sign(inner[j]);
  };

  switch (name) {
    case "exp":
    case "expm1":
      return (n) => exponential(Math.exp, a, n);
    case "erf":
    case "erfc": {
      const height = (name === "erf" ? 2 : -2) / Math.sqrt(Math.PI),
        bell = (x: number): number => height * Math.exp(-x * x);
      return (n) => {
        multiplySeries(a, a, inner, n);
        for (let j = 0; j <= n; j++) inner[j] = -inner[j];
        exponential(bell, inner, n);
      };
    }
    case "sin":
      return paired(Math.cos, -1);
    case "cos":
      return paired((x) => -Math.sin(x), -1);
    case "sinh":
      return paired(Math.cosh, 1);
    case "cosh":
      return paired(Math.sinh, 1);
    case "tan":
      return tangent((x) => Math.cos(x) ** -2, 1);
    case "tanh":
      return tangent((x) => Math.cosh(x) ** -2, -1);
    case "sqrt":
    case "cbrt":
      return (n) => powerSeries(a, name === "sqrt" ? 1 / 2 : 1 / 3, out[0], out, n);
    case "abs":
      return (n) => {
        const sign = side(0, n);
        for (let j = 1; j <= n; j++) out[j] = sign * a[j];
      };
    case "sign":
      return (n) => void (out[0] = side(0, n) || out[0]);
    case "floor":
      return (n) => void (out[0] -= side(out[0], n) < 0 ? 1 : 0);
    case "gamma":
      throw new RangeError("The function gamma takes a constant only");
    default: {
      const { sign, constant, factor, degree, exponent } = ALGEBRAIC_SLOPES[name];
      return (n) => {
        wholePowerSeries(a, degree, inner, n);
        for (let j = 0; j <= n; j++) inner[j] = (j === 0 ? constant : 0) + factor * inner[j];
        powerSeries(inner, exponent, inner[0] ** exponent, slope, n);
        for (let j = 1; j <= n; j++) out[j] = sign * chain(a, slope, j);
      };
    }
  }
}
