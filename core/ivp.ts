/** The methods as time steppers: (2.5) for the initial value problem (1.4). */
import { type Input, readInput } from "./inputs/input.ts";
import { LIMITS } from "./limits.ts";
import type { Bivariate } from "./methods/method.ts";
import { firstNonFinite, largest } from "./numeric/arrays.ts";
import { add, checkComplex, type Complex, divide, multiply, scale } from "./numeric/complex.ts";
import { hornerComplex } from "./numeric/polynomial.ts";
import { readChannels } from "./mhcq/channels.ts";
import { cannotFollow, gridWarning, mistakeOf, PLAINLY_WRONG } from "./mhcq/grid_warning.ts";
import { openInput, timesOf } from "./call/input.ts";
import { checkResult } from "./call/result.ts";
import { type GridOptions, readGrid } from "./call/settings.ts";
import { show } from "./validate.ts";

/**
 * A complex function on a grid of equal steps.
 *
 * @example
 * ```ts
 * import { type IvpResult, solveIvp } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y, imaginary }: IvpResult = solveIvp({ re: 0, im: 1 }, "1", { T: 1, N: 16 });
 * ok(Math.hypot(y[16] - Math.sin(1), imaginary[16] - (1 - Math.cos(1))) < 1e-13);
 * ```
 */
export interface IvpResult {
  /** The N + 1 times. */
  readonly t: Float64Array;
  /** The real parts of the solution. */
  readonly y: Float64Array;
  /** The imaginary parts of the solution. */
  readonly imaginary: Float64Array;
  /** Set only when N steps plainly cannot follow the input, or the growth e^(λt). */
  readonly warning?: string;
}

const ZERO: Complex = { re: 0, im: 0 };

/**
 * Steps y′ = λy + g, y(0) = 0, with TPHC-k or another one-step method, for a real or complex λ.
 *
 * @example
 * ```ts
 * import { hermite, solveIvp } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = solveIvp(-1, "1", { T: 1, N: 10, method: hermite(3) });
 * ok(Math.abs(y[10] - (1 - Math.exp(-1))) < 1e-12);
 * ```
 */
export function solveIvp(lambda: number | Complex, g: Input, options: GridOptions): IvpResult {
  const rate = checkComplex("The rate lambda", lambda);
  const input = readInput(g);
  const grid = readGrid(options, [], LIMITS.steps);
  const { T, N, scheme } = grid;
  const h = T / N;
  const z = scale(rate, h);
  if (scheme.characteristic.length > 2) {
    throw new RangeError(`Option method must be a one-step method here: received ${show(scheme)}`);
  }
  const signal = openInput("The input g", input, grid, false);
  const data = readChannels(signal, grid, true);

  // P(z, ζ) y(ζ) = −h Σ nⱼ(z, ζ) Gⱼ(ζ), where the factor ζ is one step back. This is (2.6).
  const [present, past] = inPowersOfZeta(scheme.characteristic, z);
  const numerators = scheme.numerators.map((numerator) => inPowersOfZeta(numerator, z));
  const t = timesOf(input, grid);
  const y = new Float64Array(N + 1);
  const imaginary = new Float64Array(N + 1);
  for (let n = 1, value = ZERO; n <= N; n++) {
    const forcing = numerators.reduce(
      (sum, [a, b], j) => add(sum, add(scale(a, data[j][n]), scale(b, data[j][n - 1]))),
      ZERO,
    );
    value = scale(divide(add(multiply(past, value), scale(forcing, h)), present), -1);
    y[n] = value.re;
    imaginary[n] = value.im;
  }
  checkResult(firstNonFinite(y) < 0 ? imaginary : y, (n) => `The solution at t = ${t[n]}`);

  // A lasting input of size 1 makes about this share of the solution, unless that grows.
  const share = Math.min(T, 1 / Math.hypot(rate.re, rate.im)) / Math.max(largest(y), largest(imaginary));
  const factor = scale(divide(past, present), -1);
  const warning = isGrowthLost(factor, z, N, share * Math.abs(signal.value(0)))
    ? cannotFollow(N, "the growth e^(λt)")
    : gridWarning(N, mistakeOf(grid, data, signal.value), () => share);
  return warning === undefined ? { t, y, imaginary } : { t, y, imaginary, warning };
}

/**
 * Whether N steps, each with the given factor, plainly miss e^(Nz). Where that does not grow, it matters only through
 * the wave that g(0) starts, which makes up `waveShare` of the solution.
 */
function isGrowthLost(factor: Complex, z: Complex, N: number, waveShare: number): boolean {
  const growth = N * z.re;
  const grows = growth > 1;
  // Both powers are taken relative to the exact one if it grows, which keeps them within the doubles.
  const unit = grows ? growth : 0;
  const found = Math.exp(N * Math.log(Math.hypot(factor.re, factor.im)) - unit);
  const slip = N * (Math.atan2(factor.im, factor.re) - z.im);
  const miss = Math.hypot(found * Math.cos(slip) - Math.exp(growth - unit), found * Math.sin(slip));
  return miss * (grows ? 1 : Math.min(1, waveShare)) > PLAINLY_WRONG;
}

/** a + bw = (a + b) − bζ */
function inPowersOfZeta([a, b = []]: Bivariate, z: Complex): [Complex, Complex] {
  return [hornerComplex(a.map((c, m) => c + (b[m] ?? 0)), z), scale(hornerComplex(b, z), -1)];
}
