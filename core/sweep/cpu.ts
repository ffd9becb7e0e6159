/** The CPU backend, which is also the reference for the GPU. Its loops over ω allocate nothing. */
import { compileComplex, type ParametricTransform } from "../expression/complex.ts";
import { besselTransform } from "../kernels/bessel.ts";
import type { Formula } from "../kernels/family.ts";
import { lazy } from "../lazy.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { type ComplexArray, complexArray } from "../numeric/complex.ts";
import { type Plan, storeSymbols } from "../quadrature/plan.ts";
import { weightWriter } from "../quadrature/trapezoid.ts";
import type { Backend, Runner, SumJob, TransformJob } from "./backend.ts";
import { pack, sumFar } from "./far_series.ts";
import { fastSums, PART } from "./simd/sums.ts";

/** Without `simd` it is plain TypeScript throughout. */
export function cpuBackend(simd = true): Backend {
  return {
    backend: "cpu",
    precision: "f64",
    rounding: EPSILON,
    deviation: 0,
    // Batches this small stay in the cache, and their arrays reuse memory that is already mapped.
    batchWork: 2 ** 19,
    jobWork: 0,
    prepare: (job) => job.type === "sums" ? sumRunner(job, simd) : transformRunner(job),
    close() {},
  };
}

export function transformOf(formula: Formula): ParametricTransform {
  return formula.type === "bessel" ? besselTransform(formula.m) : compileComplex(formula.program);
}

function sumRunner(job: SumJob, simd: boolean): Runner {
  const { outputs, far } = job;
  const series = far && pack(far);
  const plain = lazy(() => plainSums(job));
  const prepared = lazy(() => simd ? fastSums(job) : undefined);
  return (omegas, out) => {
    const fast = lazy(() => prepared()?.(omegas));
    for (let i = 0; i < omegas.length;) {
      const end = series ? endOfRun(omegas, i, series.from) : i;
      if (end > i) sumFar(series!, omegas, i, end, out);
      else if (!fast()?.(omegas[i], out, i * outputs)) plain()(omegas[i], out, i * outputs);
      i = Math.max(end, i + 1);
    }
  };
}

function plainSums(
  { formula, s, outputs, matrix }: SumJob,
): (omega: number, out: Float64Array, offset: number) => void {
  const transform = transformOf(formula);
  const F = complexArray(s.re.length);
  return (omega, out, offset) => {
    transform(s, omega, F, s.re.length);
    applyMatrix(matrix, outputs, F, out, offset);
  };
}

/** Where the run of frequencies of at least `least` that starts at `first` ends. */
function endOfRun(omegas: Float64Array, first: number, least: number): number {
  let end = first;
  while (end < omegas.length && omegas[end] >= least) end++;
  return end;
}

/** out[offset + row] = Re Σ matrix[row][p] · F[p]. Three rows share each load of F. */
function applyMatrix({ re, im }: ComplexArray, rows: number, F: ComplexArray, out: Float64Array, offset: number): void {
  const points = F.re.length, { re: x, im: y } = F;
  for (let row = 0; row < rows; row++) out[offset + row] = 0;
  for (let first = 0; first < points; first += PART) {
    const end = Math.min(points, first + PART);
    let row = 0;
    for (; row + 3 <= rows; row += 3) {
      let a = 0, b = 0, c = 0;
      for (let p = first, i = row * points + p, j = i + points, k = j + points; p < end; p++, i++, j++, k++) {
        const u = x[p], v = y[p];
        a += re[i] * u - im[i] * v;
        b += re[j] * u - im[j] * v;
        c += re[k] * u - im[k] * v;
      }
      out[offset + row] += a;
      out[offset + row + 1] += b;
      out[offset + row + 2] += c;
    }
    for (; row < rows; row++) {
      let a = 0;
      for (let p = first, i = row * points + p; p < end; p++, i++) a += re[i] * x[p] - im[i] * y[p];
      out[offset + row] += a;
    }
  }
}

function transformRunner({ formula, s, outputs, contour, roots, channels, factors, scales }: TransformJob): Runner {
  const transform = transformOf(formula), points = contour.size * roots, F = complexArray(points);
  const part = ({ re, im }: ComplexArray, coset: number, length: number): ComplexArray => ({
    re: re.subarray(coset * length, (coset + 1) * length),
    im: im.subarray(coset * length, (coset + 1) * length),
  });
  const plans = Array.from({ length: contour.cosets }, (_, coset): Plan => ({
    nodes: contour.size,
    roots,
    channels,
    s: part(s, coset, points),
    factors: part(factors, coset, points * channels),
  }));
  const write = weightWriter(contour, scales), row = new Float64Array(outputs);
  let omega = 0;
  const symbols = (coset: number, rows: readonly Float64Array[]): void => {
    transform(plans[coset].s, omega, F, points);
    storeSymbols(plans[coset], F, rows, 0);
  };
  return (omegas, out) => {
    for (let i = 0; i < omegas.length; i++) {
      omega = omegas[i];
      write(row, symbols);
      out.set(row, i * outputs);
    }
  };
}
