/** Fractional differential equations Dᵅy = f(t, y), as the integral equations y = Taylor polynomial + Iᵅf. */
import { timesOf } from "./call/input.ts";
import type { Result } from "./call/result.ts";
import { type Options, readVariableSettings } from "./call/settings.ts";
import { LIMITS } from "./limits.ts";
import type { Equation } from "./marching/equation.ts";
import { readScalarTerm, readSystemTerm } from "./marching/field.ts";
import { solveToTolerance } from "./marching/passes.ts";
import { PowerMemory, powerOf } from "./marching/power_memory.ts";
import { Schedule } from "./marching/schedule.ts";
import { Watch } from "./marching/watch.ts";
import { checkLength, checkNumber, copyNumbers, show } from "./validate.ts";

/**
 * The outputs, the accuracy, and the further initial values of an order above 1. `State` is the type of y0.
 *
 * @example
 * ```ts
 * import { type FdeOptions, solveFde } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const options: FdeOptions = { times: [1], initialDerivatives: [1] };
 * ok(Math.abs(solveFde(2, "-y", 0, options).y[0] - Math.sin(1)) < 1e-10);
 * ```
 */
export interface FdeOptions<State = number> extends Pick<Options, "T" | "N" | "times" | "tolerance"> {
  /** y′(0), y″(0), …, each shaped as y0: one fewer than the largest order, rounded up. */
  initialDerivatives?: readonly State[];
}

/**
 * Solves Dᵅy = f(t, y) from y(0) = y0, with Caputo's derivative of any order above 0. `error` estimates the
 * global error.
 *
 * @example
 * ```ts
 * import { solveFde } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = solveFde(0.5, "-y", 1, { T: 1 });
 * ok(Math.abs(y.at(-1)! - 0.427583576155807) < 1e-10); // e·erfc(1)
 * ```
 *
 * @throws {RangeError} If f is not finite along the solution.
 * @throws {AccuracyError} If the solution blows up, or the tolerance is out of reach. `best` holds it up to there.
 */
export function solveFde(
  alpha: number,
  f: string | ((t: number, y: number) => number),
  y0: number,
  options: FdeOptions,
): Result & { readonly error: number };
/**
 * Solves a system, with one order or one for each component. Expressions call the components `y1`, `y2`, …, and `y[i]`
 * of the result holds component i at every time.
 *
 * @example
 * ```ts
 * import { solveFde } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = solveFde([0.5, 1], (_t, [a, b]) => [-a, -b], [1, 1], { T: 1 });
 * ok(Math.abs(y[1].at(-1)! - Math.exp(-1)) < 1e-10);
 * ```
 */
export function solveFde(
  alpha: number | ArrayLike<number>,
  f: readonly string[] | ((t: number, y: number[]) => ArrayLike<number>),
  y0: ArrayLike<number>,
  options: FdeOptions<ArrayLike<number>>,
): Result<Float64Array[]> & { readonly error: number };
export function solveFde(
  alpha: number | ArrayLike<number>,
  f: unknown,
  y0: State,
  options: FdeOptions<State>,
): Result<Float64Array | Float64Array[]> {
  const isSystem = typeof y0 === "object" && y0 !== null;
  const start = readState("y0", y0, isSystem, 1, LIMITS.components);
  const orders = readOrders(alpha, start.length);
  const term = isSystem ? readSystemTerm("f", f, start.length) : readScalarTerm("f", f, "y");
  const settings = readVariableSettings(options, ["initialDerivatives"], undefined, "solveFde");
  const initial = [start, ...readDerivatives(options.initialDerivatives, orders, isSystem)];
  const t = timesOf({}, settings);
  if (t.length * start.length > LIMITS.resultLength) {
    throw new RangeError(`A result may hold ${LIMITS.resultLength} numbers: asked for ${start.length} × ${t.length}`);
  }

  const T = t[t.length - 1] || settings.T;
  const scope = { T, earliest: t.find((time) => time > 0) ?? T };
  const distinct = new Map([...new Set(orders)].map((order) => [order, powerOf(order)]));
  const powers = orders.map((order) => distinct.get(order)!);
  const taylor = orders.map((order, i) => initial.slice(0, Math.ceil(order)).map((state) => state[i]));
  const equation: Equation = {
    name: "f",
    field: term.field,
    start,
    schedule: new Schedule(T, term.guides(start, scope)),
    watch: new Watch(term.field, term.gauges, start.length, scope),
    resolution: 0,
    mostSteps: LIMITS.marchingSteps,
    memory: (pass) => new PowerMemory(powers, taylor, T, pass),
  };
  const shape = (components: readonly Float64Array[]) => isSystem ? [...components] : components[0];
  return solveToTolerance(equation, { t, elapsed: t, tolerance: settings.tolerance!, shape });
}

type State = number | ArrayLike<number>;

function readState(name: string, state: State, isSystem: boolean, least: number, most: number): Float64Array {
  if (isSystem) return copyNumbers(name, state as ArrayLike<number>, least, most);
  return Float64Array.of(checkNumber(name, state));
}

function readOrders(alpha: number | ArrayLike<number>, size: number): number[] {
  const wanted = `above 0 and at most ${LIMITS.equationOrder}`;
  const read = (name: string, order: unknown): number =>
    checkNumber(name, order, wanted, (x) => x > 0 && x <= LIMITS.equationOrder);
  if (typeof alpha !== "object" || alpha === null) return new Array(size).fill(read("The order alpha", alpha));
  if (alpha.length === size) return Array.from(alpha, (order, i) => read(`The order alpha[${i}]`, order));
  throw new RangeError(
    `alpha must be one order, or one for each of ${size} components: received ${show(alpha.length)}`,
  );
}

function readDerivatives(given: readonly State[] = [], orders: readonly number[], isSystem: boolean): Float64Array[] {
  const highest = Math.max(...orders);
  const needed = Math.ceil(highest) - 1;
  const count = checkLength("initialDerivatives", given, 0, LIMITS.equationOrder);
  if (count !== needed) {
    const wanted = ["no derivative", "y′(0)", "y′(0) and y″(0)"][needed] ?? `the first ${needed} derivatives at 0`;
    throw new RangeError(`For the order ${highest}, option initialDerivatives must hold ${wanted}: received ${count}`);
  }
  const { length } = orders;
  return Array.from(given, (state, k) => readState(`initialDerivatives[${k}]`, state, isSystem, length, length));
}
