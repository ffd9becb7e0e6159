/** The memory of any kernel: G's past as polynomial pieces, summed against the kernel's table by `History`. */
import { History } from "../graded/history.ts";
import { placed, type Rule } from "../graded/rule.ts";
import type { KernelTable } from "../graded/table.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { GAUSS_POINTS, NODES } from "../numeric/legendre.ts";
import { addMomentsAt, heightOf, indexAt, type Piece, valueOn } from "../numeric/piecewise.ts";
import { BRIEF, type Memory, type Step } from "./equation.ts";
import { longestStepAlong } from "./schedule.ts";
import { seriesThrough, STAGES, TO_SERIES } from "./stages.ts";

/** weight · table(t − delay) */
export interface TabulatedEcho {
  readonly delay: number;
  readonly weight: number;
  readonly table: KernelTable;
}

export interface TabulatedKernel {
  readonly echoes: readonly TabulatedEcho[];
  /** The lags at which it repeats a brief feature of G sharply. */
  readonly repeats: readonly number[];
}

const moments = new Float64Array(STAGES);
const points = new Float64Array(NODES);

export class TableMemory implements Memory {
  readonly past: Float64Array = new Float64Array(STAGES);
  readonly weights: readonly Float64Array[] = [new Float64Array(STAGES * STAGES)];
  readonly impulse: number;
  noise = 0;
  doubt = 0;
  readonly #kernel: TabulatedKernel;
  readonly #pieces: Piece[] = [];
  readonly #features: Piece[] = [];
  readonly #history = new History(this.#pieces, true);
  #step: Step | undefined;

  constructor(kernel: TabulatedKernel) {
    this.#kernel = kernel;
    this.impulse = instantOf(kernel);
  }

  open(step: Step): void {
    const W = this.weights[0];
    this.#step = step;
    this.noise = this.doubt = 0;
    for (let s = 0; s < STAGES; s++) {
      let error = 0;
      this.past[s] = 0;
      moments.fill(0);
      for (const echo of this.#kernel.echoes) {
        if (echo.delay < step.times[s]) error += Math.abs(echo.weight) * this.#addEcho(echo, step, s);
      }
      this.noise = Math.max(this.noise, error);
      for (let j = 0; j < STAGES; j++) {
        let sum = j === s ? this.impulse : 0;
        for (let n = 0; n < STAGES; n++) sum += moments[n] * TO_SERIES[n * STAGES + j];
        W[s * STAGES + j] = sum;
      }
    }
  }

  commit(G: Float64Array): void {
    const { from, to, offset, h } = this.#step!;
    const coefficients = new Float64Array(STAGES);
    seriesThrough(G, 0, coefficients);
    const piece = { from, to, coefficients, misfit: 0, joined: false };
    this.#pieces.push(piece);
    if (h < BRIEF * offset) this.#features.push(piece);
  }

  influence(_: number, distance: number): number {
    const { h } = this.#step!;
    let sum = 0;
    for (const { delay, weight, table } of this.#kernel.echoes) {
      const isFelt = delay > 0 || distance <= h;
      const near = isFelt ? Math.abs(table.impulse) + massUpTo(table, h) : 0;
      sum += Math.abs(weight) * Math.max(near, h * heightBeyond(table, isFelt ? h : distance));
    }
    return sum;
  }

  longestStep(t: number, h: number): number {
    if (this.#features.length === 0) return h;
    return this.#kernel.repeats.reduce((own, lag) => longestStepAlong(this.#features, t - lag, own), h);
  }

  /** Adds an echo at stage s: the earlier steps to `past`, and the open one to `moments`. Returns the error. */
  #addEcho(
    { delay, weight, table: { impulse, strands } }: TabulatedEcho,
    { from, to, times }: Step,
    s: number,
  ): number {
    const t = times[s] - delay;
    const lag = t - from;
    const { value, error } = this.#history.against(strands, t);
    this.past[s] += weight * value;
    let doubt = 0;
    const addRule = (rule: Rule): void => {
      addMoments(
        placed(GAUSS_POINTS, rule.from, rule.to, { from: lag - (to - from), to: lag }, points),
        rule.weights,
        weight,
      );
      doubt += rule.doubt;
    };
    if (lag > 0) { for (const strand of strands) strand.cover(0, lag, addRule); }

    this.doubt = Math.max(this.doubt, Math.abs(weight) * doubt);
    const last = this.#pieces[this.#pieces.length - 1];
    const ownError = error + (last ? doubt * heightOf(last) : 0);
    if (delay === 0 || impulse === 0) return ownError;
    if (lag > 0) {
      addMoments(Float64Array.of(1 - 2 * lag / (to - from)), Float64Array.of(impulse), weight);
      return ownError;
    }
    const repeated = impulse * valueOn(this.#pieces[indexAt(this.#pieces, t)], t);
    this.past[s] += weight * repeated;
    return ownError + EPSILON * Math.abs(repeated);
  }
}

/** The impulse at lag 0. */
export function instantOf({ echoes }: TabulatedKernel): number {
  return echoes.reduce((sum, { delay, weight, table }) => delay === 0 ? sum + weight * table.impulse : sum, 0);
}

/** Adds factor·Σ weights[i]·Pₙ(−x[i]) to moments[n]. The sign turns a lag into a time. */
function addMoments(x: Float64Array, weights: Float64Array, factor: number): void {
  for (let i = 0; i < x.length; i++) addMomentsAt(-x[i], factor * weights[i], moments);
}

/** ∫|f| from 0 to `lag`, roughly. */
export function massUpTo({ strands }: KernelTable, lag: number): number {
  let mass = 0;
  for (const strand of strands) strand.cover(0, lag, (rule) => mass += rule.mass);
  return mass;
}

/** For each piece, the greatest height from there on. */
const skylines = new WeakMap<readonly Piece[], Float64Array>();

/** A bound on |f| from `lag` on. */
export function heightBeyond({ strands }: KernelTable, lag: number): number {
  return strands.reduce((sum, { pieces }) => {
    if (!skylines.has(pieces)) {
      let most = 0;
      skylines.set(
        pieces,
        Float64Array.from(pieces.toReversed(), (own) => most = Math.max(most, heightOf(own))).reverse(),
      );
    }
    return sum + skylines.get(pieces)![indexAt(pieces, lag)];
  }, 0);
}
