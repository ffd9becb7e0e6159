/** Chebyshev interpolation on [−1, 1]. */

/** Interpolation at the degree + 1 extreme points of a Chebyshev polynomial. */
export class ChebyshevRule {
  /** From −1 up to 1. */
  readonly points: Float64Array;
  readonly #matrix: Float64Array;

  constructor(degree: number) {
    /** cos(πm/degree), from an argument within ±π/2 so that it is exact to rounding. */
    const cosine = (m: number): number => {
      const turn = m % (2 * degree);
      return Math.sin(Math.PI * (degree - 2 * Math.min(turn, 2 * degree - turn)) / (2 * degree));
    };
    const halved = (i: number): number => i === 0 || i === degree ? 0.5 : 1;
    this.points = Float64Array.from({ length: degree + 1 }, (_, i) => cosine(degree - i));
    this.#matrix = Float64Array.from({ length: (degree + 1) ** 2 }, (_, index) => {
      const j = Math.floor(index / (degree + 1)), i = index % (degree + 1);
      return 2 / degree * halved(i) * halved(j) * cosine(j * (degree - i));
    });
  }

  /** Point i on [from, to]. It never leaves the interval. */
  point(i: number, from: number, to: number): number {
    const x = this.points[i], half = (to - from) / 2;
    return x < 0 ? from + half * (1 + x) : to - half * (1 - x);
  }

  /** The Chebyshev coefficients of the polynomial with these values at the points. */
  coefficients(values: Float64Array, out: Float64Array = new Float64Array(values.length)): Float64Array {
    const n = values.length, level = values[n >> 1];
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let i = 0; i < n; i++) sum += this.#matrix[j * n + i] * (values[i] - level);
      out[j] = sum;
    }
    out[0] += level;
    return out;
  }
}

/** Σ cⱼ Tⱼ(x), by Clenshaw's recurrence. */
export function clenshaw(c: Float64Array, x: number): number {
  let current = 0, later = 0;
  for (let j = c.length - 1; j > 0; j--) {
    const next = 2 * x * current + (c[j] - later);
    later = current;
    current = next;
  }
  return c.length === 0 ? 0 : x * current - later + c[0];
}

/** The coefficients of the derivative. */
export function differentiate(c: Float64Array): Float64Array {
  const d = new Float64Array(c.length + 1);
  for (let j = c.length - 1; j > 0; j--) d[j - 1] = d[j + 1] + 2 * j * c[j];
  d[0] /= 2;
  return d.subarray(0, Math.max(0, c.length - 1));
}
