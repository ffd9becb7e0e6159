/** (f_ω ∗ g)(T) for many ω, from the routes for its members to a checked result. */
import { AccuracyError, checkResult, demandAccuracy } from "../call/result.ts";
import type { FamilyModel } from "../kernels/family.ts";
import type { Outcome } from "../call/plan.ts";
import { type ErrorPart, outcomeOf } from "../mhcq/error_parts.ts";
import { largest } from "../numeric/arrays.ts";
import { areaOf } from "../numeric/piecewise.ts";
import type { Backend } from "./backend.ts";
import type { Context } from "./context.ts";
import { DenseSweep } from "./dense.ts";
import { Members, type Routes } from "./members.ts";
import type { PiecewiseInput } from "./on_pieces.ts";
import { increasing, inOrderOf } from "./sorted.ts";
import { Survey } from "./survey.ts";
import type { Scrutiny } from "./traits.ts";
import { type Controls, Watch } from "./watch.ts";

/** A sweep with its input read, before a backend is chosen. */
export interface SweepTask {
  readonly family: FamilyModel;
  readonly T: number;
  readonly tolerance: number | undefined;
  readonly scrutiny: Scrutiny;
  /** g, if the result has an error estimate, in which interpolation can be counted. */
  readonly profile?: PiecewiseInput;
  /** What the task itself has left out. */
  readonly omitted?: ErrorPart;
  routes(context: Context): Routes;
}

export interface Values {
  readonly y: Float64Array;
  readonly error?: number;
  readonly warning?: string;
}

/** Samples have no tolerance by default, and are interpolated to this one or to their own error. */
const INTERPOLATION_TOLERANCE = 1e-12;

export async function valuesOfFamily(
  task: SweepTask,
  omegas: Float64Array,
  backend: Backend,
  controls: Controls,
): Promise<Values> {
  const { family, T, tolerance, scrutiny } = task;
  const context = {
    family,
    T,
    backend,
    survey: new Survey(family, T, scrutiny),
    watch: new Watch(controls, omegas.length),
  };
  const sorted = increasing(omegas);
  context.survey.acquaint(sorted);
  const { values, error: own, cause: ownCause, warning } = await solve(task, context, sorted);
  const y = checkResult(inOrderOf(omegas, sorted, values), (i) => `The result at omega = ${omegas[i]}`);
  if (own === undefined) return warning === undefined ? { y } : { y, warning };
  const { error, cause } = outcomeOf(y, [
    { error: own, cause: ownCause },
    { error: backend.deviation, cause: "the GPU's results differ from the CPU's by that much" },
    ...(task.omitted ? [task.omitted] : []),
  ]);
  const best = { t: omegas, y, error };
  if (tolerance === undefined) {
    if (error < Infinity) return { y, error };
    throw new AccuracyError(`The result cannot be found: ${cause}`, best);
  }
  // No error is small beside a result that is 0, so that one is judged by its terms.
  const size = largest(y);
  demandAccuracy(
    best,
    size > error ? size : context.survey.gain() * areaOf(task.profile!.pieces) / T,
    tolerance,
    cause,
  );
  return { y, error };
}

function solve({ tolerance, profile, routes }: SweepTask, context: Context, omegas: Float64Array): Promise<Outcome> {
  const members = new Members(context, routes(context));
  if (!profile || omegas.length === 0) {
    return members.solve(omegas, { tolerance, leastSize: 0 }, true);
  }
  const demand = {
    tolerance: tolerance ?? INTERPOLATION_TOLERANCE,
    isBinding: tolerance !== undefined,
    pieces: profile.pieces,
  };
  return new DenseSweep(context, members, omegas, demand).run();
}
