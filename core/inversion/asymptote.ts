/** Reads off how F behaves for large s, which decides the result at t = 0. */
import { EPSILON, largest } from "../numeric/arrays.ts";
import { complexArray } from "../numeric/complex.ts";
import { notFinite, type Transform, transformAt } from "../numeric/transform.ts";

/** F(s) ~ coefficient · s^order for large s. A positive order differentiates. */
export interface Asymptote {
  /** ±Infinity if F grows or decays faster than any power. */
  readonly order: number;
  readonly coefficient: number;
  /** If they were measured: the uncertainty of the order, and the relative one of the coefficient. */
  readonly doubts?: { readonly order: number; readonly coefficient: number };
}

interface Limit {
  readonly value: number;
  readonly doubt: number;
}

/** log₂ of sT at the top of each run of points. A term like s^(−0.02) fades only high up, where a formula may cancel. */
const RUNS = [960, 480, 240, 120, 90, 60, 45, 36, 31, 27, 24, 22, 20, 18, 16, 14, 12, 10];
const RUN_LENGTH = 12;
/** No power of 2, at which a formula that cancels could look exact. */
const RATIO = 2.17;

/** F is evaluated only to the right of `abscissa`. */
export function findAsymptote(transform: Transform, T: number, abscissa = 0): Asymptote {
  const runs = RUNS.filter((exponent) => 2 ** exponent / T > abscissa * RATIO ** RUN_LENGTH).map((exponent) => {
    const points = complexArray(RUN_LENGTH), values = complexArray(RUN_LENGTH), s: number[] = [];
    for (let i = RUN_LENGTH - 1, x = 2 ** exponent / T; i >= 0; i--) s.unshift(points.re[i] = x /= RATIO);
    transform(points, values, RUN_LENGTH);
    const F = [...values.re];
    return { s, F, slopes: F.slice(1).map((value, i) => Math.log(value / F[i]) / Math.log(RATIO)) };
  }).filter(({ F }) => F.every((value) => Math.abs(value) > 1e-290 && Math.abs(value) < 1e290));

  const first = runs.findIndex(({ slopes }) => largest(lastSteps(slopes)) < 1e-3);
  if (first < 0) return beyondPowers(transform, T, Math.max(0, abscissa));
  const measured = settle(runs.slice(first), ({ slopes }) => slopes);
  const simple = Math.round(measured.value * 60) / 60 || 0, doubt = 10 * measured.doubt + 1e-12;
  const order = Math.abs(measured.value - simple) <= doubt ? simple : measured.value;
  const coefficient = settle(
    runs.slice(first),
    ({ s, F }) => F.map((value, i) => value / s[i] ** (order / 2) / s[i] ** (order / 2)),
  );
  const unknown = order === simple ? 0 : measured.doubt * Math.abs(Math.log(runs[first].s[0]));
  const doubts = { order: doubt, coefficient: Math.abs(coefficient.doubt / coefficient.value) + unknown };
  return { order, coefficient: coefficient.value, doubts };
}

/** Whether F grows or falls, by the last values that doubles can hold. */
function beyondPowers(transform: Transform, T: number, abscissa: number): Asymptote {
  const values = Array.from({ length: 40 }, (_, i) => Math.abs(transformAt(transform, abscissa + 2 ** i / T, 0).re));
  if (values.every(Number.isNaN)) throw notFinite(abscissa + 1 / T, 0);
  return { order: values.some((value) => value > 1e290) && values.at(-1) !== 0 ? Infinity : -Infinity, coefficient: 1 };
}

/** The last four steps of a sequence. */
function lastSteps(terms: readonly number[]): number[] {
  return terms.slice(-4).map((term, i) => term - terms[terms.length - 5 + i]);
}

/** The limit of a sequence whose error is a sum of geometric ones, by Aitken's process while its steps are geometric. */
function extrapolate(terms: readonly number[]): Limit {
  const steps = lastSteps(terms), ratios = steps.slice(1).map((step, i) => step / steps[i]), ratio = ratios[2];
  const isGeometric = ratio > 0 && ratio < 1 &&
    ratios.every((r) => Math.abs(r - ratio) < 0.1 * Math.min(ratio, 1 - ratio));
  const value = terms[terms.length - 1], remainder = isGeometric ? Math.abs(steps[3]) / (1 - ratio) : largest(steps);
  const own = { value, doubt: remainder + 2 * EPSILON * Math.abs(value) };
  if (!isGeometric || terms.length < 7) return own;
  const faster = extrapolate(
    terms.slice(2).map((z, i) => {
      const last = z - terms[i + 1], before = terms[i + 1] - terms[i];
      return z + last * (last / (before - last));
    }),
  );
  return faster.doubt < own.doubt ? faster : own;
}

/** From the highest run down. A lower one may sharpen the limit, but not move it: it may be on a plateau of F. */
function settle<Run>(runs: readonly Run[], sequenceOf: (run: Run) => number[]): Limit {
  let best = extrapolate(sequenceOf(runs[0]));
  for (let i = 1; i < runs.length && best.doubt > 8 * EPSILON * Math.abs(best.value); i++) {
    const next = extrapolate(sequenceOf(runs[i]));
    if (next.doubt < best.doubt && Math.abs(next.value - best.value) <= 10 * best.doubt) best = next;
  }
  return best;
}
