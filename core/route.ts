/** Chooses between equal and variable steps, from what is known of the kernel and the input. */
import { bulkOf } from "./call/convolution.ts";
import type { Plan } from "./call/plan.ts";
import { type AnyConvolution, planVariableSteps, profileFor } from "./graded/plan.ts";
import type { Profile } from "./inputs/profile.ts";
import type { KernelModel } from "./kernels/kernel.ts";
import { isGivenInTime } from "./kernels/time_domain.ts";
import { lazy } from "./lazy.ts";
import { planEqualSteps } from "./mhcq/plan.ts";

export interface Route extends Plan {
  /** g's pieces, if the route takes variable steps. */
  readonly profile?: Profile;
}

export function chooseRoute(convolution: AnyConvolution): Route {
  const { kernel, settings: { T } } = convolution;
  const profile = lazy(() => profileFor(convolution));
  const bulk = (): number => isGivenInTime(kernel) ? 0 : bulkOf(kernel, profile(), T);
  if (!isGivenInTime(kernel) && takesEqualSteps(kernel, convolution, profile)) {
    return { ...planEqualSteps({ ...convolution, kernel }), bulk };
  }
  return { ...planVariableSteps(convolution, profile()), bulk, profile: profile() };
}

function takesEqualSteps(kernel: KernelModel, { input, settings }: AnyConvolution, profile: () => Profile): boolean {
  const { times, tolerance, correction, T } = settings;
  if (times) return false;
  const isOneDiscretisation = tolerance === undefined && !input.extent;
  if (isOneDiscretisation || correction !== "auto") return true;
  // Variable steps shift g exactly, and have powers in closed form. Any other echo would need a table of its own.
  if (kernel.echoes?.(T)?.every((echo) => echo.kernel.exponent !== undefined)) return false;
  return profile().suitsEqualSteps;
}
