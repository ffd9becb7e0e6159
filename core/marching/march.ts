/** One pass over the interval, with each step as long as its own error allows. */
import { EPSILON, largest } from "../numeric/arrays.ts";
import { Collocation, type Fault } from "./collocation.ts";
import { BRIEF, type Equation, type Memory, type Step } from "./equation.ts";
import { SAME_BREAK, type Stretch } from "./schedule.ts";
import { SHARES, STAGES } from "./stages.ts";
import { LEAP, ROUGH_ORDER, Track } from "./track.ts";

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
  /** The largest value, between the outputs too. */
  readonly peak: number;
  /** The largest error that came from a or the kernel. */
  readonly noise: number;
  readonly halt?: Halt;
}

export interface Plan {
  readonly index: number;
  /** The error allowed in one step, relative to each component. */
  readonly tolerance: number;
  /** The share of its allowed length that a step takes. */
  readonly safety: number;
  /** The share that it takes where something other than its error limits it. */
  readonly stride: number;
  /** For each output, about how large the solution has become by then. */
  readonly sizes: Float64Array;
}

/** The first step after a break, over the tolerance times the distance to the next output. */
const FIRST_STEP = 1e-3;
/** A step this much shorter than the way to the next output may lie on a singularity, whose height means nothing. */
const VISIBLE = 1e-3;
/** From one step to the next: the limits, the most that is no leap, and the factor if Newton's method has failed. */
const CHANGE = { least: 0.1, most: 8, wary: 0.99 * LEAP, unsolved: 0.25 };
/** The limits on the factor to the next trial, from one that passed over something. */
const AFTER_MISS = { least: 1e-3, most: 0.9 };
/** The shortest step, as a share of the time since the last break, and at that break. */
const SHORTEST = { share: 16 * EPSILON, atBreak: 1e-250 };
/** A jump that depends on y takes a few of the shortest steps. This many with no ordinary one get nowhere. */
const MOST_FORCED = 100;
/** So many passes may overlook tiny components. If they disagree, that may be why. */
const OVERLOOKING_PASSES = 2;
/** A step with more feedback could pass over a growth, which an implicit method turns into a decay. */
const MOST_FEEDBACK = 0.5;
/** A step is of ordinary length above this share of the time since the last break. */
const ORDINARY = 1e-6;
/** A solution that stalls has blown up if it has grown by this factor since the last such step. */
const BLOW_UP = 1.5;
/** Beyond this, the sums of a step overflow. */
const OVERFLOW = 1e280;
/** A pass reviews its pace so many times within its limit, and gives up if that is steady and would far exceed it. */
const REVIEW = { count: 128, excess: 4, steady: 1.5 };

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
  #isTame = true;
  #peak = 0;
  /** The largest size so far, but for a singularity at a break. */
  #height = 0;
  #noise = 0;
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
    this.#track = new Track(start, this.#collocation, this.#memory);
    this.#values = Array.from(start, () => new Float64Array(outputs.length));
  }

  run(): Pass {
    let halt: Halt | undefined;
    this.#record(0, 0, () => 1);
    for (let i = 0; !halt && this.#reached < this.#outputs.length; i++) {
      halt = this.#cross(this.#equation.schedule.stretch(i, this.#plan.index));
    }
    return { values: this.#values, reached: this.#reached, peak: this.#peak, noise: this.#noise, halt };
  }

  /** Marches from one break to the next. */
  #cross(stretch: Stretch): Halt | undefined {
    const { anchor, length } = stretch;
    const { tolerance } = this.#plan;
    const horizon = Math.min(length, this.#outputs[this.#reached] - anchor);
    const first = Math.max(FIRST_STEP * tolerance * horizon, this.#equation.resolution * anchor);
    let offset = 0;
    let h = first;
    let forced = 0;
    let wasSolved = true;
    let wasRefused = false;
    this.#track.restart();
    while (offset < length && this.#reached < this.#outputs.length) {
      const t = anchor + offset;
      if (this.#isHopeless(t)) return { t, cause: "steps" };
      const shortest = Math.max(SHORTEST.share * offset, this.#equation.resolution * t, SHORTEST.atBreak);
      const guided = Math.max(this.#longestStep(t, h), Math.min(h, first), shortest);
      const step = this.#stepFrom(stretch, offset, guided);
      const isAtBreak = offset <= first && h <= first;
      const error: number = this.#attempt(step, isAtBreak, !wasSolved);
      const missed = error <= 1 && !isAtBreak && h > shortest ? this.#missed(step, stretch) : undefined;
      wasSolved = !Number.isNaN(error);
      const isForced = h <= shortest && !(error <= 1);
      if (isForced && (!wasSolved || t === 0 || ++forced > MOST_FORCED)) return this.#stalled(t);

      const isAccepted = error <= 1 && missed === undefined || isForced;
      if (isAccepted) {
        this.#accept(step, stretch);
        offset = step.h === length - offset ? length : offset + step.h;
        if (step.h > ORDINARY * offset) forced = 0;
        if (largest(this.#track.last) > OVERFLOW) return { t: step.to, cause: "overflow" };
      }
      h = step.h * (missed ?? this.#changeAfter(error, wasRefused));
      wasRefused = !isAccepted;
    }
  }

  /** If the step has passed over something, the share of it to try next. That ends on it, for the last stage to see. */
  #missed(step: Step, stretch: Stretch): number | undefined {
    const share = this.#equation.watch?.missed(step, stretch, this.#track.fit());
    return share === undefined ? undefined : Math.min(Math.max(share, AFTER_MISS.least), AFTER_MISS.most);
  }

  /** The factor from a step with this error to the next. */
  #changeAfter(error: number, followsRefusal: boolean): number {
    if (Number.isNaN(error)) return CHANGE.unsolved;
    const { safety, stride } = this.#plan;
    const { order } = this.#track;
    const mayLeap = this.#isTame || order !== ROUGH_ORDER;
    const most = followsRefusal ? 1 : mayLeap ? stride * CHANGE.most : CHANGE.wary;
    return Math.max(CHANGE.least, Math.min(most, safety * error ** (-1 / order)));
  }

  #longestStep(t: number, h: number): number {
    const { stride } = this.#plan;
    const scheduled = this.#equation.schedule.longestStep(t, h / stride);
    return stride * (this.#memory.longestStep?.(t, scheduled) ?? scheduled);
  }

  /** A step of about h, which leaves no sliver before the end. */
  #stepFrom({ anchor, end, length, earliest, latest }: Stretch, offset: number, wanted: number): Step {
    const rest = length - offset;
    const h = wanted >= rest ? rest : (offset + Math.min(wanted, rest / 2)) - offset;
    for (let s = 0; s < STAGES; s++) {
      this.#times[s] = Math.min(latest, Math.max(earliest, anchor + (offset + SHARES[s] * h)));
    }
    return { from: anchor + offset, to: h === rest ? end : anchor + (offset + h), offset, h, times: this.#times };
  }

  /** The step's error over what is allowed, or NaN if it has no solution that can be trusted. */
  #attempt(step: Step, isAtBreak: boolean, cautious: boolean): number {
    const { tolerance, sizes, index } = this.#plan;
    this.#memory.open(step);
    this.#track.predict(step.h, cautious);
    if (!this.#collocation.solve(step, tolerance, cautious)) return NaN;
    const isTame = this.#collocation.feedback() <= MOST_FEEDBACK;
    this.#isTame = isTame;
    if (step.offset === 0 && !isTame) return NaN;
    const overlooksRising = index < OVERLOOKING_PASSES;
    const reference = Math.max(sizes[this.#reached], this.#peak, this.#height);
    return this.#track.judge(step, {
      tolerance,
      distance: this.#distanceFrom(step),
      reference,
      isAtBreak,
      isTame,
      overlooksRising,
    });
  }

  #distanceFrom({ from, h }: Step): number {
    return Math.max(h, this.#outputs[this.#reached] - from);
  }

  #accept(step: Step, { anchor, end, length }: Stretch): void {
    const { offset, h } = step;
    this.#memory.commit(this.#collocation.G);
    this.#track.accept(h);
    const size = largest(this.#track.last);
    if (h >= ORDINARY * offset) this.#calmSize = size;
    if (h < BRIEF * offset) this.#height = Math.max(this.#height, size);
    if (h >= VISIBLE * this.#distanceFrom(step)) {
      this.#peak = Math.max(this.#peak, size);
      this.#noise = Math.max(this.#noise, this.#memory.noise ?? 0);
    }
    // An output within rounding of a break belongs before it.
    const isAtEnd = length - offset - h <= SAME_BREAK * end;
    const reach = isAtEnd ? end * (1 + SAME_BREAK) - anchor : offset + h;
    this.#record(anchor, reach, (since) => (since - offset) / h);
  }

  /** Fills in the outputs up to `reach` after the anchor, given the share of the last step at which each lies. */
  #record(anchor: number, reach: number, shareOf: (since: number) => number): void {
    for (; this.#outputs[this.#reached] - anchor <= reach; this.#reached++) {
      const t = this.#outputs[this.#reached];
      const share = shareOf(t - anchor);
      const own = t > 0 ? this.#memory.output?.(t, share, this.#collocation.Y) : undefined;
      this.#values.forEach((values, i) => values[this.#reached] = own ?? this.#track.valueAt(i, share));
    }
  }

  #stalled(t: number): Halt {
    const hasGrown = this.#calmSize > 0 && largest(this.#track.last) > BLOW_UP * this.#calmSize;
    return hasGrown ? { t, cause: "blow-up" } : { t, cause: "stall", fault: this.#collocation.fault };
  }

  /** Counts a trial, and tells whether the end is beyond the limit on them. */
  #isHopeless(t: number): boolean {
    const { mostSteps } = this.#equation;
    const period = mostSteps / REVIEW.count;
    if (++this.#trials % period !== 0) return false;
    const progress = t - this.#review.t;
    const isSteady = progress <= REVIEW.steady * this.#review.progress &&
      REVIEW.steady * progress >= this.#review.progress;
    const needed = period * (this.#outputs[this.#outputs.length - 1] - t) / progress;
    this.#review = { t, progress };
    return this.#trials >= mostSteps || isSteady && needed > REVIEW.excess * mostSteps;
  }
}
