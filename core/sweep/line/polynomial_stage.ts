/** A stage that is one damped polynomial, and goes on as such past T, where the kernel does not see it. */
import { complexArray } from "../../numeric/complex.ts";
import { bulk, type DampedPolynomial, roundingOf } from "../../numeric/damped_polynomial.ts";
import { factorial } from "../../numeric/gamma.ts";
import { horner } from "../../numeric/polynomial.ts";
import { type Stage, turnOf } from "./stage.ts";

const BLOCK_SIZE = 128;

/** φ(x) with x = 1 − r/span, which may be off by `misfit`. Its U is span·e^(s·span) Σ q! a_q/(s·span + decay)^(q+1). */
export function polynomialStage(phi: DampedPolynomial, span: number, misfit = 0): Stage {
  const { decay, coefficients } = phi;
  const series = coefficients.map((a, q) => a * factorial(q));
  const rounding = roundingOf(phi);
  return {
    span,
    gap: span,
    blockSize: BLOCK_SIZE,
    pointWork: 16,
    weightAt: (offset) => horner(series.map(Math.abs), 1 / (offset + decay)) / (offset + decay),
    outgrowth: (x) => Math.max(1, horner(coefficients.map(Math.abs), x) * Math.exp(-decay * x) / bulk(phi) || 0),
    roundingAt: () => rounding,
    block({ line, spacing }, center) {
      const value = complexArray(BLOCK_SIZE);
      const doubt = complexArray(BLOCK_SIZE);
      const scale = span * Math.exp(line * span);
      const x = line * span + decay;
      for (let i = 0; i < BLOCK_SIZE; i++) {
        const frequency = (center - BLOCK_SIZE / 2 + i) * spacing;
        const y = frequency * span;
        // u + iv = 1/(s·span + decay)
        const u = x / (x * x + y * y);
        const v = -y / (x * x + y * y);
        let re = 0;
        let im = 0;
        for (let q = series.length - 1; q >= 0; q--) {
          const next = (re + series[q]) * u - im * v;
          im = (re + series[q]) * v + im * u;
          re = next;
        }
        const [cosine, sine] = turnOf(frequency, span);
        value.re[i] = scale * (re * cosine - im * sine);
        value.im[i] = scale * (re * sine + im * cosine);
        doubt.re[i] = scale * misfit * (u * cosine - v * sine);
        doubt.im[i] = scale * misfit * (u * sine + v * cosine);
      }
      return { value, doubt };
    },
  };
}
