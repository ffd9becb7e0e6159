/** The outputs of a Volterra equation, and its two sides as closely as those need them. */
import { elapsedOf, timesOf } from "../call/input.ts";
import { AccuracyError } from "../call/result.ts";
import type { Settings } from "../call/settings.ts";
import type { Profile, Scope } from "../inputs/profile.ts";
import type { InputModel } from "../inputs/signal.ts";
import type { TimeKernel } from "../kernels/time_domain.ts";
import { coarsened, SLACK } from "./coarsen.ts";
import type { Request } from "./request.ts";

/** A function as it was given, and with its samples merged. For a formula the two are the same. */
export interface Data {
  readonly own: Profile;
  readonly merged: Profile;
}

export interface Frame extends Request<Float64Array> {
  readonly kind: 1 | 2;
  readonly scope: Scope;
  readonly a: Data;
}

export function frameOf(name: string, input: InputModel, kind: 1 | 2, settings: Settings): Frame {
  const t = timesOf(input, settings);
  const elapsed = elapsedOf(input, t, settings.T);
  const T = elapsed[elapsed.length - 1] || settings.T;
  const scope = { T, earliest: elapsed.find((time) => time > 0) ?? T };
  const a = dataOf(input.profile(name, scope), kind);
  return { t, elapsed, tolerance: settings.tolerance, kind, scope, a, shape: ([u]) => u };
}

export function kernelData(kernel: TimeKernel, { kind, scope }: Frame): Data {
  return dataOf(kernel.profile(scope.T, scope.earliest), kind);
}

function dataOf(profile: Profile, kind: 1 | 2): Data {
  if (profile.flaw === undefined) return { own: profile, merged: coarsened(profile, SLACK[kind]) };
  throw unsolvable(profile.flaw);
}

/** The refusal of an equation whose march cannot even start. */
export function unsolvable(flaw: string): AccuracyError {
  const nothing = { t: new Float64Array(0), y: new Float64Array(0), error: Infinity };
  return new AccuracyError(`The solution cannot be found: ${flaw}`, nothing);
}
