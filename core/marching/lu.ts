/** Gaussian elimination with row exchanges, in place, on matrices stored row by row. Zeros cost next to nothing. */
import type { ComplexArray } from "../numeric/complex.ts";
import { storeQuotient } from "../numeric/complex.ts";

function swap(a: Float64Array, i: number, j: number, count: number): void {
  if (i === j) return;
  for (let k = 0; k < count; k++) {
    const held = a[i + k];
    a[i + k] = a[j + k];
    a[j + k] = held;
  }
}

/** A singular matrix leaves numbers that are not finite, and so do its solutions. */
export function factor(a: Float64Array, n: number, pivots: Int32Array): void {
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[pivot * n + k])) pivot = i;
    pivots[k] = pivot;
    swap(a, k * n, pivot * n, n);
    const top = k * n;
    for (let row = top + n; row < n * n; row += n) {
      const multiple = a[row + k] /= a[top + k];
      if (multiple !== 0) { for (let j = k + 1; j < n; j++) a[row + j] -= multiple * a[top + j]; }
    }
  }
}

/** Overwrites the right-hand side x with the solution. */
export function solve(lu: Float64Array, n: number, pivots: Int32Array, x: Float64Array): void {
  for (let i = 0; i < n; i++) {
    let sum = x[pivots[i]];
    x[pivots[i]] = x[i];
    for (let j = 0; j < i; j++) sum -= lu[i * n + j] * x[j];
    x[i] = sum;
  }
  for (let i = n - 1; i >= 0; i--) {
    let sum = x[i];
    for (let j = i + 1; j < n; j++) sum -= lu[i * n + j] * x[j];
    x[i] = sum / lu[i * n + i];
  }
}

export function inverse(matrix: Float64Array, n: number): Float64Array {
  const lu = matrix.slice();
  const pivots = new Int32Array(n);
  const column = new Float64Array(n);
  const result = new Float64Array(n * n);
  factor(lu, n, pivots);
  for (let j = 0; j < n; j++) {
    column.fill(0)[j] = 1;
    solve(lu, n, pivots, column);
    for (let i = 0; i < n; i++) result[i * n + j] = column[i];
  }
  return result;
}

/** The diagonal is left holding the reciprocals of the pivots. */
export function factorComplex(a: ComplexArray, n: number, pivots: Int32Array): void {
  const { re, im } = a;
  const sizeAt = (place: number): number => Math.abs(re[place]) + Math.abs(im[place]);
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k + 1; i < n; i++) if (sizeAt(i * n + k) > sizeAt(pivot * n + k)) pivot = i;
    pivots[k] = pivot;
    swap(re, k * n, pivot * n, n);
    swap(im, k * n, pivot * n, n);
    const top = k * n;
    storeQuotient(1, 0, re[top + k], im[top + k], a, top + k);
    for (let row = top + n; row < n * n; row += n) {
      if (re[row + k] === 0 && im[row + k] === 0) continue;
      const x = re[row + k] * re[top + k] - im[row + k] * im[top + k];
      const y = re[row + k] * im[top + k] + im[row + k] * re[top + k];
      re[row + k] = x;
      im[row + k] = y;
      for (let j = k + 1; j < n; j++) {
        const u = re[top + j], v = im[top + j];
        re[row + j] -= x * u - y * v;
        im[row + j] -= x * v + y * u;
      }
    }
  }
}

export function solveComplex({ re, im }: ComplexArray, n: number, pivots: Int32Array, x: ComplexArray): void {
  const subtract = (i: number, from: number, to: number): void => {
    let real = 0, imaginary = 0;
    for (let j = from, k = i * n + from; j < to; j++, k++) {
      real += re[k] * x.re[j] - im[k] * x.im[j];
      imaginary += re[k] * x.im[j] + im[k] * x.re[j];
    }
    x.re[i] -= real;
    x.im[i] -= imaginary;
  };
  for (let i = 0; i < n; i++) {
    swap(x.re, i, pivots[i], 1);
    swap(x.im, i, pivots[i], 1);
    subtract(i, 0, i);
  }
  for (let i = n - 1; i >= 0; i--) {
    subtract(i, i + 1, n);
    const k = i * n + i;
    const real = x.re[i] * re[k] - x.im[i] * im[k];
    x.im[i] = x.re[i] * im[k] + x.im[i] * re[k];
    x.re[i] = real;
  }
}
