/**
 * Watches G along the solution between the stages of a step. Where y is a low polynomial the steps grow long, and
 * their stages alone would miss a bump or a window that y runs through.
 */
import type { Scope } from "../inputs/profile.ts";
import { legendreSums } from "../numeric/piecewise.ts";
import { countBelow } from "../numeric/search.ts";
import { UNDERFLOW } from "./collocation.ts";
import type { Field, Gauge, Step } from "./equation.ts";
import type { Stretch } from "./schedule.ts";

/** A step as polynomials, for each component. */
export interface Fit {
  readonly y: readonly Float64Array[];
  readonly G: readonly Float64Array[];
  /** How far G at the polynomial y may be from its own polynomial. */
  readonly leeway: Float64Array;
}

/** The probes spread evenly over [0, T], and the most values of G that they may cost a large system. */
const PROBES = { even: 2 ** 13, values: 2 ** 18 };
/** Before the share `until` of T the probes close up in proportion to t, back to the share `from` of the first output. */
const EARLY = { until: 1 / 64, from: 1e-6 };
/** So many probes are taken together. */
const BATCH = 64;
/** The place after them is for a single point. */
const ALONE = BATCH;
/** The shares of a step at which the gauges are read. The outer two show whether an end is near a minimum. */
const READINGS = Float64Array.of(-1 / 64, ...Array.from({ length: 17 }, (_, k) => k / 16), 1 + 1 / 64);
/** A search for the least of a gauge narrows down to this share of the step. */
const NARROWEST = 1e-12;
/** Rounding in G changes sign so often among so many points, which span this share of the scale that is searched. */
const JITTER = { flips: 4, points: 24, span: 1 / 64 };
const GOLDEN = (3 - Math.sqrt(5)) / 2;

export class Watch {
  readonly #field: Field;
  readonly #gauges: readonly Gauge[];
  /** Every trial of every pass has the same, so that what one has seen cannot slip past the next. */
  readonly #probes: number[] = [];
  readonly #points = new Float64Array(BATCH + 1);
  readonly #times = new Float64Array(BATCH + 1);
  /** The polynomials of each component at the points. */
  readonly #ofY: Float64Array[];
  readonly #ofG: Float64Array[];
  readonly #readings: Float64Array[];
  readonly #y: Float64Array;
  readonly #g: Float64Array;

  constructor(field: Field, gauges: readonly Gauge[], size: number, { T, earliest }: Scope) {
    this.#field = field;
    this.#gauges = gauges;
    const count = Math.min(PROBES.even, PROBES.values / size);
    const first = Math.max(EARLY.from * earliest, UNDERFLOW);
    for (let t = first; t < T; t += Math.min(T, t / EARLY.until) / count) this.#probes.push(t);
    [this.#ofY, this.#ofG] = [0, 1].map(() => Array.from({ length: size }, () => new Float64Array(BATCH + 1)));
    [this.#y, this.#g] = [0, 1].map(() => new Float64Array(size));
    this.#readings = gauges.map(() => new Float64Array(READINGS.length));
  }

  /** A share of the step at which G is not what its stages suggest, if there is one. */
  missed(step: Step, stretch: Stretch, fit: Fit): number | undefined {
    const trial = { step, stretch, fit };
    return this.#missedAtProbes(trial) ?? this.#missedAtGauges(trial);
  }

  #missedAtProbes(trial: Trial): number | undefined {
    const { from, to, h } = trial.step;
    const probes = this.#probes;
    const end = countBelow(probes, to);
    for (let first = countBelow(probes, from); first < end; first += BATCH) {
      const count = Math.min(BATCH, end - first);
      for (let k = 0; k < count; k++) this.#place(k, Math.min(1, (probes[first + k] - from) / h), trial);
      this.#sum(count, trial.fit);
      for (let k = 0; k < count; k++) {
        const component = this.#straying(k, trial.fit);
        if (component === undefined) continue;
        const share = (this.#points[k] + 1) / 2;
        const spacing = (probes[first + k] - (probes[first + k - 1] ?? 0)) / h;
        if (!this.#isRounding(component, share, Math.min(1, spacing), trial)) return share;
      }
    }
  }

  #missedAtGauges(trial: Trial): number | undefined {
    if (this.#gauges.length === 0) return undefined;
    READINGS.forEach((share, k) => this.#place(k, share, trial));
    this.#sum(READINGS.length, trial.fit);
    for (let k = 0; k < READINGS.length; k++) {
      const y = this.#gather(k);
      this.#gauges.forEach((gauge, j) => this.#readings[j][k] = Math.abs(gauge(this.#times[k], y)));
    }
    for (const [j, readings] of this.#readings.entries()) {
      for (let k = 1; k < READINGS.length - 1; k++) {
        if (!mayVanish(readings[k - 1], readings[k], readings[k + 1])) continue;
        const share = this.#closeIn(this.#gauges[j], Math.max(0, READINGS[k - 1]), Math.min(1, READINGS[k + 1]), trial);
        if (share !== undefined) return share;
      }
    }
  }

  /** A golden-section search for the least of a gauge. It tries G on the way, and so at every scale on both sides. */
  #closeIn(gauge: Gauge, near: number, far: number, trial: Trial): number | undefined {
    let best = near;
    let least = Infinity;
    while (Math.abs(far - near) > NARROWEST) {
      const share = best + GOLDEN * (far - best);
      this.#placeAlone(share, trial);
      const component = this.#straying(ALONE, trial.fit);
      // Further in, rounding only gets worse.
      if (component !== undefined) return this.#isRounding(component, share, far - near, trial) ? undefined : share;
      const reading = Math.abs(gauge(this.#times[ALONE], this.#y));
      if (reading < least) [near, best, least] = [best, share, reading];
      else [near, far] = [share, near];
    }
  }

  /** A formula such as (1 − cos y)/y² loses its digits near a point. Steps that were drawn there would take that in. */
  #isRounding(component: number, share: number, scale: number, trial: Trial): boolean {
    let flips = 0;
    let before = 0;
    for (let j = 0; j < JITTER.points; j++) {
      this.#placeAlone(share + (j / JITTER.points - 1 / 2) * JITTER.span * scale, trial);
      this.#field(this.#times[ALONE], this.#gather(ALONE), this.#g);
      const gap = this.#g[component] - this.#ofG[component][ALONE];
      if (!(Math.abs(gap) > trial.fit.leeway[component] / JITTER.points)) continue;
      if (Math.sign(gap) === -before) flips++;
      before = Math.sign(gap);
    }
    return flips >= JITTER.flips;
  }

  #placeAlone(share: number, trial: Trial): void {
    this.#place(ALONE, share, trial);
    this.#sum(ALONE + 1, trial.fit, ALONE);
  }

  #place(k: number, share: number, { step, stretch }: Trial): void {
    this.#points[k] = 2 * share - 1;
    this.#times[k] = Math.min(stretch.latest, Math.max(stretch.earliest, step.from + share * step.h));
  }

  #sum(end: number, { y, G }: Fit, first = 0): void {
    for (let i = 0; i < y.length; i++) {
      legendreSums(y[i], this.#points, this.#ofY[i], first, end);
      legendreSums(G[i], this.#points, this.#ofG[i], first, end);
    }
  }

  #gather(k: number): Float64Array {
    for (let i = 0; i < this.#y.length; i++) this.#y[i] = this.#ofY[i][k];
    return this.#y;
  }

  /** A component of G that is off at point k. NaN is not: a polynomial may leave a domain whose edge y only touches. */
  #straying(k: number, { leeway }: Fit): number | undefined {
    const g = this.#g;
    this.#field(this.#times[k], this.#gather(k), g);
    for (let i = 0; i < g.length; i++) if (Math.abs(g[i] - this.#ofG[i][k]) > leeway[i]) return i;
  }
}

interface Trial {
  readonly step: Step;
  readonly stretch: Stretch;
  readonly fit: Fit;
}

/** Whether the middle of three readings is a minimum so sharp that the gauge may come near 0 beside it. */
function mayVanish(before: number, middle: number, after: number): boolean {
  return middle < before && middle <= after && 2 * middle <= Math.max(before, after);
}
