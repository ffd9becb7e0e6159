/** The jobs of the self-test. Between them they run every kind of shader, and no sum in them cancels. */
import { parse } from "../core/expression/parse.ts";
import { lower } from "../core/expression/program.ts";
import type { Formula } from "../core/kernels/family.ts";
import { type ComplexArray, complexArray } from "../core/numeric/complex.ts";
import { synthesisFactors } from "../core/quadrature/contour.ts";
import type { Job, SumJob, TransformJob } from "../core/sweep/backend.ts";

/** The last two are beyond the range of f32. */
export const TRIAL_OMEGAS: Float64Array = Float64Array.of(
  1 / 3,
  1.7,
  Math.PI,
  29.3,
  1e3 / 7,
  1e9 / 9,
  1e50 / 7,
  1e200 / 3,
);

/** By what each puts to the test. */
export function trials(): Record<string, Job> {
  const far = { from: 1e3, terms: 3, coefficients: Float64Array.from({ length: 6 }, (_, j) => 1 / (j + 3)) };
  return {
    "elementary functions": functionTrial(),
    // The series is not that of these sums, which neither backend can tell.
    "long sums": { ...sumTrial(200, 2), far },
    FFTs: transformTrial(16, 20, 2),
  };
}

export function formulaOf(text: string): Formula {
  return { type: "program", program: lower("F", parse("F", text, ["s", "omega"])) };
}

/**
 * Every real function of the shaders, at small and large angles and exponents. Each point is exact in f32, so its
 * exponential is good to the last digits unless a compiler has merged the two parts of a reduction.
 */
function functionTrial(): SumJob {
  const s = { re: Float64Array.of(0.375, 1.25, 2.5, 433.5), im: Float64Array.of(-0.5, 2.75, 1000003, -654321) };
  // The weights e^(s + i/2) make the terms alike, and leave them at an angle where an error of phase shows.
  const matrix = {
    re: s.re.map((x, i) => Math.exp(x) * Math.cos(s.im[i] + 0.5)),
    im: s.re.map((x, i) => Math.exp(x) * Math.sin(s.im[i] + 0.5)),
  };
  const formula = formulaOf("exp(-s) * log(1 + s*omega) / sqrt(s + omega)");
  return { type: "sums", formula, s, outputs: 1, matrix };
}

/** Numbers of about the given size, with positive real parts and no pattern in their digits. */
function scattered(length: number, size: number): ComplexArray {
  return {
    re: Float64Array.from({ length }, (_, i) => size * (1.5 + Math.sin(i))),
    im: Float64Array.from({ length }, (_, i) => size * Math.cos(3 * i)),
  };
}

/** Quick to compile. */
const POLE = "1/(s + omega)";

export function sumTrial(points: number, outputs: number, size = 1): SumJob {
  const matrix = scattered(points * outputs, size);
  return { type: "sums", formula: formulaOf(POLE), s: scattered(points, 3), outputs, matrix };
}

export function transformTrial(length: number, steps: number, cosets: number, size = 1): TransformJob {
  const contour = { steps, size: length, cosets, logRadius: -1 / steps };
  const scales = [1, 1 / 3];
  const roots = 2;
  const points = cosets * length * roots;
  return {
    type: "transform",
    formula: formulaOf(POLE),
    s: scattered(points, 3),
    outputs: (steps + 1) * scales.length,
    contour,
    roots,
    channels: scales.length,
    factors: scattered(points * scales.length, size),
    synthesis: Array.from({ length: cosets }, (_, coset) => synthesisFactors(contour, coset, complexArray(steps + 1))),
    scales,
  };
}
