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

/** The same on [from, to], at each of the points. Four go together, since one recurrence leaves a CPU idle. */
export function clenshawAll(c: Float64Array, from: number, to: number, points: Float64Array, out: Float64Array): void {
  const scale = 4 / (to - from);
  const last = points.length - 1;
  for (let i = 0; i <= last; i += 4) {
    const j = Math.min(i + 1, last), k = Math.min(i + 2, last), l = Math.min(i + 3, last);
    // Twice the places on [−1, 1].
    const x0 = (points[i] - from) * scale - 2, x1 = (points[j] - from) * scale - 2;
    const x2 = (points[k] - from) * scale - 2, x3 = (points[l] - from) * scale - 2;
    let a0 = 0, a1 = 0, a2 = 0, a3 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0;
    for (let n = c.length - 1; n > 0; n--) {
      const term = c[n];
      const n0 = x0 * a0 + (term - b0), n1 = x1 * a1 + (term - b1);
      const n2 = x2 * a2 + (term - b2), n3 = x3 * a3 + (term - b3);
      b0 = a0, b1 = a1, b2 = a2, b3 = a3;
      a0 = n0, a1 = n1, a2 = n2, a3 = n3;
    }
    out[i] = x0 / 2 * a0 - b0 + c[0];
    out[j] = x1 / 2 * a1 - b1 + c[0];
    out[k] = x2 / 2 * a2 - b2 + c[0];
    out[l] = x3 / 2 * a3 - b3 + c[0];
  }
}
