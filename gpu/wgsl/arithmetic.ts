/**
 * The two kinds of `Real` under all the shaders. Each takes 8 bytes and defines the same WGSL functions:
 *
 *     real(f32), lead(Real) → f32     widen exactly, and round
 *     add, mul, div, root             to the precision's rounding, relative to the operands
 *     scale(Real, f32)                times a power of two or 0, of either sign
 *     tail(Real) → i32                (x − lead(x)) · 2⁵³, for 1 ≤ lead(x) < 2
 *     joined(f32, i32) → Real         x + n · 2⁻⁵², for 1 ≤ x < 2 and n < 2²⁹
 */
import type { Backend } from "../../core/sweep/backend.ts";

export type Precision = Backend["precision"];

export interface Arithmetic {
  readonly precision: Precision;
  /** The relative error of one operation. */
  readonly rounding: number;
  /** log₂ of the largest angle whose sine and cosine are trusted. */
  readonly angleBits: number;
  readonly source: string;
  /** A WGSL expression for a constant within the range of f32. */
  literal(value: number): string;
  /** The bytes of an `array<Real>`, for values within the range of f32. */
  encode(values: Float64Array): Float64Array | Float32Array;
}

export const F64: Arithmetic = {
  precision: "f64",
  rounding: 2 ** -53,
  angleBits: 44,
  literal: (value) => `${value.toExponential()}lf`,
  encode: (values) => values,
  source: /* wgsl */ `
alias Real = f64;
fn real(x: f32) -> Real { return f64(x); }
fn lead(a: Real) -> f32 { return f32(a); }
fn add(a: Real, b: Real) -> Real { return a + b; }
fn mul(a: Real, b: Real) -> Real { return a * b; }
fn div(a: Real, b: Real) -> Real { return a / b; }
fn root(a: Real) -> Real { return sqrt(a); }
fn scale(a: Real, factor: f32) -> Real { return a * f64(factor); }
fn tail(a: Real) -> i32 { return i32((a - f64(opaque(f32(a)))) * f64(0x1p53f)); }
fn joined(x: f32, n: i32) -> Real { return f64(x) + f64(n) * f64(0x1p-52f); }
`,
};

function split(value: number): [number, number] {
  const high = Math.fround(value);
  return [high, Math.fround(value - high)];
}

/**
 * An unevaluated sum of two f32 (Dekker, 1971). Its rounding errors are recovered by expressions that are 0 in exact
 * algebra, so every step of them passes through `opaque`. `fma` is of no use, since WGSL need not fuse it.
 */
export const DOUBLE_SINGLE: Arithmetic = {
  precision: "double-single",
  rounding: 2 ** -47,
  // The angle itself is rounded to 48 bits, so 2²⁰ leaves its sine eight digits.
  angleBits: 20,
  literal: (value) => `Real(${split(value).map((part) => `${part.toExponential()}f`).join(", ")})`,
  encode(values) {
    const pairs = new Float32Array(2 * values.length);
    for (let i = 0; i < values.length; i++) {
      pairs[2 * i] = values[i];
      pairs[2 * i + 1] = values[i] - pairs[2 * i];
    }
    return pairs;
  },
  source: /* wgsl */ `
alias Real = vec2f;
fn real(x: f32) -> Real { return Real(x, 0); }
fn lead(a: Real) -> f32 { return a.x; }
fn gathered(large: f32, small: f32) -> Real {
  let sum = opaque(large + opaque(small));
  return Real(sum, opaque(small - opaque(sum - large)));
}
fn add(a: Real, b: Real) -> Real {
  let sum = opaque(a.x + b.x);
  let ofB = opaque(sum - a.x);
  let lost = opaque(opaque(a.x - opaque(sum - ofB)) + opaque(b.x - ofB));
  return gathered(sum, lost + (a.y + b.y));
}
// Two halves of 12 bits, whose products are exact.
fn halves(x: f32) -> vec2f {
  let high = bitcast<f32>(bitcast<u32>(x) & 0xfffff000u);
  return vec2f(high, opaque(x - high));
}
fn product(x: f32, y: f32) -> Real {
  let a = halves(x);
  let b = halves(y);
  let rounded = opaque(x * y);
  let lost = opaque(opaque(opaque(a.x * b.x - rounded) + a.x * b.y) + a.y * b.x) + a.y * b.y;
  return Real(rounded, opaque(lost));
}
fn mul(a: Real, b: Real) -> Real {
  let p = product(a.x, b.x);
  return gathered(p.x, p.y + (a.x * b.y + a.y * b.x));
}
fn div(a: Real, b: Real) -> Real {
  let q = opaque(a.x / b.x);
  let p = product(q, b.x);
  return gathered(q, (opaque(opaque(a.x - p.x) - p.y) + (a.y - q * b.y)) / b.x);
}
fn root(a: Real) -> Real {
  let r = opaque(sqrt(a.x));
  let p = product(r, r);
  return gathered(r, (opaque(opaque(a.x - p.x) - p.y) + a.y) / max(2 * r, 0x1p-100f));
}
fn scale(a: Real, factor: f32) -> Real { return a * factor; }
fn tail(a: Real) -> i32 { return i32(a.y * 0x1p53f); }
fn joined(x: f32, n: i32) -> Real { return gathered(x, f32(n) * 0x1p-52f); }
`,
};

/** Best first. */
export const ARITHMETICS: readonly Arithmetic[] = [F64, DOUBLE_SINGLE];
