/** Chooses between equal and variable steps, from what is known of the kernel and the input. */
import { bulkOf, type Convolution } from "./call/convolution.ts";
import { finiteSize, type Outcome, type Plan } from "./call/plan.ts";
import { type AnyConvolution, planVariableSteps, profileFor } from "./graded/plan.ts";
import type { Profile } from "./inputs/profile.ts";
import { isGivenInTime } from "./kernels/time_domain.ts";
import { lazy } from "./lazy.ts";
import { planEqualSteps } from "./mhcq/mhcq.ts";
import { canPeel } from "./mhcq/singular.ts";
import { largest } from "./numeric/arrays.ts";

export interface Route extends Plan {
  /** g's pieces, if the steps are variable. */
  readonly profile?: Profile;
}

export function chooseRoute(convolution: AnyConvolution): Route {
  const { kernel, settings: { times, T } } = convolution;
  const profile = lazy(() => profileFor(convolution));
  const bulk = (): number => isGivenInTime(kernel) ? 0 : bulkOf(kernel, profile(), T);
  const variableSteps = (): Route => ({ ...planVariableSteps(convolution, profile()), bulk, profile: profile() });
  if (times || isGivenInTime(kernel)) return variableSteps();
  const byTransform = { ...convolution, kernel };
  if (suitsEqualSteps(byTransform, profile)) return { ...planEqualSteps(byTransform), bulk };
  const route = variableSteps();
  return { ...route, solve: () => sharpened(route, byTransform, profile()) };
}

function suitsEqualSteps({ kernel, input, settings }: Convolution, profile: () => Profile): boolean {
  const isOneDiscretisation = settings.tolerance === undefined && !input.extent;
  if (isOneDiscretisation || settings.correction !== "auto") return true;
  // Variable steps shift g exactly, and have powers in closed form. Any other echo would need a table of its own.
  if (kernel.echoes?.(settings.T)?.every((echo) => echo.kernel.exponent !== undefined)) return false;
  return profile().suitsEqualSteps;
}

/**
 * Variable steps add up f·g in time, so they lose the digits that cancel in that sum: under a fast oscillation, or a
 * high derivative. MHCQ multiplies transforms and keeps them. Where they are needed, it also serves uneven samples, and
 * a g with few breaks.
 */
function sharpened({ solve, origin }: Plan, convolution: Convolution, profile: Profile): Outcome {
  const outcome = solve();
  const size = Math.max(largest(outcome.values), finiteSize(origin));
  const { tolerance = Infinity } = convolution.settings;
  const isData = !profile.source.isKnownEverywhere;
  if (!(outcome.error! > tolerance * size) || !(isData || canPeel(profile))) return outcome;
  const second = planEqualSteps(convolution, isData ? undefined : profile).solve();
  return second.error! < outcome.error! ? second : outcome;
}
