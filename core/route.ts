/** Chooses between equal and variable steps, from what is known of the kernel and the input. */
import { bulkOf } from "./call/convolution.ts";
import type { Plan } from "./call/plan.ts";
import { type AnyConvolution, planVariableSteps, profileFor } from "./graded/plan.ts";
import { isHardToTabulate } from "./graded/table.ts";
import type { Profile } from "./inputs/profile.ts";
import { isGivenInTime } from "./kernels/time_domain.ts";
import { lazy } from "./lazy.ts";
import { planEqualSteps } from "./mhcq/plan.ts";
import { canPeel } from "./mhcq/singular.ts";

export interface Route extends Plan {
  /** g's pieces, if g is not smooth or the steps are variable. */
  readonly profile?: Profile;
}

export function chooseRoute(convolution: AnyConvolution): Route {
  const { kernel, input, settings: { times, tolerance, correction, T } } = convolution;
  const profile = lazy(() => profileFor(convolution));
  const bulk = (): number => isGivenInTime(kernel) ? 0 : bulkOf(kernel, profile(), T);
  const variableSteps = (): Route => ({ ...planVariableSteps(convolution, profile()), bulk, profile: profile() });
  if (times || isGivenInTime(kernel)) return variableSteps();

  const equalSteps = (rough?: Profile): Route => ({
    ...planEqualSteps({ ...convolution, kernel }, rough),
    bulk,
    profile: rough,
  });
  const isOneDiscretisation = tolerance === undefined && !input.extent;
  if (isOneDiscretisation || correction !== "auto") return equalSteps();
  // Variable steps shift g exactly, and have powers in closed form. Any other echo would need a table of its own.
  if (kernel.echoes?.(T)?.every((echo) => echo.kernel.exponent !== undefined)) return variableSteps();
  if (profile().suitsEqualSteps) return equalSteps();
  const mustPeel = tolerance !== undefined && isHardToTabulate(kernel, T, tolerance) && canPeel(profile());
  return mustPeel ? equalSteps(profile()) : variableSteps();
}
