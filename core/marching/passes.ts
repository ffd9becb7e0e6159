/** The global error: the equation is solved again with more care, until two passes agree to the tolerance. */
import { EPSILON, largest } from "../numeric/arrays.ts";
import type { Equation } from "./equation.ts";
import { type Halt, march, type Pass, type Plan } from "./march.ts";
import { type Estimated, type Request, resultOf, type Solution } from "./request.ts";

/** The first pass is no rougher than this. Below `rounded` a pass gains little, and none is finer than `finest`. */
const STEP_TOLERANCE = { roughest: 1e-5, rounded: 1e-13, finest: EPSILON };
/** The error at the end of a step can fall as this power of the step's tolerance, by superconvergence. */
const FASTEST_GAIN = 2;
/** Each pass allows at least this many times less error than the last, so that their difference is the error of that. */
const TIGHTENING = 30;
/** The first pass takes steps of this share of their allowed length. Later ones take less, so that no mesh repeats. */
const SAFETY = { first: 0.85, factor: 0.95 };
/** Steps that their error does not limit shrink by this much from pass to pass, or the passes would share errors. */
const STRIDE = 0.8;
/** What the passes aim at if there is no tolerance. */
const AIM = 1e-11;
const MOST_PASSES = 6;
/** Two passes can share this many roundings of the solution. */
const ROUNDINGS = 16;
/** Two passes that halt within this share of the time have met the same obstacle. */
const SAME_HALT = 1e-4;

/** @throws {AccuracyError} If the solution ends, or the tolerance is out of reach. */
export function solveToTolerance<Values>(equation: Equation, request: Request<Values>): Estimated<Values> {
  const { elapsed, tolerance = AIM } = request;
  const roughest = Math.max(Math.min(tolerance, STEP_TOLERANCE.roughest), TIGHTENING * STEP_TOLERANCE.finest);
  const sizes = elapsed.map(() => largest(equation.start) || 1);
  let plan: Plan = { index: 0, tolerance: roughest, safety: SAFETY.first, stride: 1, sizes };
  let rough = march(equation, elapsed, plan);
  /** For each output, the error that the comparison before leads one to expect of the rough pass. */
  let expected: Float64Array = new Float64Array(0);
  for (let excess = 1;;) {
    const wasFinest = plan.tolerance === STEP_TOLERANCE.finest;
    const roughTolerance = plan.tolerance;
    plan = tightened(plan, TIGHTENING * excess, rough);
    const fine = march(equation, elapsed, plan);
    const differences = errorsOf(rough, fine);
    // Of many comparisons one may come out well by chance.
    const errors = differences.map((difference, n) => Math.max(difference, expected[n] ?? 0));
    const halt = fine.halt ?? rough.halt;
    const allowed = tolerance * sizeOf(fine, errors.length);
    const isGood = !halt && (largest(errors) <= allowed || request.tolerance === undefined);
    const isHopeless = wasFinest || roughTolerance < STEP_TOLERANCE.rounded && largest(errors) > TIGHTENING * allowed;
    if (isGood || isHopeless || plan.index + 1 === MOST_PASSES || haltAlike(rough.halt, fine.halt)) {
      return resultOf(request, {
        ...fine,
        errors,
        ending: halt && endingOf(halt, equation, haltAlike(rough.halt, fine.halt)),
      });
    }
    // The fine pass is probably good enough to be the rough one, unless the difference was far too large.
    excess = Math.max(1, largest(errors) / allowed / TIGHTENING || 1);
    const gain = Math.max(plan.tolerance, STEP_TOLERANCE.rounded) / Math.max(roughTolerance, STEP_TOLERANCE.rounded);
    expected = differences.map((difference) => difference * gain ** FASTEST_GAIN);
    rough = fine;
  }
}

function tightened(plan: Plan, factor: number, last: Pass): Plan {
  return {
    index: plan.index + 1,
    tolerance: Math.max(plan.tolerance / factor, STEP_TOLERANCE.finest),
    safety: plan.safety * SAFETY.factor,
    stride: plan.stride * STRIDE,
    sizes: runningSizes(last) ?? plan.sizes,
  };
}

/** The largest value up to each output. Before the first that is not 0, it is that one. */
function runningSizes({ values }: Pass): Float64Array | undefined {
  const sizes = values[0].map((_, n) => values.reduce((most, component) => Math.max(most, Math.abs(component[n])), 0));
  let size = sizes.find((own) => own > 0) ?? 0;
  return size > 0 ? sizes.map((own) => size = Math.max(size, own)) : undefined;
}

function sizeOf({ values }: Pass, count: number): number {
  return values.reduce((size, component) => Math.max(size, largest(component, 0, count)), 0);
}

/** The estimate at each output that both passes reached. */
function errorsOf(rough: Pass, fine: Pass): Float64Array {
  const errors = new Float64Array(Math.min(rough.reached, fine.reached));
  fine.values.forEach((values, i) => {
    for (let n = 0; n < errors.length; n++) {
      const error = Math.abs(values[n] - rough.values[i][n]) + ROUNDINGS * EPSILON * Math.abs(values[n]);
      errors[n] = Math.max(errors[n], error);
    }
  });
  return errors;
}

function haltAlike(rough: Halt | undefined, fine: Halt | undefined): boolean {
  if (fine?.cause === "steps") return true;
  return rough !== undefined && fine !== undefined && Math.abs(rough.t - fine.t) <= SAME_HALT * fine.t;
}

/** A blow-up whose time the passes do not confirm may be one of their errors. */
function endingOf(
  { t, cause, fault }: Halt,
  { name, start, mostSteps }: Equation,
  isConfirmed: boolean,
): Solution["ending"] {
  if (cause === "blow-up" && !isConfirmed) return { t, isFault: false, tell: unstable };
  if (!fault) return { t, isFault: false, tell: (at) => ENDINGS[cause](at, mostSteps) };
  const place = start.length > 1 ? ` in component ${fault.component + 1} of ${start.length}` : "";
  const tell = (at: string): string =>
    `${name} must be finite along the solution: it is ${fault.value}${place} at ${at}`;
  return { t, isFault: true, tell };
}

function unstable(at: string): string {
  return `The solution is lost before ${at}: it is so unstable that the smallest errors blow up, if it does not itself`;
}

const ENDINGS: Record<Halt["cause"], (at: string, mostSteps: number) => string> = {
  "blow-up": (at) => `The solution blows up near ${at}`,
  overflow: (at) => `The solution grows beyond the range of doubles near ${at}`,
  stall: (at) =>
    `The solution cannot be continued beyond ${at}: no step is short enough, so the equation is singular there or ` +
    "switches without end",
  steps: (at, mostSteps) =>
    `The solution needs more than ${mostSteps} steps: near ${at} it varies too fast for so long an interval, or the ` +
    "equation is noisy",
};
