/** The Volterra equations that are no convolution of a: those with a nonlinearity, or a kernel given in time. */
import { timesOf } from "../call/input.ts";
import type { Onset, Origin } from "../call/origin.ts";
import { AccuracyError, type Result } from "../call/result.ts";
import type { Settings } from "../call/settings.ts";
import { originOnVariableSteps } from "../graded/origin.ts";
import type { Profile, Scope } from "../inputs/profile.ts";
import type { InputModel } from "../inputs/signal.ts";
import type { KernelModel } from "../kernels/kernel.ts";
import { isGivenInTime, type TimeKernel } from "../kernels/time_domain.ts";
import { LIMITS } from "../limits.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { type Piece, widthOf } from "../numeric/piecewise.ts";
import { breaksOf } from "../pieces/partition.ts";
import { piecesToMarchOn } from "./coarsen.ts";
import type { Equation, Memory } from "./equation.ts";
import type { Term } from "./field.ts";
import { derivativePieces, timesToDifferentiate } from "./first_kind.ts";
import { FirstKind, type Forcing, SecondKind } from "./forcing.ts";
import { solveToTolerance } from "./passes.ts";
import { PowerMemory, powerOf } from "./power_memory.ts";
import { returnsOf } from "./repeats.ts";
import { Schedule } from "./schedule.ts";
import { startAgainst } from "./start.ts";
import { instantOf, massUpTo, TableMemory } from "./table_memory.ts";
import { type MarchingKernel, tabulatePieces, tabulateTransform } from "./tabulate.ts";

/** The outputs, and a as closely as they need it. */
export interface Frame {
  readonly t: Float64Array;
  readonly elapsed: Float64Array;
  readonly tolerance: number | undefined;
  readonly scope: Scope;
  readonly a: Profile;
}

/** The shortest step as a share of t. The stages must differ in the doubles, and the first kind divides by their gaps. */
const RESOLUTION = { secondKind: 2 ** 10 * EPSILON, firstKind: 2 ** -30 };
/** The kernel is followed down to this share of the first output time, far below the first step. */
const FINEST_LAG = 1e-19;

const IDENTITY: Term = { field: (_, u, out) => void (out[0] = u[0]), guides: () => [] };

export function frameOf(name: string, input: InputModel, settings: Settings): Frame {
  const t = timesOf(input, settings);
  const elapsed = t.map((time) => Math.min(time - (input.extent?.origin ?? 0), settings.T));
  const T = elapsed[elapsed.length - 1] || settings.T;
  const scope = { T, earliest: elapsed.find((time) => time > 0) ?? T };
  return { t, elapsed, tolerance: settings.tolerance, scope, a: checked(input.profile(name, scope), "the input") };
}

/** f, as closely as the march needs it. */
export function kernelProfile(kernel: TimeKernel, frame: Frame): Profile {
  return checked(kernel.profile(frame.scope.T, frame.scope.earliest), "the kernel");
}

function checked(profile: Profile, name: string): Profile {
  if (profile.flaw === undefined) return profile;
  const nothing = { t: new Float64Array(0), y: new Float64Array(0), error: Infinity };
  throw new AccuracyError(`The solution cannot be found: ${profile.flaw.replace("the input", name)}`, nothing);
}

/** u = a + f ∗ G(·, u). Without a term, G is u. */
export function marchSecondKind(kernel: KernelModel | TimeKernel, frame: Frame, term: Term = IDENTITY): Result {
  const { a, scope } = frame;
  const forcing: Forcing = { pieces: piecesToMarchOn(a), nearStart: a.startsRegularly ? undefined : a.value };
  const { table, memory } = memoryOf(kernel, frame);
  const ofA = originOnVariableSteps({ order: 0, coefficient: 1, omitted: 0, T: scope.T }, a);
  const origin = table ? startAgainst(instantOf(table), term.field, ofA, EPSILON * scope.earliest) : ofA;
  const start = Float64Array.of(Number.isFinite(origin.value) ? origin.value : 0);
  const equation: Equation = {
    name: "The nonlinearity",
    field: term.field,
    start,
    schedule: scheduleOf(scope.T, [forcing.pieces, ...term.guides(start, scope)], table),
    resolution: table ? RESOLUTION.secondKind : 0,
    mostSteps: table ? LIMITS.tabulatedSteps : LIMITS.marchingSteps,
    memory: (pass) => new SecondKind(memory(pass), forcing, pass % 2 === 0),
  };
  return solveToTolerance(equation, { ...frame, origin, shape: ([u]) => u });
}

/** f ∗ u = a. `onset` is that of the inverse, and `origin` is u(0). */
export function marchFirstKind(f: Profile, frame: Frame, onset: Onset, origin: Origin): Result {
  const { a, scope } = frame;
  const m = timesToDifferentiate(f, onset.order);
  const table = tabulatePieces(derivativePieces(f, m), f.source.isKnownEverywhere, 1 - (onset.order - m));
  const forcing: Forcing = {
    pieces: derivativePieces(a, m),
    nearStart: m > 0 || a.startsRegularly ? undefined : a.value,
  };
  const hasSamples = !(f.source.isKnownEverywhere && a.source.isKnownEverywhere);
  const equation: Equation = {
    name: "The right-hand side a",
    field: IDENTITY.field,
    start: Float64Array.of(origin.value),
    schedule: scheduleOf(scope.T, [forcing.pieces], table),
    resolution: RESOLUTION.firstKind,
    mostSteps: LIMITS.tabulatedSteps,
    memory: (pass) => new FirstKind(new TableMemory(table), forcing, hasSamples && pass % 2 === 0),
  };
  const doubt = a.source.isKnownEverywhere ? 0 : hiddenByNoise(a.pieces, m, table);
  return solveToTolerance(equation, { ...frame, origin, doubt, shape: ([u]) => u });
}

/** The largest detail of u that would change the samples of a by no more than their own error. */
function hiddenByNoise(pieces: readonly Piece[], m: number, { echoes: [{ table }] }: MarchingKernel): number {
  const worst = pieces.reduce((a, b) => b.misfit / widthOf(b) > a.misfit / widthOf(a) ? b : a);
  return worst.misfit / widthOf(worst) ** m / massUpTo(table, widthOf(worst));
}

/** A power of t has a faster memory than a table. */
function memoryOf(
  kernel: KernelModel | TimeKernel,
  frame: Frame,
): { table?: MarchingKernel; memory(pass: number): Memory } {
  const { a, scope: { T, earliest } } = frame;
  const tabulated = (table: MarchingKernel) => ({ table, memory: () => new TableMemory(table) });
  if (isGivenInTime(kernel)) {
    const f = kernelProfile(kernel, frame);
    return tabulated(tabulatePieces(piecesToMarchOn(f), f.source.isKnownEverywhere, 1));
  }
  if (kernel.exponent !== undefined && kernel.exponent > 0) {
    const power = powerOf(kernel.exponent);
    return { memory: (pass) => new PowerMemory([power], [new Array(Math.ceil(power.order)).fill(0)], T, pass) };
  }
  return tabulated(tabulateTransform(kernel, T, Math.min(FINEST_LAG * earliest, a.pieces[0].to)));
}

function scheduleOf(T: number, guides: readonly (readonly Piece[])[], kernel: MarchingKernel | undefined): Schedule {
  if (!kernel) return new Schedule(T, guides);
  return new Schedule(T, [...guides, ...kernel.guides], returnsOf(guides.flatMap(breaksOf), kernel.returns, T));
}
