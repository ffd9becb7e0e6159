/** Turns a discretisation into a job. All that does not depend on ω is done here, once. */
import type { Formula } from "../kernels/family.ts";
import type { Scheme } from "../methods/method.ts";
import { type ComplexArray, complexArray } from "../numeric/complex.ts";
import { type Contour, synthesisFactors } from "../quadrature/contour.ts";
import { CosetTransform } from "../quadrature/coset.ts";
import { type Plan, wholePlan } from "../quadrature/plan.ts";
import { channelScales } from "../quadrature/trapezoid.ts";
import type { Job, SumJob } from "./backend.ts";
import { farSeries } from "./far_series.ts";

/** Up to this many entries, a matrix for all the weights is faster than an FFT for each ω. */
const LARGEST_MATRIX = 2 ** 14;

/** The sum (2.11) at t = T, which is one linear functional of F. */
export function valueJob(formula: Formula, scheme: Scheme, contour: Contour, h: number, data: Float64Array[]): SumJob {
  const plan = wholePlan(scheme, contour, h),
    { roots, channels, factors } = plan,
    matrix = complexArray(plan.s.re.length);
  const cosets = new CosetTransform(contour), spectra = cosets.spectra(channels);
  const synthesis = complexArray(contour.steps + 1);
  for (let coset = 0, p = 0; coset < contour.cosets; coset++) {
    cosets.analyse(coset, data, spectra);
    synthesisFactors(contour, coset, synthesis);
    for (let l = 0; l < contour.size; l++) {
      const [u, v] = nodeFactor(contour, synthesis, l, contour.steps);
      for (let i = 0; i < roots; i++, p++) {
        let a = 0, b = 0;
        for (let j = 0, f = p * channels; j < channels; j++, f++) {
          a += factors.re[f] * spectra[j][2 * l] - factors.im[f] * spectra[j][2 * l + 1];
          b += factors.re[f] * spectra[j][2 * l + 1] + factors.im[f] * spectra[j][2 * l];
        }
        matrix.re[p] = a * u - b * v;
        matrix.im[p] = a * v + b * u;
      }
    }
  }
  return sumJob(formula, plan.s, 1, matrix);
}

/** The weights (2.10), as [n][j]. */
export function weightsJob(formula: Formula, scheme: Scheme, contour: Contour, h: number): Job {
  const plan = wholePlan(scheme, contour, h), { s, roots, channels, factors } = plan;
  const outputs = (contour.steps + 1) * channels, scales = channelScales(scheme, h);
  const synthesis = Array.from(
    { length: contour.cosets },
    (_, coset) => synthesisFactors(contour, coset, complexArray(contour.steps + 1)),
  );
  if (outputs * s.re.length <= LARGEST_MATRIX) {
    return sumJob(formula, s, outputs, weightsMatrix(plan, contour, synthesis, scales));
  }
  return { type: "transform", formula, s, outputs, contour, roots, channels, factors, synthesis, scales };
}

/** (2/L) ζ⁻ⁿ at node l of the coset whose synthesis factors are given. */
function nodeFactor({ size }: Contour, { re, im }: ComplexArray, l: number, n: number): [number, number] {
  const angle = 2 * Math.PI * (l * n % size) / size, cosine = Math.cos(angle), sine = Math.sin(angle);
  return [re[n] * cosine - im[n] * sine, re[n] * sine + im[n] * cosine];
}

function weightsMatrix(plan: Plan, contour: Contour, synthesis: ComplexArray[], scales: number[]): ComplexArray {
  const { roots, channels, factors } = plan, points = plan.s.re.length;
  const matrix = complexArray((contour.steps + 1) * channels * points);
  for (let n = 0; n <= contour.steps; n++) {
    for (let p = 0; p < points; p++) {
      const node = Math.floor(p / roots);
      const [u, v] = nodeFactor(contour, synthesis[Math.floor(node / contour.size)], node % contour.size, n);
      for (let j = 0, f = p * channels; j < channels; j++, f++) {
        matrix.re[(n * channels + j) * points + p] = scales[j] * (factors.re[f] * u - factors.im[f] * v);
        matrix.im[(n * channels + j) * points + p] = scales[j] * (factors.re[f] * v + factors.im[f] * u);
      }
    }
  }
  return matrix;
}

function sumJob(formula: Formula, s: ComplexArray, outputs: number, matrix: ComplexArray): SumJob {
  const far = formula.type === "bessel" ? farSeries(formula.m, s, outputs, matrix) : undefined;
  return { type: "sums", formula, s, outputs, matrix, far };
}
