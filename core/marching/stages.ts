/** The Radau IIA points of a step, and the polynomials through them, as series in the Legendre polynomials. */
import { legendreSum } from "../numeric/piecewise.ts";
import { inverse } from "./lu.ts";

/** With fewer points a tolerance of 1e-12 takes many more steps. With more, Newton's method limits the step anyway. */
export const STAGES = 12;

/** Pₙ at x. */
export function legendre(n: number, x: number): number {
  return legendreSum(Float64Array.from({ length: n + 1 }, (_, i) => i === n ? 1 : 0), x);
}

/** Root i of Pₙ − Pₙ₋₁, by Newton's method. */
function radauPoint(i: number, n: number): number {
  if (i === n - 1) return 1;
  let x = -Math.cos(Math.PI * (i + 0.75) / n);
  for (let iteration = 0; iteration < 6; iteration++) {
    const [high, low] = [legendre(n, x), legendre(n - 1, x)];
    x -= (high - low) * (1 + x) / (n * (high + low));
  }
  return x;
}

/** So many Radau IIA points, as shares of a step. The last is 1. */
export function radauShares(count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => (1 + radauPoint(i, count)) / 2);
}

export const SHARES: Float64Array = radauShares(STAGES);

/** A matrix of STAGES rows and columns, row by row. */
export function stageMatrix(entry: (row: number, column: number) => number): Float64Array {
  return Float64Array.from({ length: STAGES * STAGES }, (_, k) => entry(Math.floor(k / STAGES), k % STAGES));
}

export function product(a: Float64Array, b: Float64Array): Float64Array {
  return stageMatrix((row, column) => {
    let sum = 0;
    for (let k = 0; k < STAGES; k++) sum += a[row * STAGES + k] * b[k * STAGES + column];
    return sum;
  });
}

export const TO_VALUES: Float64Array = stageMatrix((stage, n) => legendre(n, 2 * SHARES[stage] - 1));
export const TO_SERIES: Float64Array = inverse(TO_VALUES, STAGES);

/** Takes a series to that of its integral over a step of length 1. At the stages P₁₂ equals P₁₁. */
export const INTEGRAL: Float64Array = stageMatrix((row, n) => {
  const isAbove = row === Math.min(n + 1, STAGES - 1);
  if (n === 0) return row <= 1 ? 1 / 2 : 0;
  return (isAbove ? 1 : row === n - 1 ? -1 : 0) / (4 * n + 2);
});

/** Writes a stage matrix times the numbers of `x` from `from` on to `out`, from `to` on. */
export function apply(matrix: Float64Array, x: Float64Array, from: number, out: Float64Array, to: number): void {
  for (let row = 0, k = 0; row < STAGES; row++) {
    let even = 0, odd = 0;
    for (let j = from; j < from + STAGES; j += 2, k += 2) {
      even += matrix[k] * x[j];
      odd += matrix[k + 1] * x[j + 1];
    }
    out[to + row] = even + odd;
  }
}

const departures = new Float64Array(STAGES);

/**
 * Writes the series through the stage values that start at `from`. If `out` has room for one more term and `before` is
 * a number, the series also takes that value at the start of the step.
 */
export function seriesThrough(values: Float64Array, from: number, out: Float64Array, before = NaN): void {
  // Less their level, values that hardly change leave no rounding in the higher terms.
  const level = values[from + STAGES / 2];
  for (let s = 0; s < STAGES; s++) departures[s] = values[from + s] - level;
  apply(TO_SERIES, departures, 0, out, 0);
  if (out.length > STAGES) {
    let gap = before - level;
    for (let n = 0; n < STAGES; n += 2) gap -= out[n] - out[n + 1];
    out[STAGES] = Number.isNaN(before) ? 0 : gap / 2;
    out[STAGES - 1] -= out[STAGES];
  }
  out[0] += level;
}
