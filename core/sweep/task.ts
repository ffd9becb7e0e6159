/** Chooses how a sweep convolves its input: by MHCQ on equal steps, or on the input's own pieces. */
import type { Convolution } from "../call/convolution.ts";
import { openInput } from "../call/input.ts";
import { finiteSize, type Outcome } from "../call/plan.ts";
import type { Settings } from "../call/settings.ts";
import type { Profile } from "../inputs/profile.ts";
import type { InputModel, Signal } from "../inputs/signal.ts";
import type { FamilyModel } from "../kernels/family.ts";
import { lazy } from "../lazy.ts";
import { EPSILON } from "../numeric/arrays.ts";
import type { Growth } from "../quadrature/contour.ts";
import { chooseRoute, type Route } from "../route.ts";
import { cheaperOf } from "./cheaper.ts";
import type { Context, Demand, Solver } from "./context.ts";
import { EqualSteps } from "./equal_steps.ts";
import { HIGHEST_PHASE } from "./line/rule.ts";
import { segmentsOfConvolution, stagesOf } from "./line/stages.ts";
import type { Routes } from "./members.ts";
import { LEAST_WORK, OnPieces } from "./on_pieces.ts";
import { steepIntegral } from "./steep.ts";
import type { SweepTask } from "./values.ts";

const NAME = "The input g";
/** A grid's contour has about this many points for each step and channel, and no fewer than for so many steps. */
const CONTOUR = { pointsPerStep: 4, fewestSteps: 6 };
/** Profiles are made for earliest times that are T over a power of this, so that members can share them. */
const EARLIEST_RATIO = 256;

/** `isNamed` says whether the user chose the method. */
export function sweepTask(family: FamilyModel, given: InputModel, settings: Settings, isNamed: boolean): SweepTask {
  const { T, N, tolerance, correction, scheme } = settings;
  const input = readOnce(given);
  const hasEstimate = tolerance !== undefined || input.extent !== undefined;
  const profile = hasEstimate ? input.profile(NAME, { T, earliest: T }) : undefined;
  const signal = lazy(() => openInput(NAME, input, settings, tolerance !== undefined));
  const segments = lazy(() => segmentsOfConvolution(profile!.pieces, T));
  const stages = lazy(() => stagesOf(segments(), T));

  function together(context: Context, growth: Growth): Solver {
    const steps = lazy(() => new EqualSteps(context, signal(), settings, growth));
    if (!profile || correction !== "auto" || isNamed && profile.suitsEqualSteps) return steps();
    const pieces = new OnPieces(context, profile, stages(), growth);
    if (!profile.suitsEqualSteps || input.extent) return pieces;
    return cheaperOf(context, steps, pieces, profile.pieces.length);
  }

  const routes = (context: Context): Routes => ({
    leastWork: hasEstimate
      ? LEAST_WORK
      : CONTOUR.pointsPerStep * Math.max(N, CONTOUR.fewestSteps) * scheme.channels.length,
    together: (growth) => together(context, growth),
    direct(omega) {
      const { formula } = family;
      const isSteep = formula.type === "bessel" && omega * T < formula.m;
      if (!isSteep || !profile || profile.flaw !== undefined || correction !== "auto") return undefined;
      return steepIntegral(formula.m, omega, segments());
    },
    alone(omega, demand) {
      const own = { ...settings, N: hasEstimate ? 1 : N };
      return finalValue({ kernel: family.member(omega), input, name: NAME, settings: own, omitted: 0 }, demand);
    },
  });
  // Closed forms and the far series hold at any frequency.
  const needsLine = !family.closedForm || profile?.suitsEqualSteps === false || input.extent !== undefined;
  const scrutiny = { thorough: hasEstimate || correction !== -1, highestPhase: needsLine ? HIGHEST_PHASE : Infinity };
  // One discretisation opens its input at once, so that a fault in it shows even without frequencies.
  if (!hasEstimate) signal();
  return { family, T, tolerance, scrutiny, profile, routes };
}

/** The value at T, as `convolve` finds it. That measures a tolerance against y(0) too, which is no part of a sweep. */
function finalValue(convolution: Convolution, { tolerance, leastSize }: Demand): Outcome {
  const routeFor = (tolerance: number | undefined): Route =>
    chooseRoute({ ...convolution, settings: { ...convolution.settings, tolerance } });
  const atEnd = (outcome: Outcome): Outcome => ({ ...outcome, values: outcome.values.subarray(-1) });
  const route = routeFor(tolerance);
  const first = atEnd(route.solve());
  const size = Math.max(leastSize, Math.abs(first.values[0]));
  const start = finiteSize(route.origin);
  if (tolerance === undefined || !(first.error! > tolerance * size && start > size)) return first;
  const second = atEnd(routeFor(Math.max(EPSILON, tolerance * size / start)).solve());
  return second.error! < first.error! ? second : first;
}

/** The same input, which members that are solved one by one do not read anew. */
function readOnce(input: InputModel): InputModel {
  let signal: Signal | undefined;
  const profiles = new Map<number, Profile>();
  return {
    ...input,
    open: (name, demand) => signal ??= input.open(name, demand),
    profile(name, { T, earliest }) {
      const level = Math.ceil(Math.log(T / earliest) / Math.log(EARLIEST_RATIO));
      if (!profiles.has(level)) profiles.set(level, input.profile(name, { T, earliest: T / EARLIEST_RATIO ** level }));
      return profiles.get(level)!;
    },
  };
}
