/** A stage of polynomial pieces. Its U is a sum over Gauss points, whose weights take in the block's middle frequency. */
import { EPSILON, largest } from "../../numeric/arrays.ts";
import { type ComplexArray, complexArray, multiply } from "../../numeric/complex.ts";
import { GAUSS_POINTS, GAUSS_WEIGHTS, NODES, PROJECTION, sphericalJ } from "../../numeric/legendre.ts";
import { legendreSums } from "../../numeric/piecewise.ts";
import { turnOf } from "../../numeric/rounding.ts";
import { ScatteredFourier } from "../../numeric/scattered_fourier.ts";
import type { Block, Lattice, Stage } from "./stage.ts";

/** A piece of the input, by age. */
export interface Segment {
  readonly near: number;
  readonly far: number;
  /** Its true width, which far − near loses for a tiny piece at a great age. */
  readonly width: number;
  /** Of the Legendre polynomials, from `near` to `far`. */
  readonly coefficients: Float64Array;
  readonly misfit: number;
}

/** Times a wave that turns by up to this angle over half a part, half a piece is still a polynomial to rounding. */
const LARGEST_TURN = 3;
/** A piece with more terms than this leaves no room for the wave, and is halved at least. */
const FEW_TERMS = 12;
/** A block costs as much as its parts or its points, so it takes this many points for each term of its segments. */
const BLOCK = { perTerm: 2, least: 2 ** 9, most: 2 ** 16 };
/** Misfits of up to this many roundings of their segments count as rounding of U, which spares half the work. */
const FEW_ROUNDINGS = 16;
/** Not so on a line beyond this many 1/span. Its kernel weighs the far end alone, where u may be far below its height. */
const STEEP = 8;

/** The segments between the ages `gap` and `span`. Those at the ends may reach beyond. */
export function pieceStage(segments: readonly Segment[], gap: number, span: number): Stage {
  const terms = segments.reduce((sum, { coefficients }) => sum + coefficients.length, 0);
  const relativeMisfit = largest(segments.map(({ misfit, coefficients }) => misfit / largest(coefficients)));
  const isExact = relativeMisfit <= FEW_ROUNDINGS * EPSILON;
  const wanted = 2 ** Math.floor(Math.log2(BLOCK.perTerm * terms));
  const blockSize = Math.min(BLOCK.most, Math.max(BLOCK.least, wanted));
  return {
    span,
    gap,
    blockSize,
    pointWork: 64,
    weightAt: (offset) => 1 / offset,
    outgrowth: () => 1,
    rounding: EPSILON + (isExact ? relativeMisfit : 0),
    blocksOn: (lattice) => (center) => {
      const masses = new Masses(lattice, center, blockSize, !isExact || lattice.line * span > STEEP);
      for (const segment of segments) masses.addSegment(segment, gap, span);
      return masses.block();
    },
  };
}

const places = new Float64Array(NODES);
const values = new Float64Array(NODES);
const weights = complexArray(NODES);
const bessel = new Float64Array(NODES);

class Masses {
  readonly #lattice: Lattice;
  readonly #carrier: number;
  /** How far the block's frequencies lie from the carrier. */
  readonly #reach: number;
  readonly #value: ScatteredFourier;
  readonly #doubt: ScatteredFourier | undefined;

  constructor(lattice: Lattice, center: number, size: number, hasDoubt: boolean) {
    this.#lattice = lattice;
    this.#carrier = center * lattice.spacing;
    this.#reach = size / 2 * lattice.spacing + lattice.line;
    this.#value = new ScatteredFourier(size);
    this.#doubt = hasDoubt ? new ScatteredFourier(size) : undefined;
  }

  addSegment(segment: Segment, gap: number, span: number): void {
    const { near, far, width, coefficients, misfit } = segment;
    const { line, spacing } = this.#lattice;
    const from = Math.max(near, gap);
    const to = Math.min(far, span);
    const [start, share] = far > near ? [(from - near) / (far - near), (to - from) / (far - near)] : [0, 1];
    const fewest = coefficients.length > FEW_TERMS ? 2 : 1;
    const parts = Math.max(fewest, Math.ceil((to - from) / 2 * this.#reach / LARGEST_TURN));
    const half = (to - from) / parts / 2;
    storeFilonWeights(this.#carrier * half, weights);
    const base = turnOf(this.#carrier, from);
    const scale = width * share / parts / 2;

    for (let part = 0; part < parts; part++) {
      const middle = (2 * part + 1) * half;
      const { re: cosine, im: sine } = multiply(base, turnOf(this.#carrier, middle));
      for (let i = 0; i < NODES; i++) places[i] = 2 * start + share * (2 * part + 1 + GAUSS_POINTS[i]) / parts - 1;
      legendreSums(coefficients, places, values);
      for (let i = 0; i < NODES; i++) {
        const age = from + (middle + half * GAUSS_POINTS[i]);
        const size = scale * Math.exp(line * age);
        const re = size * (weights.re[i] * cosine - weights.im[i] * sine);
        const im = size * (weights.re[i] * sine + weights.im[i] * cosine);
        this.#value.add(spacing * age, values[i] * re, values[i] * im);
        this.#doubt?.add(spacing * age, misfit * re, misfit * im);
      }
    }
  }

  block(): Block {
    return { value: this.#value.sums(), doubt: this.#doubt?.sums() };
  }
}

/** The weights at the Gauss points for ∫₋₁¹ p(u) e^(i·turn·u) du. */
function storeFilonWeights(turn: number, { re, im }: ComplexArray): void {
  im.fill(0);
  if (turn === 0) return re.set(GAUSS_WEIGHTS);
  re.fill(0);
  sphericalJ(turn, bessel);
  for (let n = 0; n < NODES; n++) {
    const part = n & 1 ? im : re;
    const moment = (n & 2 ? -2 : 2) * bessel[n];
    for (let i = 0; i < NODES; i++) part[i] += moment * PROJECTION[n * NODES + i];
  }
}
