/** The options of the public functions, and their checked forms. */
import type { Extent } from "../inputs/signal.ts";
import { LIMITS } from "../limits.ts";
import { hermite } from "../methods/hermite.ts";
import { type Method, methods, type Scheme } from "../methods/method.ts";
import { checkInteger, checkKeys, checkNumber, show } from "../validate.ts";
import { readTimes } from "./times.ts";

/**
 * One discretisation of [0, T].
 *
 * @example
 * ```ts
 * import { fractional, type GridOptions, hermite, weights } from "@hermite/cq";
 * import { equal } from "node:assert/strict";
 *
 * const grid: GridOptions = { T: 1, N: 8, method: hermite(2) };
 * equal(weights(fractional(0.5), grid).length, 9);
 * ```
 */
export interface GridOptions {
  /** The end of the interval. */
  T: number;
  /** The number of steps. */
  N: number;
  /** The method. Default: `hermite(3)`. */
  method?: Method;
}

/**
 * The interval, and either a discretisation or an accuracy.
 *
 * @example
 * ```ts
 * import { convolve, fractional, hermite, type Options } from "@hermite/cq";
 * import { equal } from "node:assert/strict";
 *
 * const asInThePaper: Options = { T: 1, N: 8, method: hermite(2), correction: 2 };
 * equal(convolve(fractional(2 / 3), "cos(t^2+1)", asInThePaper).y[8].toFixed(6), "0.127275");
 * ```
 */
export interface Options {
  /** The length of the interval. It defaults to the last of `times`, or to the span of samples. */
  T?: number;
  /**
   * The number of steps. Alone, it runs exactly that discretisation. With a `tolerance` it is only the output grid,
   * 100 steps by default. For samples it is always the output grid, and defaults to their count less one.
   */
  N?: number;
  /** Increasing output times, in place of `N`. With samples they are on the samples' own clock. */
  times?: ArrayLike<number>;
  /** The largest error allowed, relative to max|y|. With neither `N` nor `tolerance` it is 1e-10. */
  tolerance?: number;
  /** The method. Default: `hermite(3)`. */
  method?: Method;
  /**
   * `"auto"`, the default, keeps the method's full order on any interval. A number is the paper's (3.6) with a Taylor
   * polynomial of that degree, which loses digits on long intervals. `"none"` is (2.11) as printed.
   */
  correction?: "auto" | "none" | number;
}

export interface Grid {
  readonly T: number;
  readonly N: number;
  readonly scheme: Scheme;
}

export interface Settings extends Grid {
  readonly tolerance: number | undefined;
  /** The output times, if the user chose them. N then counts them. */
  readonly times?: Float64Array;
  /** Whether the user or the samples chose the outputs. */
  readonly ownGrid: boolean;
  /** "auto", or the degree of the Taylor polynomial, −1 for none. */
  readonly correction: "auto" | number;
}

const DEFAULT_TOLERANCE = 1e-10;
const DEFAULT_OUTPUT_STEPS = 100;

export function checkInterval(T: unknown): number {
  const isInRange = (x: number): boolean => x >= LIMITS.shortestTime && x <= LIMITS.longestTime;
  return checkNumber("Option T", T, "a number from 1e-30 to 1e30", isInRange);
}

function readScheme(method: Method | undefined): Scheme {
  return methods.open(method === undefined ? hermite(3) : method);
}

/** `extra` lists the further options that the caller reads itself. */
export function readGrid(options: GridOptions, extra: readonly string[], mostSteps: number): Grid {
  checkKeys("Options", options, ["T", "N", "method", ...extra]);
  return {
    T: checkInterval(options.T),
    N: checkInteger("Option N", options.N, 1, mostSteps),
    scheme: readScheme(options.method),
  };
}

/** `extra` lists further options: "times" if the call takes it, and those that the caller reads itself. */
export function readSettings(
  options: Options,
  extra: readonly string[],
  extent: Extent | undefined,
  mostSteps: number = LIMITS.steps,
): Settings {
  checkKeys("Options", options, ["T", "N", "tolerance", "method", "correction", ...extra]);
  if (options.times !== undefined) return readChosenTimes(options, options.times, extent);
  const { T = extent?.T, N = extent?.N, correction = "auto", method } = options;
  const tolerance = readTolerance(options, N === undefined);
  const most = tolerance === undefined ? mostSteps : Math.min(mostSteps, LIMITS.refinedOutputSteps);
  return {
    T: checkInterval(T),
    N: N === undefined ? DEFAULT_OUTPUT_STEPS : checkInteger("Option N", N, 1, most),
    scheme: readScheme(method),
    tolerance,
    ownGrid: N !== undefined,
    correction: readCorrection(correction),
  };
}

/**
 * The settings of a call that always takes variable steps, because of `reason`. `N` is then only the output grid, and
 * the tolerance has its default unless samples limit the accuracy.
 */
export function readVariableSettings(
  options: Options,
  extra: readonly string[],
  extent: Extent | undefined,
  reason: string,
): Settings {
  checkKeys("Options", options, ["T", "N", "times", "tolerance", "method", "correction", ...extra]);
  refuseMethod(options, reason);
  const settings = readSettings(options, ["times", ...extra], extent);
  return { ...settings, tolerance: readTolerance(options, extent === undefined) };
}

function readChosenTimes(options: Options, given: ArrayLike<number>, extent: Extent | undefined): Settings {
  if (options.N !== undefined) throw new TypeError("Options N and times both choose the outputs: give one of them");
  refuseMethod(options, "the option times");
  const origin = extent?.origin ?? 0;
  const T = options.T === undefined ? undefined : checkInterval(options.T);
  const times = readTimes(given, origin, T ?? extent?.T);
  // If the only output is at the origin, the interval just sets the scale on which its limit is found.
  const span = times[times.length - 1] - origin || (extent?.T ?? 1);
  return {
    T: T ?? checkInterval(span),
    N: times.length,
    times,
    scheme: readScheme(undefined),
    tolerance: readTolerance(options, extent === undefined),
    ownGrid: true,
    correction: "auto",
  };
}

function refuseMethod(options: Options, reason: string): void {
  const key = (["method", "correction"] as const).find((key) => options[key] !== undefined);
  if (key) throw new TypeError(`Option ${key} belongs to equal steps, and ${reason} takes variable ones: leave it out`);
}

export function readTolerance({ tolerance }: Options, hasDefault: boolean): number | undefined {
  if (tolerance === undefined) return hasDefault ? DEFAULT_TOLERANCE : undefined;
  return checkNumber("Option tolerance", tolerance, "between 0 and 1", (x) => x > 0 && x < 1);
}

function readCorrection(correction: unknown): "auto" | number {
  if (correction === "auto") return "auto";
  if (correction === "none") return -1;
  if (typeof correction === "number") return checkInteger("Option correction", correction, 0, LIMITS.correctionDegree);
  const message = `Option correction must be "auto", "none" or a degree: received ${show(correction)}`;
  throw typeof correction === "string" ? new RangeError(message) : new TypeError(message);
}
