/** A stage that is one damped polynomial, and goes on as such past T, where the kernel does not see it. */
import { complexArray } from "../../numeric/complex.ts";
import { bulk, type DampedPolynomial, roundingOf, storePoleSeries } from "../../numeric/damped_polynomial.ts";
import { factorial } from "../../numeric/gamma.ts";
import { horner } from "../../numeric/polynomial.ts";
import { turnOf } from "../../numeric/rounding.ts";
import type { Block, Lattice, Stage } from "./stage.ts";

const BLOCK_SIZE = 256;

/** φ(x) with x = 1 − r/span, which may be off by `misfit`. Its U is span·e^(s·span) Σ q! a_q/(s·span + decay)^(q+1). */
export function polynomialStage(phi: DampedPolynomial, span: number, misfit = 0): Stage {
  const { decay, coefficients } = phi;
  const series = coefficients.map((a, q) => a * factorial(q));
  // Relative to the whole, so that no bound overflows.
  const whole = bulk(phi);
  const sizes = coefficients.map((a) => Math.abs(a) / whole);
  const weights = sizes.map((a, q) => a * factorial(q));
  return {
    span,
    gap: span,
    blockSize: BLOCK_SIZE,
    pointWork: 16,
    weightAt: (offset) => horner(weights, 1 / (offset + decay)) / (offset + decay),
    outgrowth: (x) => Math.max(1, horner(sizes, x) * Math.exp(-decay * x) || 0),
    rounding: roundingOf(phi),
    blocksOn: (lattice) => blocksOf(series, decay, span, misfit, lattice),
  };
}

function blocksOf(
  series: Float64Array,
  decay: number,
  span: number,
  misfit: number,
  { line, spacing }: Lattice,
): (center: number) => Block {
  const x = line * span + decay;
  const scale = span * Math.exp(line * span);
  // span·e^(s·span) in the block around 0. That of any other is turned by one angle.
  const turns = Array.from({ length: BLOCK_SIZE }, (_, i) => turnOf((i - BLOCK_SIZE / 2) * spacing, span));
  const near = {
    re: Float64Array.from(turns, ({ re }) => scale * re),
    im: Float64Array.from(turns, ({ im }) => scale * im),
  };
  return (center) => {
    const value = complexArray(BLOCK_SIZE);
    const doubt = misfit > 0 ? complexArray(BLOCK_SIZE) : undefined;
    const { re: cosine, im: sine } = turnOf(center * spacing, span);
    for (let i = 0; i < BLOCK_SIZE; i++) {
      const y = (center - BLOCK_SIZE / 2 + i) * spacing * span;
      // u + iv = 1/(s·span + decay)
      const inverse = 1 / (x * x + y * y);
      const u = x * inverse;
      const v = -y * inverse;
      storePoleSeries(series, u, v, value, i);
      const re = value.re[i];
      const im = value.im[i];
      const turnRe = near.re[i] * cosine - near.im[i] * sine;
      const turnIm = near.re[i] * sine + near.im[i] * cosine;
      value.re[i] = re * turnRe - im * turnIm;
      value.im[i] = re * turnIm + im * turnRe;
      if (!doubt) continue;
      doubt.re[i] = misfit * (u * turnRe - v * turnIm);
      doubt.im[i] = misfit * (u * turnIm + v * turnRe);
    }
    return { value, doubt };
  };
}
