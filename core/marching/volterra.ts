/** The Volterra equations that are no convolution of a: those with a nonlinearity, or a kernel given in time. */
import type { Onset, Origin } from "../call/origin.ts";
import { AccuracyError, type Result } from "../call/result.ts";
import { originOnVariableSteps } from "../graded/origin.ts";
import type { Profile } from "../inputs/profile.ts";
import type { KernelModel } from "../kernels/kernel.ts";
import { LIMITS } from "../limits.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { areaOf, type Piece, widthOf } from "../numeric/piecewise.ts";
import { breaksOf } from "../pieces/partition.ts";
import type { Equation, Memory } from "./equation.ts";
import type { Term } from "./field.ts";
import { asSecondKind, derivativePieces, timesToDifferentiate } from "./first_kind.ts";
import { FirstKind, type Forcing, SecondKind } from "./forcing.ts";
import type { Data, Frame } from "./frame.ts";
import { solveToTolerance } from "./passes.ts";
import { PowerMemory, powerOf } from "./power_memory.ts";
import { Readout } from "./readout.ts";
import { isLongRecord, type Side, solveOnRecord } from "./records.ts";
import { returnsOf } from "./repeats.ts";
import { resultOf } from "./request.ts";
import { Schedule } from "./schedule.ts";
import { startAgainst } from "./start.ts";
import { heightBeyond, instantOf, massUpTo, TableMemory } from "./table_memory.ts";
import { type MarchingKernel, tabulatePieces, tabulateTransform } from "./tabulate.ts";
import { Watch } from "./watch.ts";

/** The shortest step as a share of t. The stages must differ, and the first kind divides by their gaps. */
const RESOLUTION = { secondKind: 2 ** 10 * EPSILON, firstKind: 2 ** -30 };
/**
 * The kernel is followed down to this share of the first output time, far below the first step. Under a singular a it
 * goes further, but not to where powers of s overflow.
 */
const FINEST_LAG = { share: 1e-19, least: 1e-45 };

const IDENTITY: Term = { field: (_, u, out) => void (out[0] = u[0]), gauges: [], guides: () => [] };

/** u = a + f ∗ G(·, u). Without a term, G is u. */
export function marchSecondKind(kernel: KernelModel | Data, frame: Frame, term: Term = IDENTITY): Result {
  const { a: { merged: a }, scope } = frame;
  const ofA = originOnVariableSteps({ order: 0, coefficient: 1, omitted: 0, T: scope.T }, frame.a.own);
  if ("merged" in kernel && term === IDENTITY) {
    const result = onRecord(sideOf(kernel, 0), sideOf(frame.a, 0), { ...frame, origin: ofA });
    if (result) return result;
  }
  const { table, memory, mass } = memoryOf(kernel, frame);
  const forcing: Forcing = {
    pieces: a.pieces,
    nearStart: a.startsRegularly ? undefined : a.value,
    readout: a.source.isKnownEverywhere ? undefined : new Readout(frame.a.own.pieces, term.field, mass),
  };
  const origin = table ? startAgainst(instantOf(table), term.field, ofA, EPSILON * scope.earliest) : ofA;
  const start = Float64Array.of(Number.isFinite(origin.value) ? origin.value : 0);
  const equation: Equation = {
    name: "The nonlinearity",
    field: term.field,
    start,
    schedule: scheduleOf(scope.T, [a.pieces, ...term.guides(start, scope)], table),
    watch: term === IDENTITY ? undefined : new Watch(term.field, term.gauges, 1, scope),
    resolution: table ? RESOLUTION.secondKind : 0,
    mostSteps: table ? LIMITS.tabulatedSteps : LIMITS.marchingSteps,
    memory: (pass) => new SecondKind(memory(pass), forcing, isDoubting(pass)),
  };
  return solveToTolerance(equation, { ...frame, origin, doubt: table && missedByHeads(table, a, scope.earliest) });
}

/**
 * f ∗ u = a. `onset` is that of the inverse, and `origin` is u(0). As it stands, the equation magnifies rounding on
 * short steps. In the second kind it does not, but there u can be a small rest of large terms. So both are tried.
 */
export function marchFirstKind(kernel: Data, frame: Frame, onset: Onset, origin: Origin): Result {
  const direct = resultOrRefusal(() => collocateFirstKind(kernel, frame, onset, origin));
  if (!(direct instanceof AccuracyError)) return direct;
  const second = asSecondKind(kernel.own, frame.a.own, onset);
  const other = second && resultOrRefusal(() => marchSecondKind(second.f, { ...frame, kind: 2, a: second.a }));
  if (!other || other instanceof AccuracyError) throw direct;
  return other;
}

function resultOrRefusal(solve: () => Result): Result | AccuracyError {
  try {
    return solve();
  } catch (thrown) {
    if (thrown instanceof AccuracyError) return thrown;
    throw thrown;
  }
}

function collocateFirstKind(kernel: Data, frame: Frame, onset: Onset, origin: Origin): Result {
  const m = timesToDifferentiate(kernel.merged, onset.order);
  const [f, a] = [sideOf(kernel, m), sideOf(frame.a, m)];
  const isFormula = kernel.own.source.isKnownEverywhere;
  const table = tabulatePieces(f.merged, isFormula, 1 - (onset.order - m));
  const request = { ...frame, origin, doubt: hiddenDetail(frame.a.own, m, table) };
  const result = onRecord(f, a, request);
  if (result) return result;

  const { startsRegularly, value } = frame.a.merged;
  const forcing: Forcing = { pieces: a.merged, nearStart: m > 0 || startsRegularly ? undefined : value };
  const doubted = tabulatePieces(f.merged.map(raised), isFormula, 0);
  const equation: Equation = {
    name: "The right-hand side a",
    field: IDENTITY.field,
    start: Float64Array.of(origin.value),
    schedule: scheduleOf(frame.scope.T, [a.merged], table),
    resolution: RESOLUTION.firstKind,
    mostSteps: LIMITS.tabulatedSteps,
    memory: (pass) => new FirstKind(new TableMemory(isDoubting(pass) ? doubted : table), forcing, isDoubting(pass)),
  };
  return solveToTolerance(equation, request);
}

/** Every other pass takes the data to the edge of their errors. */
function isDoubting(pass: number): boolean {
  return pass % 2 === 0;
}

function raised(piece: Piece): Piece {
  return { ...piece, coefficients: piece.coefficients.map((c, n) => n === 0 ? c + piece.misfit : c) };
}

function sideOf({ own, merged }: Data, m: number): Side {
  const pieces = derivativePieces(merged, m);
  return { merged: pieces, own: own === merged ? pieces : derivativePieces(own, m) };
}

/** Nothing unless the data are a long record. */
function onRecord(f: Side, a: Side, frame: Frame): Result | undefined {
  const { T } = frame.scope;
  return isLongRecord(f, a, T) ? resultOf(frame, solveOnRecord(frame.kind, f, a, frame.elapsed, T)) : undefined;
}

/** The largest detail of u that would change the samples of a by no more than their own error. */
function hiddenDetail({ pieces, source }: Profile, m: number, { echoes: [{ table }] }: MarchingKernel): number {
  if (source.isKnownEverywhere) return 0;
  const worst = pieces.reduce((a, b) => b.misfit / widthOf(b) > a.misfit / widthOf(a) ? b : a);
  return worst.misfit / widthOf(worst) ** m / massUpTo(table, widthOf(worst));
}

/** Within the kernel's head u is off by the head's mass. That matters if a is so singular that it has area there. */
function missedByHeads({ echoes }: MarchingKernel, a: Profile, earliest: number): number {
  return echoes.reduce((sum, { delay, weight, table }) => {
    if (delay > 0 || !table.head) return sum;
    const { to } = table.head;
    const area = areaOf(a.pieces.filter((piece) => piece.to <= to));
    return sum + weight ** 2 * massUpTo(table, to) * area * heightBeyond(table, earliest);
  }, 0);
}

interface KernelMemory {
  readonly table?: MarchingKernel;
  memory(pass: number): Memory;
  /** ∫|f| from 0 to a short lag. */
  mass(lag: number): number;
}

/** A power of t has a faster memory than a table. */
function memoryOf(kernel: KernelModel | Data, frame: Frame): KernelMemory {
  const { a, scope: { T, earliest } } = frame;
  const tabulated = (table: MarchingKernel): KernelMemory => ({
    table,
    memory: () => new TableMemory(table),
    mass: (lag) =>
      table.echoes.reduce(
        (sum, echo) => echo.delay > 0 ? sum : sum + Math.abs(echo.weight) * massUpTo(echo.table, lag),
        Math.abs(instantOf(table)),
      ),
  });
  if ("merged" in kernel) {
    return tabulated(tabulatePieces(kernel.merged.pieces, kernel.own.source.isKnownEverywhere, 1));
  }
  if (kernel.exponent !== undefined && kernel.exponent > 0) {
    const power = powerOf(kernel.exponent);
    return {
      memory: (pass) => new PowerMemory([power], [new Array(Math.ceil(power.order)).fill(0)], T, pass),
      mass: (lag) => power.coefficient * lag ** power.order / power.order,
    };
  }
  const finest = Math.min(FINEST_LAG.share * earliest, a.merged.pieces[0].to);
  return tabulated(tabulateTransform(kernel, T, Math.max(finest, FINEST_LAG.least)));
}

function scheduleOf(T: number, guides: readonly (readonly Piece[])[], kernel: MarchingKernel | undefined): Schedule {
  if (!kernel) return new Schedule(T, guides);
  return new Schedule(T, [...guides, ...kernel.guides], returnsOf(guides.flatMap(breaksOf), kernel.returns, T));
}
