/** A kernel that is given in time. */
import { type Input, readInput } from "../inputs/input.ts";
import type { Profile } from "../inputs/profile.ts";
import type { InputModel } from "../inputs/signal.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { show } from "../validate.ts";
import { type Kernel, type KernelModel, kernels } from "./kernel.ts";

export interface TimeKernel {
  readonly input: InputModel;
  /** f on [0, T], followed towards 0 to well below the time `earliest`. */
  profile(T: number, earliest: number): Profile;
}

const NAME = "The kernel f";
const timeKernels = new WeakMap<Kernel, TimeKernel>();

/**
 * The kernel f(t) itself: an expression in `t`, a function, or samples from t = 0 on. It may be singular at 0, and may
 * jump or end.
 *
 * @example
 * ```ts
 * import { convolve, timeDomain } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = convolve(timeDomain("step(1 - t)"), "t", { T: 3 }); // the mean over the last unit of time
 * ok(Math.abs(y.at(-1)! - 2.5) < 1e-10);
 * ```
 */
export function timeDomain(f: Input): Kernel {
  const input = readInput(f);
  // A mistake in an expression shows now.
  input.values(NAME);
  const { extent } = input;
  if (extent && extent.origin !== 0) {
    throw new RangeError(`The samples of a kernel must start at t = 0: they start at ${extent.origin}`);
  }
  const kernel = Object.freeze({ name: `timeDomain(${typeof f === "object" ? f.name : show(f)})` });
  timeKernels.set(kernel, {
    input,
    profile(T, earliest) {
      checkCovers(input, T);
      const profile = input.profile(NAME, { T: Math.min(T, extent?.T ?? T), earliest });
      const { flaw } = profile;
      return flaw === undefined ? profile : { ...profile, flaw: flaw.replace("the input", "the kernel") };
    },
  });
  return kernel;
}

/** The span of the samples may fall short of T by this many roundings. */
const ROUNDINGS = 8;

function checkCovers({ extent }: InputModel, T: number): void {
  if (!extent || T <= extent.T * (1 + ROUNDINGS * EPSILON)) return;
  throw new RangeError(
    `The samples of the kernel must reach T = ${T}: they stop at t = ${extent.T}. ` +
      "Shorten T, or add samples of 0 if the kernel ends there",
  );
}

/** A kernel of either sort. */
export function openKernel(kernel: Kernel): KernelModel | TimeKernel {
  return timeKernels.get(kernel) ?? kernels.open(kernel);
}

export function isGivenInTime(kernel: KernelModel | TimeKernel): kernel is TimeKernel {
  return "profile" in kernel;
}
