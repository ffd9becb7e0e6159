/** Measures the power law that a function follows as its argument grows. */
import { EPSILON, largest } from "./arrays.ts";

/** coefficient · s^order */
export interface PowerLaw {
  readonly order: number;
  readonly coefficient: number;
  /** If they were measured: the uncertainty of the order, and the relative one of the coefficient. */
  readonly doubts?: { readonly order: number; readonly coefficient: number };
}

interface Limit {
  readonly value: number;
  readonly doubt: number;
}

/**
 * log₂ of s/unit at the top of each run of points. A term like s^(−0.02) fades only high up, where a formula may
 * cancel.
 */
const RUNS = [960, 480, 240, 120, 90, 60, 45, 36, 31, 27, 24, 22, 20, 18, 16, 14, 12, 10];
const RUN_LENGTH = 12;
/** No power of 2, at which a formula that cancels could look exact. */
const RATIO = 2.17;

/** Nothing if no run of points shows a steady power. `evaluate` gets RUN_LENGTH points at a time, all above `least`. */
export function findPowerLaw(evaluate: (s: number[]) => number[], unit: number, least: number): PowerLaw | undefined {
  const runs = RUNS.filter((exponent) => 2 ** exponent * unit > least * RATIO ** RUN_LENGTH).map((exponent) => {
    const s: number[] = [];
    for (let x = 2 ** exponent * unit; s.length < RUN_LENGTH;) s.unshift(x /= RATIO);
    const values = evaluate(s);
    return { s, values, slopes: values.slice(1).map((value, i) => Math.log(value / values[i]) / Math.log(RATIO)) };
  }).filter(({ values }) => values.every((value) => Math.abs(value) > 1e-290 && Math.abs(value) < 1e290));
  const first = runs.findIndex(({ slopes }) => largest(lastSteps(slopes)) < 1e-3);
  if (first < 0) return undefined;

  const measured = settle(runs.slice(first), ({ slopes }) => slopes), doubt = 10 * measured.doubt + 1e-12;
  // People write powers as simple fractions or short decimals.
  const simple = [1, 60, 4200].map((parts) => Math.round(measured.value * parts) / parts || 0)
    .find((candidate) => Math.abs(measured.value - candidate) <= doubt);
  const order = simple ?? measured.value;
  const coefficient = settle(
    runs.slice(first),
    ({ s, values }) => values.map((value, i) => value / s[i] ** (order / 2) / s[i] ** (order / 2)),
  );
  const unknown = simple === undefined ? measured.doubt * Math.abs(Math.log(runs[first].s[0])) : 0;
  const doubts = { order: doubt, coefficient: Math.abs(coefficient.doubt / coefficient.value) + unknown };
  return { order, coefficient: coefficient.value, doubts };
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

/** From the highest run down. A lower one may sharpen the limit, but not move it: it may be on a plateau. */
function settle<Run>(runs: readonly Run[], sequenceOf: (run: Run) => number[]): Limit {
  let best = extrapolate(sequenceOf(runs[0]));
  for (let i = 1; i < runs.length && best.doubt > 8 * EPSILON * Math.abs(best.value); i++) {
    const next = extrapolate(sequenceOf(runs[i]));
    if (next.doubt < best.doubt && Math.abs(next.value - best.value) <= 10 * best.doubt) best = next;
  }
  return best;
}
