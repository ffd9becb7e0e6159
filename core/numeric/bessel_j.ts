/** One value of the Bessel function J of real order and argument. */
import { besselSequence } from "./bessel.ts";
import { gamma } from "./gamma.ts";

/** Up to here the terms of the power series fall from the first, so that they do not cancel. */
const SERIES_REACH = 2;
/** From here Hankel's expansion reaches rounding for orders below 2: its least term is about e^(−2x). */
const HANKEL_START = 19;
const NEGLIGIBLE = 1e-17;
/** Holds Miller's recurrence for orders up to 1000. */
const SPACE = new Float64Array(1280);

/** J_m(x), at a cost proportional to |m| at most. For x < 0 it is NaN unless m is whole. */
export function besselJ(m: number, x: number): number {
  if (Number.isInteger(m) && (m < 0 || x < 0)) {
    const isFlipped = m % 2 !== 0 && (m < 0) !== (x < 0);
    return (isFlipped ? -1 : 1) * besselJ(Math.abs(m), Math.abs(x));
  }
  if (!(x >= 0)) return NaN;
  if (x === Infinity) return 0;
  if (x <= SERIES_REACH) return powerSeries(m, x);
  if (x >= Math.max(HANKEL_START, m * m / 2)) return hankelExpansion(m, x);
  const fraction = m - Math.floor(m);
  if (m < 0) return recur(fraction, besselJ(fraction + 1, x), besselJ(fraction, x), m, x);
  if (x < Math.max(HANKEL_START, m)) return besselSequence(m, x, 1, SPACE)[0];
  return recur(fraction + 1, hankelExpansion(fraction, x), hankelExpansion(fraction + 1, x), m, x);
}

function powerSeries(m: number, x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; Math.abs(term) > NEGLIGIBLE || k < -m; k++) {
    term *= -x * x / (4 * k * (m + k));
    sum += term;
  }
  return m === 0 ? sum : (x / 2) ** m / gamma(m + 1) * sum;
}

/** √(2/πx) (P cos χ − Q sin χ) with χ = x − (m/2 + 1/4)π. The sum χ is never formed, since it would round x. */
function hankelExpansion(m: number, x: number): number {
  let P = 1;
  let Q = 0;
  for (let r = 1, term = 1; Math.abs(term) > NEGLIGIBLE && r < 2 * x; r += 2) {
    term *= (2 * m - 2 * r + 1) * (2 * m + 2 * r - 1) / (8 * r * x);
    Q += term;
    term *= -(2 * m - 2 * r - 1) * (2 * m + 2 * r + 1) / (8 * (r + 1) * x);
    P += term;
  }
  const lag = (m % 4 / 2 + 1 / 4) * Math.PI;
  const cos = Math.cos(lag);
  const sin = Math.sin(lag);
  return Math.sqrt(2 / Math.PI / x) * ((P * cos + Q * sin) * Math.cos(x) + (P * sin - Q * cos) * Math.sin(x));
}

/** Walks from J at the order `start`, and at the one before it on the way, to the order m. Stable for m ≤ x. */
function recur(start: number, before: number, current: number, m: number, x: number): number {
  const direction = Math.sign(m - start);
  const steps = Math.round(Math.abs(m - start));
  for (let n = 0; n < steps; n++) {
    const next = 2 * (start + direction * n) / x * current - before;
    before = current;
    current = next;
  }
  return current;
}
