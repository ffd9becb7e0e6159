/**
 * A dense sweep holds few independent values. It is computed at the nodes of adaptive panels, all pending ones in one
 * round, and interpolated. Members that lie too sparsely for that are computed themselves.
 */
import type { Outcome } from "../call/plan.ts";
import { largest } from "../numeric/arrays.ts";
import { indexAt, type Piece, widthOf } from "../numeric/piecewise.ts";
import { countBelow, countUpTo } from "../numeric/search.ts";
import type { Context } from "./context.ts";
import { type LeastDegree, leastDegreeFor } from "./least_degree.ts";
import type { Members } from "./members.ts";
import { HIGHEST_DEGREE, LOWEST_DEGREE, Panel } from "./panel.ts";
import { areOfOneKind, runsOf } from "./survey.ts";
import { Tally } from "./tally.ts";

export interface DenseDemand {
  readonly tolerance: number;
  /** Whether the tolerance must be met. If not, the interpolant need only be as good as the values. */
  readonly isBinding: boolean;
  /** The pieces of g, which limit how sharply the result can depend on ω. */
  readonly pieces: readonly Piece[];
}

/** A panel needs this many members for each of its nodes, since its trial may be in vain. */
const MEMBERS_PER_NODE = 2.5;
/** Where its members are too sparse for the ringing, it succeeds only if g does not set that off, and needs more. */
const MEMBERS_PER_GAMBLE = 32;
/** The shares of the tolerance for the values at the nodes, for the misfit, and for the terms that are left out. */
const SHARE = { nodes: 1 / 2, misfit: 1 / 4, dropped: 1 / 1024 };
/** The highest degree resolves an oscillation of this many radians. No peak hides between its nodes at twice as many. */
const RESOLVED_PHASE = 56;
/** The lowest degree is tried below this many. */
const SLOW_PHASE = 4;
/** A piece of g holds up to about this many radians. */
const PIECE_PHASE = 30;
/** A panel is cut straight into parts that resolve its phase if these are no more than this. */
const MOST_PARTS = 16;
/** A misfit above this share of the height shows no convergence at all. */
const UNRESOLVED = 0.1;
/** An error this many times the target will not be made up for by a larger result elsewhere. */
const HOPELESS = 100;
/** Such values may be mostly noise, which leaves a misfit of up to this many times their error. */
const MISFIT_OF_NOISE = 4;
/** Interpolation that is not bound by a tolerance may add this share to the error of the values. */
const SHARE_OF_DOUBT = 1 / 16;

export class DenseSweep {
  readonly #context: Context;
  readonly #members: Members;
  readonly #omegas: Float64Array;
  readonly #demand: DenseDemand;
  readonly #y: Float64Array;
  readonly #leastDegree: LeastDegree;
  /** Of the nodes. */
  readonly #tally: Tally;
  #pending: Panel[] = [];
  /** The ranges of members that are to be computed themselves. */
  readonly #sparse: (readonly [number, number])[] = [];
  #error = 0;

  /** `omegas` increase. */
  constructor(context: Context, members: Members, omegas: Float64Array, demand: DenseDemand) {
    this.#context = context;
    this.#members = members;
    this.#omegas = omegas;
    this.#demand = demand;
    this.#y = new Float64Array(omegas.length);
    this.#leastDegree = leastDegreeFor(context.family, context.T, omegas);
    this.#tally = new Tally({ tolerance: demand.isBinding ? SHARE.nodes * demand.tolerance : undefined, leastSize: 0 });
  }

  async run(): Promise<Outcome> {
    const omegas = this.#omegas;
    const stretches = this.#context.survey.cover(omegas);
    for (const run of runsOf(stretches, (a, b) => areOfOneKind(a.right, b.right))) {
      this.#propose(run[0].first, run[run.length - 1].end);
    }
    while (this.#pending.length > 0) await this.#round();
    const outcome = await this.#withSparse();

    // Nodes between the members can have larger values than any member, and then set too lax a target.
    const size = largest(outcome.values);
    const { tolerance, isBinding } = this.#demand;
    const wasMisled = isBinding && this.#error > tolerance * size &&
      this.#error <= tolerance * this.#tally.demand.leastSize;
    return wasMisled ? this.#members.solve(omegas, { tolerance, leastSize: size }, false) : outcome;
  }

  /** Makes a panel of these members, or several if a peak could hide between the nodes of one. */
  #propose(first: number, end: number): void {
    const from = this.#omegas[first];
    const to = this.#omegas[end - 1];
    if (first === end) return;
    if (end - first < MEMBERS_PER_NODE * LOWEST_DEGREE || from === to) return void this.#sparse.push([first, end]);
    const { phase, risk } = this.#variation(from, to);
    const forPhase = phase < SLOW_PHASE ? LOWEST_DEGREE : HIGHEST_DEGREE;
    const perNode = Math.min(MEMBERS_PER_GAMBLE, MEMBERS_PER_NODE * Math.max(1, phase / RESOLVED_PHASE));
    if (end - first < perNode * forPhase) return void this.#sparse.push([first, end]);
    const forFormula = risk > 2 * RESOLVED_PHASE ? undefined : this.#leastDegree(first, end);
    const panel = new Panel(this.#omegas, first, end, Math.max(forPhase, forFormula ?? 0));
    if (forFormula === undefined || end - first < MEMBERS_PER_NODE * panel.degree) this.#split(panel, 2);
    else this.#pending.push(panel);
  }

  /**
   * The radians through which the result may turn, and those that matter for a peak that could be missed. A peak of
   * relative width 1/n in ω needs an input that keeps its frequency for n radians, and so has many pieces.
   */
  #variation(from: number, to: number): { phase: number; risk: number } {
    const { phase, ratio, delay } = this.#context.survey.drift(from, to);
    const pieces = this.#demand.pieces.length;
    const shifted = delay > 0 ? PIECE_PHASE * delay / this.#narrowestPassed(from, to) : 0;
    return { phase: phase + shifted, risk: Math.min(phase, PIECE_PHASE * pieces * ratio) + shifted };
  }

  /** A moving delay carries g past T. This is the narrowest of the pieces that pass. */
  #narrowestPassed(from: number, to: number): number {
    const { survey, T } = this.#context;
    const { pieces } = this.#demand;
    let narrowest = Infinity;
    for (const [least, most] of survey.delayRanges(from, to)) {
      const last = indexAt(pieces, T - least);
      for (let i = indexAt(pieces, T - most); i <= last; i++) narrowest = Math.min(narrowest, widthOf(pieces[i]));
    }
    return narrowest;
  }

  /** Into parts that resolve its phase, or else into `fallback` parts. */
  #split({ first, end, omegas }: Panel, fallback: number): void {
    const from = omegas[0];
    const to = omegas[omegas.length - 1];
    const resolving = Math.ceil(this.#variation(from, to).phase / RESOLVED_PHASE);
    const parts = resolving <= MOST_PARTS ? Math.max(2, resolving) : fallback;
    // The ends stay apart, whatever the rounding.
    const [least, most] = [countUpTo(omegas, from), countBelow(omegas, to)];
    for (let part = 1, start = first; part <= parts; part++) {
      const below = countBelow(omegas, from + (to / parts - from / parts) * part);
      const cut = part === parts ? end : first + Math.min(most, Math.max(least, below));
      this.#propose(start, cut);
      start = cut;
    }
  }

  async #round(): Promise<void> {
    const panels = this.#pending.sort((a, b) => a.first - b.first);
    this.#pending = [];
    const wanted = panels.map((panel) => panel.wanted());
    let outcome: Outcome;
    try {
      outcome = await this.#members.solve(joined(wanted), this.#tally.demand, false);
    } catch (error) {
      // F need not be valid between the members. If the fault is theirs too, it comes again.
      if (!(error instanceof RangeError)) throw error;
      return void this.#sparse.push(...panels.map(({ first, end }) => [first, end] as const));
    }
    const values = this.#tally.note(outcome);
    let start = 0;
    for (const [i, panel] of panels.entries()) {
      panel.take(values.subarray(start, start += wanted[i].length), outcome.error ?? 0);
      await this.#context.watch.checkpoint();
      this.#judge(panel);
    }
  }

  /** Accepts a panel, raises its degree, splits it, or gives its members up to be computed. */
  #judge(panel: Panel): void {
    const { first, end, misfit, height, nodeError, degree } = panel;
    const { tolerance, isBinding } = this.#demand;
    const size = this.#tally.demand.leastSize;
    const target = tolerance * size;
    const isHopeless = nodeError > (isBinding ? HOPELESS * target : size);
    const isLimited = isHopeless || !isBinding;
    const ofNodeError = isHopeless ? MISFIT_OF_NOISE : isBinding ? 0 : SHARE_OF_DOUBT;
    const allowed = Math.max(SHARE.misfit * target, ofNodeError * nodeError);
    const dropped = SHARE.dropped * allowed;
    const error = nodeError + misfit + dropped;
    if (misfit <= allowed && (isLimited || error <= target)) {
      panel.interpolate(this.#y.subarray(first, end), dropped);
      this.#error = Math.max(this.#error, error);
      return this.#context.watch.advance(end - first);
    }
    const canDouble = degree < HIGHEST_DEGREE && end - first >= MEMBERS_PER_NODE * degree;
    if (!isLimited && nodeError > (1 - SHARE.misfit) * target) this.#sparse.push([first, end]);
    else if (canDouble && misfit < Infinity) {
      panel.degree *= 2;
      this.#pending.push(panel);
    } else this.#split(panel, misfit > UNRESOLVED * height ? 4 : 2);
  }

  /** Computes the members that no panel took, and gives the whole outcome. */
  async #withSparse(): Promise<Outcome> {
    const { tolerance, isBinding } = this.#demand;
    const ranges = this.#sparse.sort((a, b) => a[0] - b[0]);
    const omegas = joined(ranges.map(([first, end]) => this.#omegas.subarray(first, end)));
    const demand = {
      tolerance: isBinding ? tolerance : undefined,
      leastSize: ranges.length > 0 ? largest(this.#y) : 0,
    };
    const own = await this.#members.solve(omegas, demand, true);
    let start = 0;
    for (const [first, end] of ranges) this.#y.set(own.values.subarray(start, start += end - first), first);
    if (own.error! >= this.#error) return { ...own, values: this.#y };
    return { values: this.#y, error: this.#error, cause: this.#tally.worst.cause };
  }
}

function joined(parts: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  let start = 0;
  for (const part of parts) {
    all.set(part, start);
    start += part.length;
  }
  return all;
}
