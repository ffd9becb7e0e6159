/**
 * The first row of F(δ(ζ)) along a coset. On a long grid the nodes are far closer than the symbol needs, except near
 * ζ = 1 and where the kernel rings, so a block of them is interpolated wherever that proves exact to rounding.
 */
import type { Scheme } from "../methods/method.ts";
import { EPSILON, largest } from "../numeric/arrays.ts";
import { ChebyshevRule } from "../numeric/chebyshev.ts";
import { type ComplexArray, complexArray } from "../numeric/complex.ts";
import { type Transform, transformChecked } from "../numeric/transform.ts";
import { type Contour, nodeAngle } from "./contour.ts";
import { emptyPlan, type Plan, Planner, storeSymbols } from "./plan.ts";

const RULE = new ChebyshevRule(12);
const BLOCK = 512;
/** A block needs some eight of its widths between it and ζ = 1, which a shorter coset hardly has. */
const SHORTEST_INTERPOLATED = 32 * BLOCK;

export class Symbols {
  /** The nodes in a block. It divides the length of a coset. */
  readonly block: number;
  readonly #transform: Transform;
  readonly #contour: Contour;
  readonly #planner: Planner;
  readonly #every: readonly [Plan, ComplexArray];
  readonly #few: readonly [Plan, ComplexArray];
  readonly #samples: Float64Array[];

  constructor(transform: Transform, scheme: Scheme, contour: Contour, h: number) {
    const room = (nodes: number): [Plan, ComplexArray] => {
      const plan = emptyPlan(scheme, nodes);
      return [plan, complexArray(plan.s.re.length)];
    };
    this.block = Math.min(BLOCK, contour.size);
    this.#transform = transform;
    this.#contour = contour;
    this.#planner = new Planner(scheme, contour.logRadius, h);
    this.#every = room(this.block);
    this.#few = room(RULE.points.length);
    this.#samples = scheme.channels.map(() => new Float64Array(2 * RULE.points.length));
  }

  /** Writes the block that starts at node `first` to rows[j], interleaved, from node `offset` on. */
  store(coset: number, first: number, rows: readonly Float64Array[], offset: number): void {
    const contour = this.#contour;
    if (contour.size >= SHORTEST_INTERPOLATED) {
      const from = nodeAngle(contour, coset, first), to = nodeAngle(contour, coset, first + this.block - 1);
      this.#evaluate(this.#few, (i) => RULE.point(i, from, to), false, this.#samples, 0);
      const series = seriesOf(this.#samples);
      if (series) return series.forEach((c, j) => expand(c, this.block, rows[j], offset));
    }
    this.#evaluate(this.#every, (l) => nodeAngle(contour, coset, first + l), contour.size > 64, rows, offset);
  }

  #evaluate(
    [plan, F]: readonly [Plan, ComplexArray],
    angle: (place: number) => number,
    isFine: boolean,
    rows: readonly Float64Array[],
    offset: number,
  ): void {
    this.#planner.fill(plan, angle, isFine);
    transformChecked(this.#transform, plan.s, F);
    storeSymbols(plan, F, rows, offset);
  }
}

/** The Chebyshev series of each channel, cut where it drops to rounding; nothing if one does not get there. */
function seriesOf(samples: readonly Float64Array[]): ComplexArray[] | undefined {
  const count = RULE.points.length, rounding = 2 * EPSILON * Math.max(...samples.map((values) => largest(values)));
  const all = samples.map((values) => {
    const parts = complexArray(count);
    for (let i = 0; i < count; i++) [parts.re[i], parts.im[i]] = [values[2 * i], values[2 * i + 1]];
    const c = complexArray(count), re = RULE.coefficients(parts.re, c.re), im = RULE.coefficients(parts.im, c.im);
    let terms = count;
    while (terms > 1 && Math.abs(re[terms - 1]) <= rounding && Math.abs(im[terms - 1]) <= rounding) terms--;
    // The first term below rounding may still be signal.
    return { re: re.subarray(0, terms + 1), im: im.subarray(0, terms + 1) };
  });
  return all.every(({ re }) => re.length < count - 1) ? all : undefined;
}

/** Clenshaw's recurrence at `count` evenly spaced points of [−1, 1]. */
function expand({ re, im }: ComplexArray, count: number, row: Float64Array, offset: number): void {
  for (let l = 0, step = 4 / (count - 1); l < count; l++) {
    const twice = l * step - 2;
    let a = 0, b = 0, laterA = 0, laterB = 0;
    for (let j = re.length - 1; j > 0; j--) {
      const nextA = twice * a + (re[j] - laterA), nextB = twice * b + (im[j] - laterB);
      laterA = a;
      laterB = b;
      a = nextA;
      b = nextB;
    }
    row[2 * (offset + l)] = twice / 2 * a - laterA + re[0];
    row[2 * (offset + l) + 1] = twice / 2 * b - laterB + im[0];
  }
}
