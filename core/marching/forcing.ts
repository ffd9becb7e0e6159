/** The right-hand side a of a Volterra equation, and the two ways in which it joins a kernel's memory. */
import { type Reading, readingOn } from "../inputs/profile.ts";
import { largest } from "../numeric/arrays.ts";
import { indexAt, type Piece } from "../numeric/piecewise.ts";
import type { Memory, Step } from "./equation.ts";
import { inverse } from "./lu.ts";
import type { Readout } from "./readout.ts";
import { apply, STAGES } from "./stages.ts";

export interface Forcing {
  readonly pieces: readonly Piece[];
  /** a itself, if the first piece only holds the integral of a singularity. */
  readonly nearStart?: (t: number) => number;
  /** Set in the second kind if a is samples. */
  readonly readout?: Readout;
}

function forcingAt({ pieces, nearStart }: Forcing, t: number): Reading {
  const piece = pieces[indexAt(pieces, t)];
  const own = piece.from === 0 ? nearStart?.(t) ?? NaN : NaN;
  if (Math.abs(own) < Infinity) return { value: own, error: 0 };
  return readingOn(piece, t);
}

/** What both kinds share. A `doubting` pass adds the errors of the data, so that the estimate shows their effect. */
abstract class Forced implements Memory {
  readonly past: Float64Array = new Float64Array(STAGES);
  abstract readonly weights: readonly Float64Array[];
  noise = 0;
  protected readonly kernel: Memory;
  readonly #forcing: Forcing;
  readonly #doubting: boolean;
  /** a at the stages of the open step, as this pass takes it. */
  readonly #stages = new Float64Array(STAGES);

  constructor(kernel: Memory, forcing: Forcing, doubting: boolean) {
    this.kernel = kernel;
    this.#forcing = forcing;
    this.#doubting = doubting;
  }

  abstract open(step: Step): void;
  abstract influence(component: number, distance: number): number;
  /** What a doubting pass adds, given the error of a. */
  protected abstract shift(ofA: number): number;

  commit(G: Float64Array): void {
    this.kernel.commit(G);
  }

  longestStep(t: number, h: number): number {
    return this.kernel.longestStep?.(t, h) ?? h;
  }

  output(t: number, share: number, Y: Float64Array): number | undefined {
    return this.#forcing.readout?.at(t, share, Y, this.#stages, this.#doubting);
  }

  /** Writes a + sign·(the kernel's past). */
  protected combine(step: Step, sign: number, out: Float64Array): void {
    this.kernel.open(step);
    // The error of samples may be large in one gap alone, as at a jump, and would be overstated all over the step.
    const isLocal = this.#forcing.readout !== undefined;
    let error = 0;
    for (let s = 0; s < STAGES; s++) {
      const a = forcingAt(this.#forcing, step.times[s]);
      this.#stages[s] = a.value + (this.#doubting ? a.error : 0);
      out[s] = (isLocal ? this.#stages[s] : a.value) + sign * this.kernel.past[s];
      error = Math.max(error, a.error);
    }
    this.noise = error + (this.kernel.noise ?? 0);
    const shift = this.#doubting ? this.shift(isLocal ? 0 : error) : 0;
    for (let s = 0; s < STAGES; s++) out[s] += shift;
  }
}

/** u = a + f ∗ G */
export class SecondKind extends Forced {
  get weights(): readonly Float64Array[] {
    return this.kernel.weights;
  }

  get impulse(): number | undefined {
    return this.kernel.impulse;
  }

  open(step: Step): void {
    this.combine(step, 1, this.past);
  }

  influence(component: number, distance: number): number {
    return this.kernel.influence(component, distance);
  }

  protected shift(ofA: number): number {
    return ofA + (this.kernel.noise ?? 0);
  }
}

/** f ∗ u = a is linear, so each step is solved at once: u = W⁻¹(a − past), with nothing left for G to add. */
export class FirstKind extends Forced {
  readonly weights: readonly Float64Array[] = [new Float64Array(STAGES * STAGES)];
  readonly #rest = new Float64Array(STAGES);
  /** The size of W⁻¹. */
  #gain = 0;

  open(step: Step): void {
    this.combine(step, -1, this.#rest);
    const solver = inverse(this.kernel.weights[0], STAGES);
    apply(solver, this.#rest, 0, this.past, 0);
    this.#gain = largest(solver);
    this.noise = this.#gain * (this.noise + (this.kernel.doubt ?? 0) * largest(this.past));
  }

  /** The kernel's error bound is not smooth in t, and W⁻¹ would magnify it far beyond the error itself. */
  protected shift(ofA: number): number {
    return ofA;
  }

  /** An error in u changes the past, and a later step of about that distance undoes the change. */
  influence(component: number, distance: number): number {
    return Math.min(1, this.kernel.influence(component, distance) * this.#gain / STAGES ** 2);
  }
}
