/** Volterra equations of convolution type, such as (4.1): convolutions with 1/F and 1/(1 − F), or else a march. */
import { resultOf } from "./call/plan.ts";
import type { Result } from "./call/result.ts";
import { type Options, readSettings, readVariableSettings, type Settings } from "./call/settings.ts";
import { initialDerivatives } from "./graded/origin.ts";
import { type Input, readInput } from "./inputs/input.ts";
import { firstJump, type Profile } from "./inputs/profile.ts";
import type { InputModel } from "./inputs/signal.ts";
import { reciprocal, remembering, resolvent } from "./kernels/derived.ts";
import type { Kernel, KernelModel } from "./kernels/kernel.ts";
import { isGivenInTime, openKernel, type TimeKernel } from "./kernels/time_domain.ts";
import { LIMITS } from "./limits.ts";
import { readScalarTerm, type Term } from "./marching/field.ts";
import { inverseOnset, startOfFirstKind } from "./marching/first_kind.ts";
import { type Data, type Frame, frameOf, kernelData } from "./marching/frame.ts";
import { marchFirstKind, marchSecondKind } from "./marching/volterra.ts";
import { chooseRoute } from "./route.ts";
import { checkChoice } from "./validate.ts";

/**
 * The options of {@link convolve}, and the kind of equation.
 *
 * @example
 * ```ts
 * import { fractional, solveVolterra, type VolterraOptions } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const options: VolterraOptions = { kind: 1, T: 1 };
 * const { y } = solveVolterra(fractional(1), "sin(t)", options); // ∫u = sin t
 * ok(Math.abs(y.at(-1)! - Math.cos(1)) < 1e-10);
 * ```
 */
export interface VolterraOptions extends Options {
  /** 1 solves f ∗ u = a, and 2 solves u = a + f ∗ u. */
  kind: 1 | 2;
  /** G(t, u), for u = a + f ∗ G(·, u) with `kind: 2`: a function, or an expression in `t` and `u`. */
  nonlinearity?: string | ((t: number, u: number) => number);
}

/**
 * Solves f ∗ u = a (first kind) or u = a + f ∗ u (second kind), which may have a `nonlinearity`. The
 * solution u comes back as `y`.
 *
 * @example
 * ```ts
 * import { exponential, solveVolterra } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = solveVolterra(exponential(0), "1", { kind: 2, T: 10 }); // u = 1 + ∫u
 * ok(Math.abs(y.at(-1)! / Math.exp(10) - 1) < 1e-10);
 * ```
 *
 * @throws {RangeError} If the equation has no bounded solution.
 * @throws {AccuracyError} If the solution blows up, or the tolerance is out of reach.
 */
export function solveVolterra(kernel: Kernel, a: Input, options: VolterraOptions): Result {
  const model = openKernel(kernel);
  const input = readInput(a);
  const settings = settingsOf(options, model, input);
  const kind = checkChoice("Option kind", options.kind, [1, 2]);
  const term = nonlinearityOf(options, input);
  if (!term && !isGivenInTime(model)) return solveByTransform(model, input, kind, settings);
  const frame = frameOf(NAME, input, kind, settings);
  if (!isGivenInTime(model)) return marchSecondKind(model, frame, term);
  const f = kernelData(model, frame);
  return kind === 1 ? solveFirstKindInTime(f, frame, input) : marchSecondKind(f, frame, term);
}

function nonlinearityOf({ nonlinearity, kind }: VolterraOptions, a: InputModel): Term | undefined {
  if (nonlinearity === undefined) return undefined;
  if (kind === 1) throw new RangeError("Option nonlinearity belongs to the second kind: received kind 1");
  return readScalarTerm("The nonlinearity", nonlinearity, "u", a.extent?.origin ?? 0);
}

function settingsOf(options: VolterraOptions, model: KernelModel | TimeKernel, a: InputModel): Settings {
  const extra = ["kind", "nonlinearity"];
  if (isGivenInTime(model)) {
    return readVariableSettings(options, extra, a.extent ?? model.input.extent, "a kernel given in time");
  }
  if (options?.nonlinearity !== undefined) return readVariableSettings(options, extra, a.extent, "a nonlinearity");
  return readSettings(options, [...extra, "times"], a.extent);
}

function solveFirstKindInTime(f: Data, frame: Frame, input: InputModel): Result {
  const onset = inverseOnset(f.merged, frame.scope.T);
  const origin = startOfFirstKind(f.merged, frame.a.merged, onset);
  if (origin.power !== undefined) throw tooAbrupt(onset.order, origin.power, input, frame.scope.T);
  checkBreaks(onset.order, frame.a.merged);
  return marchFirstKind(f, frame, onset, origin);
}

function solveByTransform(model: KernelModel, input: InputModel, kind: 1 | 2, settings: Settings): Result {
  const inverse = remembering(kind === 1 ? reciprocal(model) : resolvent(model));

  const asymptote = inverse.asymptote(settings.T);
  if (!(asymptote.order <= LIMITS.fractionalOrder) || !Number.isFinite(asymptote.coefficient)) {
    throw new RangeError(
      `The equation has no bounded solution in general: ${kind === 1 ? "F" : "1 − F"} vanishes faster ` +
        "than any power of s, as for a diffusion or a delay",
    );
  }
  const route = chooseRoute({ kernel: inverse, input, name: NAME, settings, omitted: 0 });
  // Where the inverse does not differentiate, u is only as singular as a itself.
  if (asymptote.order > 0 && route.origin?.power !== undefined) {
    throw tooAbrupt(asymptote.order, route.origin.power, input, settings.T);
  }
  if (route.profile) checkBreaks(asymptote.order, route.profile);
  return resultOf(route, settings);
}

const NAME = "The right-hand side a";

function tooAbrupt(order: number, power: number, a: InputModel, T: number): RangeError {
  const [needed, found] = [order, power].map((own) => Number(own.toPrecision(4)));
  return new RangeError(
    `The equation has no bounded solution: with this kernel, a must vanish like t^${needed} at the lower limit, but ` +
      (found === 0 ? `a(0) = ${limitAtZero(a, T)}` : `it starts like t^${found}`),
  );
}

function limitAtZero(a: InputModel, T: number): number {
  const [limit] = initialDerivatives(a.profile(NAME, { T, earliest: T }), 1, T);
  return Number(limit?.value.toPrecision(12));
}

/** An inverse of this order is unbounded after a jump in any derivative of a below it. */
function checkBreaks(order: number, profile: Profile): void {
  const jump = firstJump(profile, Math.ceil(order));
  if (!jump) return;
  const what = ["jump", "kink"][jump.order] ?? `jump in derivative ${jump.order}`;
  throw new RangeError(
    `The equation has no bounded solution: a has a ${what} at t = ${Number(jump.t.toPrecision(12))}`,
  );
}
