/** The methods as time steppers: (2.5) for the initial value problem (1.4). */
import { type Input, readInput } from "./inputs/input.ts";
import { LIMITS } from "./limits.ts";
import type { Bivariate } from "./methods/method.ts";
import { firstNonFinite } from "./numeric/arrays.ts";
import { add, checkComplex, type Complex, divide, multiply, scale } from "./numeric/complex.ts";
import { hornerComplex } from "./numeric/polynomial.ts";
import { readChannels } from "./mhcq/channels.ts";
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
  const rate = checkComplex("The rate lambda", lambda),
    input = readInput(g),
    grid = readGrid(options, [], LIMITS.steps);
  const { T, N, scheme } = grid, h = T / N, z = scale(rate, h);
  if (scheme.characteristic.length > 2) {
    throw new RangeError(`Option method must be a one-step method here: received ${show(scheme)}`);
  }
  const signal = openInput("The input g", input, grid, false), data = readChannels(signal, grid, true);

  // P(z, ζ) y(ζ) = −h Σ nⱼ(z, ζ) Gⱼ(ζ), where the factor ζ is one step back. This is (2.6).
  const [present, past] = inPowersOfZeta(scheme.characteristic, z);
  const numerators = scheme.numerators.map((numerator) => inPowersOfZeta(numerator, z));
  const t = timesOf(input, grid);
  const y = new Float64Array(N + 1), imaginary = new Float64Array(N + 1);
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
  return { t, y, imaginary };
}

/** a + bw = (a + b) − bζ */
function inPowersOfZeta([a, b = []]: Bivariate, z: Complex): [Complex, Complex] {
  return [hornerComplex(a.map((c, m) => c + (b[m] ?? 0)), z), scale(hornerComplex(b, z), -1)];
}
