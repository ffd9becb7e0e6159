/** One pass over the interval, with each step as long as its own error allows. */
import { LIMITS } from "../limits.ts";
import { EPSILON, largest } from "../numeric/arrays.ts";
import { Collocation, type Fault } from "./collocation.ts";
import type { Equation, Memory, Step } from "./equation.ts";
import { SAME_BREAK } from "./schedule.ts";
import { SHARES, STAGES } from "./stages.ts";
import { type Care, Track } from "./track.ts";

/** Why a pass ended early, and when. */
export interface Halt {
  readonly t: number;
  readonly cause: "blow-up" | "overflow" | "stall" | "steps";
  readonly fault?: Fault;
}

export interface Pass {
  /** Each component at the outputs, of which the first `reached` are filled in. */
  readonly values: readonly Float64Array[];
  readonly reached: number;
  readonly halt?: Halt;
}

export interface Plan extends Care {
  readonly index: number;
  /** The share of its allowed length that a step takes. */
  readonly safety: number;
  /** The size of the solution, if an earlier pass has shown it, or else Infinity. */
  readonly size: number;
}

/** The first step after a break, over the tolerance times the distance to the next output. */
const FIRST_STEP = 1e-3;
/** The factors by which one step may differ from the last, and that after Newton's method has failed. */
const CHANGE = { least: 0.1, most: 8, unsolved: 0.25 };
/** The shortest step, as a share of the time since the last break, and at that break. */
const SHORTEST = { share: 16 * EPSILON, atBreak: 1e-250 };
/** A jump that depends on y is passed in a few of the shortest steps. This many in a row get nowhere. */
const MOST_FORCED = 100;
/** Newton's method stops at this share of the step's tolerance, since its errors all lean one way and add up. */
const NEWTON_SHARE = 1e-3;
/** A first step with more feedback could pass over a growth, which an implicit method turns into a decay. */
const MOST_FEEDBACK = 0.5;
/** y blows up if it has grown by this factor since the steps fell below that share of the time. */
const BLOW_UP = { growth: 1.5, share: 1e-6 };
/** Beyond this, the sums of a step overflow. */
const OVERFLOW = 1e280;
/** After each so many trials, a pass gives up if its pace is steady and would take that many times the limit. */
const REVIEW = { trials: 2 ** 13, excess: 4, steady: 1.5 };

export function march(equation: Equation, outputs: Float64Array, plan: Plan): Pass {
  return new March(equation, outputs, plan).run();
}

class March {
  readonly #equation: Equation;
  readonly #outputs: Float64Array;
  readonly #plan: Plan;
  readonly #memory: Memory;
  readonly #collocation: Collocation;
  readonly #track: Track;
  readonly #values: Float64Array[];
  readonly #times = new Float64Array(STAGES);
  #reached = 0;
  #trials = 0;
  /** The size of y when the steps were last of an ordinary length. */
  #calmSize = 0;
  #review = { t: 0, progress: 0 };

  constructor(equation: Equation, outputs: Float64Array, plan: Plan) {
    const { start, field } = equation;
    this.#equation = equation;
    this.#outputs = outputs;
    this.#plan = plan;
    this.#memory = equation.memory(plan.index);
    this.#collocation = new Collocation(start.length, field, this.#memory);
    this.#track = new Track(start, this.#collocation, this.#memory, plan);
    this.#values = Array.from(start, () => new Float64Array(outputs.length));
  }

  run(): Pass {
    const { ends } = this.#equation.schedule;
    let halt: Halt | undefined;
    this.#record(0, () => 1);
    for (let i = 0; !halt && this.#reached < this.#outputs.length; i++) halt = this.#cross(ends[i - 1] ?? 0, ends[i]);
    return { values: this.#values, reached: this.#reached, halt };
  }

  /** Marches from one break to the next. */
  #cross(anchor: number, end: number): Halt | undefined {
    const { tolerance, safety, size } = this.#plan;
    const length = end - anchor;
    const first = FIRST_STEP * tolerance * Math.min(length, this.#outputs[this.#reached] - anchor);
    let offset = 0;
    let h = first;
    let forced = 0;
    let wasSolved = true;
    let wasRefused = false;
    this.#track.restart();
    while (offset < length && this.#reached < this.#outputs.length) {
      const t = anchor + offset;
      if (this.#isHopeless(t)) return { t, cause: "steps" };
      const shortest = Math.max(SHORTEST.share * offset, SHORTEST.atBreak);
      const isShortest = h <= shortest;
      const guided = Math.max(this.#equation.schedule.longestStep(t, h), Math.min(h, first), shortest);
      const step = this.#stepFrom(anchor, offset, guided, end);
      // Next to a break the solution may be singular, and then no step is short enough to follow it.
      const negligible = offset <= first && h <= first ? FIRST_STEP * tolerance * size : 0;
      const error: number = this.#attempt(step, negligible, !wasSolved);
      wasSolved = !Number.isNaN(error);
      if (isShortest && !(error <= 1) && (!wasSolved || ++forced > MOST_FORCED)) return this.#stalled(t);

      const isAccepted = error <= 1 || isShortest;
      if (isAccepted) {
        offset = step.h === length - offset ? length : offset + step.h;
        this.#accept(step, offset === length ? end : anchor + offset);
        if (step.h > shortest / CHANGE.least) forced = 0;
        if (largest(this.#track.last) > OVERFLOW) return { t, cause: "overflow" };
      }
      const wanted = wasSolved ? safety * error ** (-1 / STAGES) : CHANGE.unsolved;
      h = step.h * Math.max(CHANGE.least, Math.min(wasRefused ? 1 : CHANGE.most, wanted));
      wasRefused = !isAccepted;
    }
  }

  /** A step of about h, which leaves no sliver before the end. */
  #stepFrom(anchor: number, offset: number, h: number, end: number): Step {
    const rest = end - anchor - offset;
    const exact = h >= rest ? rest : (offset + Math.min(h, rest / 2)) - offset;
    const [earliest, latest] = [anchor * (1 + SAME_BREAK), end * (1 - SAME_BREAK)];
    for (let s = 0; s < STAGES; s++) {
      this.#times[s] = Math.min(latest, Math.max(earliest, anchor + (offset + SHARES[s] * exact)));
    }
    return { anchor, offset, h: exact, times: this.#times };
  }

  /** The step's error over what is allowed, or NaN if it has no solution that can be trusted. */
  #attempt(step: Step, negligible: number, cautious: boolean): number {
    const { anchor, offset, h } = step;
    this.#memory.open(step);
    this.#track.predict(h, cautious);
    if (!this.#collocation.solve(step, Math.max(NEWTON_SHARE * this.#plan.tolerance, EPSILON))) return NaN;
    if (offset === 0 && this.#collocation.feedback() > MOST_FEEDBACK) return NaN;
    return this.#track.judge(h, Math.max(h, this.#outputs[this.#reached] - anchor - offset), negligible);
  }

  #accept({ anchor, offset, h }: Step, t: number): void {
    this.#memory.commit(this.#collocation.G);
    this.#track.accept(h);
    if (h >= BLOW_UP.share * offset) this.#calmSize = largest(this.#track.last);
    // An output within rounding of a break belongs before it.
    this.#record(t * (1 + SAME_BREAK), (output) => (output - anchor - offset) / h);
  }

  /** Fills in the outputs up to t, given the share of the last step at which each lies. */
  #record(t: number, shareOf: (output: number) => number): void {
    for (; this.#outputs[this.#reached] <= t; this.#reached++) {
      const share = shareOf(this.#outputs[this.#reached]);
      this.#values.forEach((values, i) => values[this.#reached] = this.#track.valueAt(i, share));
    }
  }

  #stalled(t: number): Halt {
    const hasGrown = this.#calmSize > 0 && largest(this.#track.last) > BLOW_UP.growth * this.#calmSize;
    return hasGrown ? { t, cause: "blow-up" } : { t, cause: "stall", fault: this.#collocation.fault };
  }

  /** Counts a trial, and tells whether the end is beyond the limit on them. */
  #isHopeless(t: number): boolean {
    if (++this.#trials % REVIEW.trials !== 0) return false;
    const progress = t - this.#review.t;
    const isSteady = progress <= REVIEW.steady * this.#review.progress;
    const needed = REVIEW.trials * (this.#outputs[this.#outputs.length - 1] - t) / progress;
    this.#review = { t, progress };
    return this.#trials >= LIMITS.marchingSteps || isSteady && needed > REVIEW.excess * LIMITS.marchingSteps;
  }
}
