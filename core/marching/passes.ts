/** The global error: the equation is solved again with more care, until two passes agree to the tolerance. */
import type { Origin } from "../call/origin.ts";
import { AccuracyError, type Result } from "../call/result.ts";
import { EPSILON, largest } from "../numeric/arrays.ts";
import type { Equation } from "./equation.ts";
import { type Halt, march, type Pass, type Plan } from "./march.ts";

/** The outputs, on the user's clock and from the lower limit, and how the values are handed back. */
export interface Request<Values> {
  readonly t: Float64Array;
  readonly elapsed: Float64Array;
  /** Samples set their own accuracy, and then there may be none. */
  readonly tolerance: number | undefined;
  /** The value at the lower limit of a single equation, if it is a limit that had to be found. */
  readonly origin?: Origin;
  /** An error that no pass can see. */
  readonly doubt?: number;
  shape(components: readonly Float64Array[]): Values;
}

/** The first pass is no rougher than this, and none is finer than that, where rounding takes over. */
const STEP_TOLERANCE = { roughest: 1e-5, finest: EPSILON };
/** Each pass allows at least this many times less error than the last, so that their difference is the error of that. */
const TIGHTENING = 30;
/** The first pass takes steps of this share of their allowed length. Later ones take less, so that no mesh repeats. */
const SAFETY = { first: 0.85, factor: 0.95 };
/** What the passes aim at if there is no tolerance. */
const AIM = 1e-11;
const MOST_PASSES = 6;
/** Two passes can share this many roundings of the solution. */
const ROUNDINGS = 16;
/** A difference that stays below this share of the solution is plain rounding, with no horizon to name. */
const PLAIN_ROUNDING = 1e-12;
/** Two passes that halt within this share of the time have met the same obstacle. */
const SAME_HALT = 1e-4;

/** @throws {AccuracyError} If the solution ends, or the tolerance is out of reach. */
export function solveToTolerance<Values>(equation: Equation, request: Request<Values>): Estimated<Values> {
  const { elapsed, tolerance = AIM } = request;
  const roughest = Math.max(Math.min(tolerance, STEP_TOLERANCE.roughest), TIGHTENING * STEP_TOLERANCE.finest);
  const sizes = elapsed.map(() => largest(equation.start) || 1);
  let plan: Plan = { index: 0, tolerance: roughest, safety: SAFETY.first, sizes };
  let rough = march(equation, elapsed, plan);
  for (let excess = 1;;) {
    const wasFinest = plan.tolerance === STEP_TOLERANCE.finest;
    plan = tightened(plan, TIGHTENING * excess, rough);
    const fine = march(equation, elapsed, plan);
    const errors = errorsOf(rough, fine, request);
    const isLast = wasFinest || plan.index + 1 === MOST_PASSES;
    // Outputs may all lie at zeros of the solution. The tolerance then applies to its size between them.
    const allowed = tolerance * Math.max(sizeOf(fine, errors.length), isLast ? fine.peak : 0);
    if (errors.length === elapsed.length && (largest(errors) <= allowed || request.tolerance === undefined)) {
      return resultOf(request, fine, errors);
    }

    if (isLast || haltAlike(rough.halt, fine.halt)) {
      throw refusal(equation, request, { ...fine, halt: fine.halt ?? rough.halt }, errors);
    }
    // The fine pass is probably good enough to be the rough one, unless the difference was far too large.
    excess = Math.max(1, largest(errors) / allowed / TIGHTENING || 1);
    rough = fine;
  }
}

type Estimated<Values> = Result<Values> & { readonly error: number };

function tightened(plan: Plan, factor: number, last: Pass): Plan {
  return {
    index: plan.index + 1,
    tolerance: Math.max(plan.tolerance / factor, STEP_TOLERANCE.finest),
    safety: plan.safety * SAFETY.factor,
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
function errorsOf<Values>(rough: Pass, fine: Pass, { elapsed, origin, doubt = 0 }: Request<Values>): Float64Array {
  const errors = new Float64Array(Math.min(rough.reached, fine.reached));
  fine.values.forEach((values, i) => {
    for (let n = 0; n < errors.length; n++) {
      const error = Math.abs(values[n] - rough.values[i][n]) + ROUNDINGS * EPSILON * Math.abs(values[n]);
      errors[n] = Math.max(errors[n], error + doubt);
    }
  });
  if (origin && elapsed[0] === 0) errors[0] = origin.error;
  return errors;
}

function haltAlike(rough: Halt | undefined, fine: Halt | undefined): boolean {
  if (fine?.cause === "steps") return true;
  return rough !== undefined && fine !== undefined && Math.abs(rough.t - fine.t) <= SAME_HALT * fine.t;
}

/** The result at as many outputs as have an estimate. */
function resultOf<Values>(request: Request<Values>, { values }: Pass, errors: Float64Array): Estimated<Values> {
  const { t, elapsed, origin, shape } = request;
  if (origin && elapsed[0] === 0) values[0][0] = origin.value;
  const cut = (all: Float64Array): Float64Array => all.length === errors.length ? all : all.slice(0, errors.length);
  return { t: cut(t), y: shape(values.map(cut)), error: largest(errors) };
}

function refusal<Values>(equation: Equation, request: Request<Values>, fine: Pass, errors: Float64Array): Error {
  const { t, elapsed, tolerance = 1 } = request;
  const size = sizeOf(fine, errors.length);
  const horizon = errors.findIndex((error) => error > Math.max(tolerance, PLAIN_ROUNDING) * size);
  const best = resultOf(request, fine, horizon < 0 ? errors : errors.subarray(0, horizon));
  const { halt } = fine;
  const origin = t[0] - elapsed[0];
  if (halt?.fault) {
    const { value, component } = halt.fault;
    const place = equation.start.length > 1 ? ` in component ${component + 1} of ${equation.start.length}` : "";
    return new RangeError(
      `${equation.name} must be finite along the solution: it is ${value}${place} at t = ${rounded(origin + halt.t)}`,
    );
  }
  if (halt) return new AccuracyError(HALTS[halt.cause](rounded(origin + halt.t), equation), best);

  const opening = `The tolerance ${tolerance.toExponential()} is out of reach`;
  if (horizon < 0 && errors.length === t.length) {
    return new AccuracyError(`${opening} (best: ${(best.error / size).toExponential(1)}): rounding limits it`, best);
  }
  return new AccuracyError(
    `${opening} from t = ${
      rounded(t[best.t.length])
    } on: the solution magnifies the smallest errors, as a chaotic or ` +
      "unstable one does",
    best,
  );
}

function rounded(t: number): number {
  return Number(t.toPrecision(6));
}

const HALTS: Record<Halt["cause"], (t: number, equation: Equation) => string> = {
  "blow-up": (t) => `The solution blows up near t = ${t}`,
  overflow: (t) => `The solution grows beyond the range of doubles near t = ${t}`,
  stall: (t) =>
    `The solution cannot be continued beyond t = ${t}: no step is short enough, so the equation is singular there or ` +
    "switches without end",
  steps: (t, { mostSteps }) =>
    `The solution needs more than ${mostSteps} steps: near t = ${t} it varies too fast for so long an interval, or ` +
    "the equation is noisy",
};
