/** The linear systems of Newton's method on one step: (1 − W·J)Δ = r. */
import { lazy } from "../lazy.ts";
import { type Complex, complexArray, divide, multiply } from "../numeric/complex.ts";
import { rootsOf } from "../numeric/polynomial.ts";
import type { Memory } from "./equation.ts";
import { factor, factorComplex, inverse, solve, solveComplex } from "./lu.ts";
import { apply, product, stageMatrix, STAGES, TO_VALUES } from "./stages.ts";

export interface LinearSolver {
  /** ∂Gᵢ/∂yⱼ at each stage, at [i·size + j]. Stages may share one. */
  readonly jacobians: readonly Float64Array[];
  /** The stages whose Jacobians the caller must fill in. */
  readonly sampled: readonly number[];
  factor(h: number): void;
  /** Overwrites r with Δ. */
  solve(r: Float64Array): void;
}

/** Up to this size, the iterations that a Jacobian for each stage saves outweigh the larger matrix. */
const LARGEST_COUPLED = 4;

export function linearSolver(size: number, memory: Memory): LinearSolver {
  return size > LARGEST_COUPLED && memory.orders ? diagonalised(size, memory.orders) : coupled(size, memory);
}

/** All stages in one matrix. */
function coupled(size: number, { weights }: Memory): LinearSolver {
  const n = size * STAGES;
  const matrix = new Float64Array(n * n);
  const pivots = new Int32Array(n);
  const jacobians = Array.from({ length: STAGES }, () => new Float64Array(size * size));
  return {
    jacobians,
    sampled: jacobians.map((_, stage) => stage),
    factor(): void {
      for (let i = 0; i < size; i++) {
        const W = weights[i];
        for (let column = 0; column < n; column++) {
          const stage = column % STAGES;
          const slope = jacobians[stage][i * size + (column - stage) / STAGES];
          for (let s = 0; s < STAGES; s++) matrix[(i * STAGES + s) * n + column] = -W[s * STAGES + stage] * slope;
        }
      }
      for (let k = 0; k < n; k++) matrix[k * n + k] += 1;
      factor(matrix, n, pivots);
    },
    solve: (r) => solve(matrix, n, pivots, r),
  };
}

/**
 * The eigenvalues of Radau IIA, one of each conjugate pair, and a real basis of the real and imaginary parts of their
 * vectors. They are the reciprocal poles of the Padé approximant to eᶻ. The basis loses six digits, which only slows
 * Newton's method by as little.
 */
const eigensystem = lazy(() => {
  const denominator = [1];
  for (let j = 0; j < STAGES; j++) denominator.push(-denominator[j] * (STAGES - j) / ((2 * STAGES - 1 - j) * (j + 1)));
  // In z/STAGES the roots are near 1, where the root finder's thresholds suit them.
  const poles = rootsOf(denominator.map((c, j) => c * STAGES ** j)).filter(({ im }) => im > 0);
  const values = poles.map((pole) => divide({ re: 1 / STAGES, im: 0 }, pole));
  const vectors = values.map(eigenvector);
  const basis = product(TO_VALUES, stageMatrix((n, k) => k & 1 ? -vectors[k >> 1][n].im : vectors[k >> 1][n].re));
  return { values, basis, coordinates: inverse(basis, STAGES) };
});

/** As a series, from the rows of the tridiagonal INTEGRAL, last first. */
function eigenvector(value: Complex): Complex[] {
  const terms: Complex[] = [];
  terms[STAGES - 1] = { re: 1, im: 0 };
  for (let n = STAGES - 1; n > 0; n--) {
    const own = multiply(value, terms[n]);
    const next = n === STAGES - 1 ? { re: -1 / (4 * n + 2), im: 0 } : divide(terms[n + 1], { re: 4 * n + 6, im: 0 });
    terms[n - 1] = { re: (4 * n - 2) * (own.re + next.re), im: (4 * n - 2) * (own.im + next.im) };
  }
  return terms;
}

/** One Jacobian for all stages. Every power of Radau IIA has the same eigenvectors, so the stages come apart. */
function diagonalised(size: number, orders: Float64Array): LinearSolver {
  const { values, basis, coordinates } = eigensystem();
  const blocks = values.map((value) => ({ value, matrix: complexArray(size * size), pivots: new Int32Array(size) }));
  const jacobian = new Float64Array(size * size);
  const turned = new Float64Array(size * STAGES);
  const x = complexArray(size);
  return {
    jacobians: Array.from({ length: STAGES }, () => jacobian),
    sampled: [STAGES / 2],
    factor(h: number): void {
      for (const { value, matrix, pivots } of blocks) {
        for (let i = 0; i < size; i++) {
          const modulus = (h * Math.hypot(value.re, value.im)) ** orders[i];
          const angle = orders[i] * Math.atan2(value.im, value.re);
          const [re, im] = [modulus * Math.cos(angle), modulus * Math.sin(angle)];
          for (let k = i * size; k < (i + 1) * size; k++) {
            matrix.re[k] = -re * jacobian[k];
            matrix.im[k] = -im * jacobian[k];
          }
          matrix.re[i * size + i] += 1;
        }
        factorComplex(matrix, size, pivots);
      }
    },
    solve(r: Float64Array): void {
      for (let at = 0; at < r.length; at += STAGES) apply(coordinates, r, at, turned, at);
      blocks.forEach(({ matrix, pivots }, pair) => {
        for (let i = 0, k = 2 * pair; i < size; i++, k += STAGES) x.re[i] = turned[k], x.im[i] = turned[k + 1];
        solveComplex(matrix, size, pivots, x);
        for (let i = 0, k = 2 * pair; i < size; i++, k += STAGES) turned[k] = x.re[i], turned[k + 1] = x.im[i];
      });
      for (let at = 0; at < r.length; at += STAGES) apply(basis, turned, at, r, at);
    },
  };
}
