/** The CPU backend, which is also the reference for the GPU. Its loops over ω allocate nothing. */
import { compileComplex, type ParametricTransform } from "../expression/complex.ts";
import { besselTransform } from "../kernels/bessel.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { type ComplexArray, complexArray } from "../numeric/complex.ts";
import { type Plan, storeSymbols } from "../plan.ts";
import { weightWriter } from "../weights.ts";
import type { Backend, FarSeries, Formula, Runner, SumJob, TransformJob } from "./backend.ts";

export function cpuBackend(): Backend {
  return {
    backend: "cpu",
    precision: "f64",
    rounding: EPSILON,
    batchWork: 2 ** 22,
    prepare: (job) => job.type === "sums" ? sumRunner(job) : transformRunner(job),
    close() {},
  };
}

function transformOf(formula: Formula): ParametricTransform {
  return formula.type === "bessel" ? besselTransform(formula.m) : compileComplex(formula.program);
}

function sumRunner({ formula, s, outputs, matrix, far }: SumJob): Runner {
  const transform = transformOf(formula), points = s.re.length, F = complexArray(points);
  const series = far && new Series(far, outputs), from = far?.from ?? Infinity;
  return (omegas, out) => {
    for (let i = 0; i < omegas.length; i++) {
      if (omegas[i] >= from) series!.store(omegas[i], out, i * outputs);
      else {
        transform(s, omegas[i], F, points);
        for (let row = 0; row < outputs; row++) out[i * outputs + row] = realProduct(matrix, row * points, F);
      }
    }
  };
}

/** Re Σ matrix[offset + p] · F[p] */
function realProduct({ re, im }: ComplexArray, offset: number, { re: x, im: y }: ComplexArray): number {
  let a = 0, b = 0;
  for (let p = 0; p < x.length; p++) {
    a += re[offset + p] * x[p];
    b += im[offset + p] * y[p];
  }
  return a - b;
}

/** A far series without its zero terms, summed only as far as the frequency needs. */
class Series {
  readonly #from: number;
  readonly #outputs: number;
  /** 2 if only even powers occur, as for J₀. */
  readonly #stride: number;
  readonly #terms: number;
  readonly #coefficients: Float64Array;
  /** Term j and all later ones are negligible once the variable is below reach[j]. */
  readonly #reach: Float64Array;

  constructor({ from, terms, coefficients }: FarSeries, outputs: number) {
    const stride = coefficients.every((c, index) => c === 0 || index % terms % 2 === 0) ? 2 : 1;
    this.#from = from;
    this.#outputs = outputs;
    this.#stride = stride;
    this.#terms = Math.ceil(terms / stride);
    this.#coefficients = coefficients.filter((_, index) => index % terms % stride === 0);
    this.#reach = new Float64Array(this.#terms).fill(Infinity).fill(0, 0, 1);
    for (let row = 0; row < outputs; row++) {
      const c = this.#coefficients.subarray(row * this.#terms, (row + 1) * this.#terms).map(Math.abs);
      for (let j = c.length - 1, reach = Infinity; j > 0; j--) {
        // Against the largest earlier term; the first alone may be a rounding error.
        let own = 0;
        for (let i = 0; i < j; i++) own = Math.max(own, (EPSILON / 8 * c[i] / c[j]) ** (1 / (j - i)) || 0);
        reach = Math.min(reach, c[j] === 0 ? Infinity : own);
        this.#reach[j] = Math.min(this.#reach[j], reach);
      }
    }
  }

  store(omega: number, out: Float64Array, offset: number): void {
    const inverse = 1 / omega, u = this.#from * inverse, x = this.#stride === 2 ? u * u : u;
    const c = this.#coefficients, reach = this.#reach, terms = this.#terms;
    let needed = 1;
    while (needed < terms && x >= reach[needed]) needed++;
    for (let row = 0, first = 0; row < this.#outputs; row++, first += terms) {
      let sum = 0;
      for (let j = first + needed - 1; j >= first; j--) sum = sum * x + c[j];
      out[offset + row] = sum * inverse;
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
