/** Solves Y = past + W·G(Y) on one step, by Newton's method with a Jacobian from differences. */
import { EPSILON, largest } from "../numeric/arrays.ts";
import type { Field, Memory, Step } from "./equation.ts";
import { type LinearSolver, linearSolver } from "./linear.ts";
import { apply, STAGES } from "./stages.ts";

/** Where G was not finite. */
export interface Fault {
  readonly component: number;
  readonly value: number;
}

const MOST_ITERATIONS = 30;
/** If a correction is above this share of the one before, the Jacobian is taken afresh, up to so many times. */
const SLOW = { rate: 0.1, sharedRate: 0.5, refreshes: 6 };
/** The iteration aims at this share of the step's tolerance, since its errors all lean one way and add up. */
const AIM = 1e-3;
/** Corrections that stop falling are noise in G, and no failure, below this size or that share of the tolerance. */
const STAGNANT = { size: 1e-13, share: 0.3 };
/** A difference over this share of a value balances rounding against curvature. */
export const NUDGE = Math.sqrt(EPSILON);
/** A component smaller than this share of the largest is nudged as if it had that size. */
const SLIGHT = 1e-6;
/** Any component may be off by this share of the largest, whose rounding reaches it through G. */
const ROUNDING = 8 * EPSILON;
/** Below this, doubles are about to lose digits. */
export const UNDERFLOW = 1e-280;

export class Collocation {
  /** The values at the stages: a guess before `solve`, and the solution after it. */
  readonly Y: Float64Array;
  readonly G: Float64Array;
  /** Set if the last `solve` failed because of it. */
  fault: Fault | undefined;
  readonly #size: number;
  readonly #field: Field;
  readonly #memory: Memory;
  readonly #linear: LinearSolver;
  readonly #change: Float64Array;
  readonly #y: Float64Array;
  readonly #g: Float64Array;
  /** The growth rates of the step before. */
  readonly #rates: Float64Array;

  constructor(size: number, field: Field, memory: Memory) {
    this.#size = size;
    this.#field = field;
    this.#rates = new Float64Array(size).fill(NaN);
    this.#memory = memory;
    this.#linear = linearSolver(size, memory);
    [this.Y, this.G, this.#change] = [0, 1, 2].map(() => new Float64Array(size * STAGES));
    [this.#y, this.#g] = [0, 1].map(() => new Float64Array(size));
  }

  /**
   * Whether the iteration converged. `tolerance` is relative to each component. A `cautious` one
   * looks to both sides for its Jacobian, and takes the gentler slope, in case G jumps on the other.
   */
  solve(step: Step, tolerance: number, cautious: boolean): boolean {
    const accuracy = Math.max(AIM * tolerance, EPSILON);
    const slowRate = this.#linear.sampled.length === STAGES ? SLOW.rate : SLOW.sharedRate;
    let previous = NaN;
    let refreshes = 0;
    let isStale = true;
    this.fault = undefined;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      if (!this.#evaluate(step)) return false;
      if (isStale) this.#linearise(step, accuracy, cautious);
      const change = this.#correct(accuracy);
      if (!Number.isFinite(change)) return false;
      const rate = change / previous;
      const remaining = rate < 1 / 2 ? change * rate / (1 - rate) : change;
      isStale = rate > slowRate;
      if (remaining <= accuracy || isStale && this.#isStagnant(tolerance)) return this.#followWithG();
      if (isStale && (++refreshes > SLOW.refreshes || refreshes > 2 && rate > 1)) return false;
      previous = change;
    }
    return false;
  }

  /** Σⱼ|∂Gᵢ/∂yⱼ|·sizes[j] in the middle of the step. */
  sensitivity(i: number, sizes: Float64Array): number {
    const jacobian = this.#linear.jacobians[STAGES / 2];
    let sum = 0;
    for (let j = 0; j < this.#size; j++) sum += Math.abs(jacobian[i * this.#size + j]) * sizes[j];
    return sum;
  }

  /** The factor by which a stiff component has shrunk an error of its past by the first stage. */
  damping(i: number): number {
    const W = this.#memory.weights[i];
    let weight = 0;
    for (let k = 0; k < STAGES; k++) weight += W[k];
    return 1 + Math.abs(weight * this.#linear.jacobians[0][i * this.#size + i]);
  }

  /** A bound on how strongly the step just solved feeds a change of y back to itself. Damping does not count. */
  feedback(): number {
    const { sampled, jacobians } = this.#linear;
    let most = 0;
    for (let i = 0; i < this.#size; i++) {
      const W = this.#memory.weights[i];
      let weight = -(this.#memory.impulse ?? 0);
      for (let k = W.length - STAGES; k < W.length; k++) weight += W[k];
      let rate = -Infinity;
      for (const stage of sampled) rate = Math.max(rate, this.#growthRate(i, jacobians[stage], Math.sign(weight)));
      // One Jacobian in the middle misses the end of the step, for which its drift stands in.
      const drift = sampled.length === 1 ? Math.abs(rate - this.#rates[i]) || 0 : 0;
      this.#rates[i] = rate;
      most = Math.max(most, Math.abs(weight) * (rate + drift));
    }
    return most;
  }

  /** Gershgorin's bound from row i. Above order 1 a negative slope does not damp, but swings. */
  #growthRate(i: number, jacobian: Float64Array, sign: number): number {
    const size = this.#size;
    const mayDamp = !(this.#memory.orders && this.#memory.orders[i] > 1);
    let sum = 0;
    for (let j = 0; j < size; j++) {
      sum += i === j && mayDamp ? sign * jacobian[i * size + j] : Math.abs(jacobian[i * size + j]);
    }
    return sum;
  }

  #gather(stage: number): Float64Array {
    for (let i = 0; i < this.#size; i++) this.#y[i] = this.Y[i * STAGES + stage];
    return this.#y;
  }

  #evaluate({ times }: Step): boolean {
    const g = this.#g;
    for (let stage = 0; stage < STAGES; stage++) {
      this.#field(times[stage], this.#gather(stage), g);
      for (let i = 0; i < g.length; i++) {
        this.G[i * STAGES + stage] = g[i];
        if (Number.isFinite(g[i])) continue;
        this.fault = { component: i, value: g[i] };
        return false;
      }
    }
    return true;
  }

  #linearise({ times, h }: Step, accuracy: number, cautious: boolean): void {
    const size = this.#size;
    const least = NUDGE * (SLIGHT * (largest(this.Y) || 1) + UNDERFLOW);
    // G may be as noisy as the accuracy allows.
    const share = Math.sqrt(accuracy);
    for (const stage of this.#linear.sampled) this.#linear.jacobians[stage].fill(Infinity);
    for (let j = 0; j < size; j++) {
      const nudge = Math.max(least, share * largest(this.Y, j * STAGES, (j + 1) * STAGES));
      for (const stage of this.#linear.sampled) {
        const isFinite = this.#differentiate(times[stage], stage, j, nudge);
        // At the edge of G's domain only one side will do.
        if (cautious || !isFinite) this.#differentiate(times[stage], stage, j, -nudge);
        const jacobian = this.#linear.jacobians[stage];
        if (!isFinite) { for (let k = j; k < size * size; k += size) if (jacobian[k] === Infinity) jacobian[k] = 0; }
      }
    }
    this.#linear.factor(h);
  }

  /** Writes the slopes that are gentler than those in column j of a stage's Jacobian, and tells if all are finite. */
  #differentiate(t: number, stage: number, j: number, nudge: number): boolean {
    const size = this.#size;
    const jacobian = this.#linear.jacobians[stage];
    const y = this.#gather(stage);
    const moved = y[j] + nudge;
    const exactNudge = moved - y[j];
    y[j] = moved;
    this.#field(t, y, this.#g);
    let isFinite = true;
    for (let i = 0; i < size; i++) {
      const slope = (this.#g[i] - this.G[i * STAGES + stage]) / exactNudge;
      isFinite &&= Number.isFinite(slope);
      if (Math.abs(slope) < Math.abs(jacobian[i * size + j])) jacobian[i * size + j] = slope;
    }
    return isFinite;
  }

  #isStagnant(tolerance: number): boolean {
    return largest(this.#change) <= Math.max(STAGNANT.size, STAGNANT.share * tolerance) * largest(this.Y);
  }

  /** One iteration. Returns the largest relative correction. */
  #correct(accuracy: number): number {
    const { Y, G } = this;
    const { past, weights } = this.#memory;
    const change = this.#change;
    for (let i = 0; i < this.#size; i++) apply(weights[i], G, i * STAGES, change, i * STAGES);
    for (let k = 0; k < Y.length; k++) change[k] += past[k] - Y[k];
    this.#linear.solve(change);
    for (let k = 0; k < Y.length; k++) Y[k] += change[k];

    const least = ROUNDING / accuracy * largest(Y) + UNDERFLOW;
    let most = 0;
    for (let at = 0; at < Y.length; at += STAGES) {
      most = Math.max(most, largest(change, at, at + STAGES) / Math.max(least, largest(Y, at, at + STAGES)));
    }
    return most;
  }

  /** Carries the last correction into G by the Jacobian. In a stiff equation a fresh G would magnify what is left. */
  #followWithG(): true {
    const size = this.#size;
    for (let stage = 0; stage < STAGES; stage++) {
      const jacobian = this.#linear.jacobians[stage];
      for (let i = 0; i < size; i++) {
        let sum = 0;
        for (let j = 0; j < size; j++) sum += jacobian[i * size + j] * this.#change[j * STAGES + stage];
        this.G[i * STAGES + stage] += sum;
      }
    }
    return true;
  }
}
