/** The convolution of many members with some stages. Members that ring close together share one job. */
import { EPSILON, largest } from "../../numeric/arrays.ts";
import { complexArray } from "../../numeric/complex.ts";
import type { Growth } from "../../quadrature/contour.ts";
import type { SumJob } from "../backend.ts";
import { runInParts } from "../batches.ts";
import type { Context, Findings } from "../context.ts";
import type { Stretch } from "../survey.ts";
import { hullOf, type Peak, peaksBetween } from "../traits.ts";
import { HIGHEST_PHASE, LineRule, ROWS } from "./rule.ts";
import type { Stage } from "./stage.ts";

/** The check is one sample of an error that is much like noise. */
const CHECK_MARGIN = 4;
/** So many samples are seldom all small by chance. */
const FEWEST_CHECKS = 4;
/** A relative change of ω that changes every rounding, and moves no resonance out of its band. */
const NUDGE = 2 * EPSILON;
/** Building a job costs about as much as running it for this many members. */
const BUILDING = 24;
/** So a job of the usual size costs this many evaluations of F. */
const LEAST_JOB_WORK = 2 ** 16;

/** Neighbouring members, and where they ring. */
interface Group {
  readonly first: number;
  readonly end: number;
  readonly peaks: readonly Peak[];
  readonly points: number;
}

export interface LineFindings extends Findings {
  /** The part of the error that comes from the input. */
  readonly doubt: number;
}

export class LineSums {
  readonly #context: Context;
  readonly #rules: readonly LineRule[];

  constructor(context: Context, stages: readonly Stage[], growth: Growth) {
    this.#context = context;
    this.#rules = stages.map((stage) => new LineRule(context.family, stage, growth));
  }

  /** The evaluations of F for a member that rings at these peaks. */
  pointsFor(peaks: readonly Peak[]): number {
    return this.#rules.reduce((sum, rule) => sum + rule.pointsOf(rule.bandsFor(peaks)), 0);
  }

  /** About what these members cost in all, in evaluations of F. */
  work(stretches: readonly Stretch[]): number {
    return stretches.reduce((sum, { first, end, left, right }) => {
      const travel = largest(peaksBetween(left, right).map(({ low, high }) => high - low));
      const blocks = this.#rules.reduce((total, rule) => total + rule.blockWork(travel, end - first), 0);
      return sum + (end - first) * this.pointsFor(right.peaks) + blocks;
    }, 0);
  }

  async run(omegas: Float64Array): Promise<LineFindings> {
    const values = new Float64Array(omegas.length);
    let doubt = 0;
    let worst = { check: 0, omega: omegas[0] };
    const isTooFast = ({ right }: Stretch): boolean =>
      right.peaks.some(({ high }) => high * this.#context.T > 2 * HIGHEST_PHASE);
    if (this.#context.survey.cover(omegas).some(isTooFast)) return { values, error: Infinity, doubt };
    for (const { first, end, peaks, points } of this.#groups(this.#stretches(omegas))) {
      const rows = await this.#sums(this.#job(peaks, points), this.#padded(omegas.subarray(first, end)));
      for (let i = first, row = 0; row < rows.length; i++, row += ROWS.count) {
        if (i < end) values[i] = rows[row + ROWS.value];
        doubt = Math.max(doubt, Math.abs(rows[row + ROWS.doubt]));
        const check = Math.abs(rows[row + ROWS.check]);
        if (check > worst.check) worst = { check, omega: omegas[Math.min(i, end - 1)] };
      }
    }
    return { values, error: CHECK_MARGIN * worst.check + doubt, doubt, suspect: worst };
  }

  /** The m-th power in Bessel's F makes its rounding the main error. Neighbours of a lone member sample that anew. */
  #padded(omegas: Float64Array): Float64Array {
    if (this.#context.family.formula.type !== "bessel" || omegas.length >= FEWEST_CHECKS) return omegas;
    const last = omegas[omegas.length - 1];
    return Float64Array.from({ length: FEWEST_CHECKS }, (_, i) => omegas[i] ?? last * (1 + i * NUDGE));
  }

  async #sums(job: SumJob, omegas: Float64Array): Promise<Float64Array> {
    const runner = await this.#context.backend.prepare(job);
    try {
      return await runInParts(this.#context, job, runner, omegas);
    } finally {
      runner.release?.();
    }
  }

  /** A stretch is halved while the points that its members do not need cost more than another job. */
  #stretches(omegas: Float64Array): Stretch[] {
    return this.#context.survey.cover(omegas, (left, right, between) => {
      const needed = Math.min(this.pointsFor(left.peaks), this.pointsFor(right.peaks));
      const waste = this.pointsFor(peaksBetween(left, right)) - needed;
      return (between + BUILDING) * waste <= LEAST_JOB_WORK;
    }, true);
  }

  /** A group takes in the next stretch while that makes its members no dearer. */
  #groups(stretches: readonly Stretch[]): Group[] {
    const workOf = ({ first, end, points }: Group): number =>
      (end - first + BUILDING) * points + this.#context.backend.jobWork;
    const groupOf = (first: number, end: number, peaks: readonly Peak[]): Group => ({
      first,
      end,
      peaks,
      points: this.pointsFor(peaks),
    });
    const groups: Group[] = [];
    for (const { first, end, left, right } of stretches) {
      const next = groupOf(first, end, peaksBetween(left, right));
      const last = groups.at(-1);
      const both = last && groupOf(last.first, end, united(last.peaks, next.peaks));
      const pays = both && workOf(both) <= workOf(last) + workOf(next) &&
        workOf(both) / (end - both.first) <= workOf(last) / (first - both.first);
      if (pays) groups[groups.length - 1] = both;
      else groups.push(next);
    }
    return groups;
  }

  #job(peaks: readonly Peak[], points: number): SumJob {
    const s = complexArray(points);
    const matrix = complexArray(ROWS.count * points);
    let start = 0;
    this.#rules.forEach((rule, k) => {
      const bands = rule.bandsFor(peaks);
      // The cuts between stages cancel in the value. With alternating signs they do not in its rounding.
      rule.write(bands, s, matrix, start, k % 2 === 0 ? 1 : -1);
      start += rule.pointsOf(bands);
    });
    return { type: "sums", formula: this.#context.family.formula, s, outputs: ROWS.count, matrix };
  }
}

/** Peaks that hold both lists. Those that overlap become one. */
function united(a: readonly Peak[], b: readonly Peak[]): Peak[] {
  const peaks: Peak[] = [];
  for (const peak of [...a, ...b].sort((x, y) => x.low - y.low)) {
    const overlaps = peaks.length > 0 && peak.low <= peaks[peaks.length - 1].high;
    peaks.push(overlaps ? hullOf([peaks.pop()!, peak]) : peak);
  }
  return peaks;
}
