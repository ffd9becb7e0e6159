/**
 * The share of one stage as a fixed combination of values of F: the trapezoidal rule on a vertical line. Where F is
 * smooth along the line, its product with U only oscillates and adds up to nothing. So the rule keeps the bands around
 * 0 and around the resonances, and fades out beside them. Its cost does not grow with the frequency.
 */
import type { FamilyModel } from "../../kernels/family.ts";
import { EPSILON } from "../../numeric/arrays.ts";
import type { ComplexArray } from "../../numeric/complex.ts";
import { erfc } from "../../numeric/erf.ts";
import type { Growth } from "../../quadrature/contour.ts";
import type { Peak } from "../traits.ts";
import type { Block, Lattice, Stage } from "./stage.ts";

/** A range of the lattice's indices that is kept whole, both ends included. */
export type Band = readonly [first: number, last: number];

/**
 * The rows of weights. After the value comes a sum that is 0 if all is well. It shows rounding errors, a singularity to
 * the right of the line, and a resonance that the bands have missed. The last is the response to the input's own error.
 */
export const ROWS = { value: 0, check: 1, doubt: 2, count: 3 } as const;

/** Up to about this many radians over a stage, the points are exact, and a scan of F places a resonance among them. */
export const HIGHEST_PHASE = 1e13;

/** The line lies this many 1/span beyond the singularities, or more. Rounding errors grow by e^offset. */
const LEAST_OFFSET = 4;
/** The rule adds the result at later times, damped by e^(−37) ≈ 1e-16. */
const ALIASING = 37;
/** A fade erfc(y/w) blurs time by a Gaussian, which has fallen to e^(−42) at the gap if w is this many 1/gap. */
const FADE_SCALE = 13;
/** In units of w: half the length of a fade, and what is kept whole beside a singularity, for those further left. */
const HALF_FADE = 6;
const MARGIN = 1.5;
/** Where F turns like a delay, the blur lies that much nearer to the gap. At this share of it, e^(−32) is left. */
const LONGEST_LAG = 1 / 8;
/** A resonance that is damped by this exponent over the gap has died out. */
const DEAD = 48;
/** An age, and a frequency within F, are rounded by about this share. So is the phase of a resonance. */
const PHASE_ROUNDING = EPSILON / 4;
/** The spacing has so few bits that its multiples are exact. */
const SPACING_BITS = 6;
/** A few blocks are kept whatever their size, and others up to this many points in all. */
const FEWEST_BLOCKS = 3;
const MOST_KEPT = 2 ** 17;

export class LineRule {
  readonly #stage: Stage;
  readonly #family: FamilyModel;
  readonly #lattice: Lattice;
  readonly #margin: number;
  /** The weights at each step beyond a band, and those of a bump that lies over the fade. */
  readonly #fade: Float64Array;
  readonly #bump: Float64Array;
  /** Times these in turn, the rule gives the result before the stage starts. */
  readonly #earlier: ComplexArray;
  readonly #newBlock: (center: number) => Block;
  readonly #blocks = new Map<number, Block>();

  constructor(family: FamilyModel, stage: Stage, growth: Growth) {
    const { span, gap } = stage;
    const offset = offsetFor(stage, growth);
    const shift = 1 + gap / span;
    // The check looks `shift` spans back, and may alias a little more than the value.
    const shifts = 1 + Math.max(2, Math.ceil((periodFor(stage, growth, offset) - 3 / offset) / shift));
    const spacing = roundedDown(2 * Math.PI / (shifts * shift * span));
    const scale = Math.ceil(Math.max(FADE_SCALE / gap, offset / span) / spacing);
    const angles = Float64Array.from({ length: shifts }, (_, k) => -2 * Math.PI * k / shifts);
    this.#stage = stage;
    this.#family = family;
    this.#lattice = { line: growth.abscissa + offset / span, spacing };
    this.#newBlock = stage.blocksOn(this.#lattice);
    this.#margin = MARGIN * scale;
    [this.#fade, this.#bump] = fadeOf(scale);
    this.#earlier = { re: angles.map(Math.cos), im: angles.map(Math.sin) };
  }

  /** The bands for these peaks, in increasing order. Their fades do not overlap. */
  bandsFor(peaks: readonly Peak[]): Band[] {
    const { spacing } = this.#lattice;
    const alive = peaks.filter(({ width }) => width * this.#stage.gap < DEAD).sort((a, b) => a.low - b.low);
    const bands: Band[] = [[0, Math.ceil(this.#margin)]];
    for (const { low, high } of alive) {
      const from = this.#family.lagsFrom?.(low, LONGEST_LAG * this.#stage.gap) ?? low;
      const first = Math.floor(from / spacing - this.#margin);
      const last = Math.ceil(high / spacing + this.#margin);
      const before = bands[bands.length - 1];
      if (first - before[1] > 2 * this.#fade.length) bands.push([first, last]);
      else bands[bands.length - 1] = [before[0], Math.max(before[1], last)];
    }
    return bands;
  }

  pointsOf(bands: readonly Band[]): number {
    const fades = (2 * bands.length - 1) * this.#fade.length;
    return bands.reduce((sum, [first, last]) => sum + last - first + 1, fades);
  }

  /** What U costs for so many members whose resonances spread over this range, in evaluations of F. */
  blockWork(range: number, members: number): number {
    const { blockSize, pointWork } = this.#stage;
    return pointWork * Math.min(range / this.#lattice.spacing, members * (blockSize + 2 * this.#fade.length));
  }

  /** Writes the points and the rows of weights from place `start` on. The rounding in the doubt is taken times `sign`. */
  write(bands: readonly Band[], s: ComplexArray, matrix: ComplexArray, start: number, sign: number): void {
    const { line, spacing } = this.#lattice;
    const { blockSize } = this.#stage;
    const fade = this.#fade;
    const earlier = this.#earlier;
    const check = ROWS.check * s.re.length;
    const doubt = ROWS.doubt * s.re.length;
    const rounding = sign * this.#stage.rounding;
    const phaseStep = sign * PHASE_ROUNDING * spacing * this.#stage.span;
    let place = start;
    for (const [first, last] of bands) {
      let block: Block | undefined;
      let i = blockSize;
      const lowest = Math.max(0, first - fade.length);
      for (let j = lowest, turn = j % earlier.re.length; j <= last + fade.length; j++, i++, place++) {
        if (i === blockSize) {
          const center = Math.floor(j / blockSize + 0.5) * blockSize;
          block = this.#blockAt(center);
          i = j - center + blockSize / 2;
        }
        const beyond = Math.max(first - j, j - last) - 1;
        const weight = (j === 0 ? 0.5 : 1) * spacing / Math.PI;
        const kept = beyond < 0 ? weight : weight * fade[beyond];
        const checkRe = kept * earlier.re[turn] + (beyond < 0 ? 0 : weight * this.#bump[beyond]);
        const checkIm = kept * earlier.im[turn];
        const re = block!.value.re[i];
        const im = block!.value.im[i];
        const phaseError = j * phaseStep;
        s.re[place] = line;
        s.im[place] = j * spacing;
        matrix.re[place] = kept * re;
        matrix.im[place] = kept * im;
        matrix.re[check + place] = checkRe * re - checkIm * im;
        matrix.im[check + place] = checkRe * im + checkIm * re;
        matrix.re[doubt + place] = kept * ((block!.doubt?.re[i] ?? 0) + rounding * re - phaseError * im);
        matrix.im[doubt + place] = kept * ((block!.doubt?.im[i] ?? 0) + rounding * im + phaseError * re);
        if (++turn === earlier.re.length) turn = 0;
      }
    }
  }

  #blockAt(center: number): Block {
    if (!this.#blocks.has(center)) {
      const isFull = (this.#blocks.size - FEWEST_BLOCKS) * this.#stage.blockSize > MOST_KEPT;
      if (isFull) this.#blocks.clear();
      this.#blocks.set(center, this.#newBlock(center));
    }
    return this.#blocks.get(center)!;
  }
}

/** By their scale, of which there are a few hundred at most. */
const fades = new Map<number, readonly [fade: Float64Array, bump: Float64Array]>();

/** For a w of `scale` steps. */
function fadeOf(scale: number): readonly [fade: Float64Array, bump: Float64Array] {
  if (!fades.has(scale)) {
    const steps = Float64Array.from({ length: 2 * HALF_FADE * scale }, (_, k) => (k + 1) / scale - HALF_FADE);
    fades.set(scale, [steps.map((x) => erfc(x) / 2), steps.map((x) => Math.exp(-x * x))]);
  }
  return fades.get(scale)!;
}

/** The line goes right while the terms of the sum get smaller: a high power of t keeps its digits only there. */
function offsetFor(stage: Stage, { power }: Growth): number {
  // The power is an upper bound, so the line does not go all the way for it.
  const sure = Math.max(0, Math.sqrt(power) - 1) ** 2;
  const size = (offset: number): number => offset + Math.log(stage.weightAt(offset)) - sure * Math.log(offset);
  const step = 1.25;
  let offset = LEAST_OFFSET;
  while (size(step * offset) < size(offset)) offset *= step;
  return offset;
}

/** In spans: after how long the damping has overcome the growth of the kernel and of the stage. */
function periodFor(stage: Stage, { power }: Growth, offset: number): number {
  let period = 1;
  while (offset * period < ALIASING + power * Math.log1p(period) + Math.log(stage.outgrowth(1 + period))) {
    period += 0.25;
  }
  return period;
}

function roundedDown(x: number): number {
  const unit = 2 ** (Math.floor(Math.log2(x)) - SPACING_BITS);
  return Math.floor(x / unit) * unit;
}
