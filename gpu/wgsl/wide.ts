/**
 * Numbers that carry their own binary exponent beside mantissas near 1. Double-single has only the range of f32, and
 * with these no step of a formula or of a sum can leave it, whatever the scales of s, ω and g.
 */
export const WIDE = /* wgsl */ `
struct Complex { re: Real, im: Real }
// (re + i·im) · 2^e. The larger part lies between 1 and 2, or both are 0 and e is ZERO.
struct Wide { re: Real, im: Real, e: i32 }
// x · 2^e, for any x of moderate size.
struct WideReal { x: Real, e: i32 }

// An exponent past ±LIMIT saturates. INFINITE is so large that it outlasts any sum or product, even with ZERO.
const LIMIT = 1i << 21u;
const ZERO = -(1i << 24u);
const INFINITE = 1i << 26u;

// Set by an operation without a value, such as ∞ − ∞ or a division by 0.
var<private> undefined: bool;

fn sub(a: Real, b: Real) -> Real { return add(a, -b); }
// 2^k for k up to 127, and 0 below the range of f32.
fn twoTo(k: i32) -> f32 { return bitcast<f32>(u32(max(k + 127, 0)) << 23u); }
// floor(log₂ x) for x > 0, and −127 for 0.
fn exponentOf(x: f32) -> i32 { return i32((bitcast<u32>(x) >> 23u) & 0xffu) - 127; }

fn wide(re: Real, im: Real, e: i32) -> Wide {
  let k = exponentOf(max(abs(lead(re)), abs(lead(im))));
  let vanishes = k == -127 || e < -LIMIT;
  let factor = select(twoTo(-k), 0.0, vanishes);
  return Wide(scale(re, factor), scale(im, factor), select(select(e + k, ZERO, vanishes), INFINITE, e > LIMIT));
}
fn isInfinite(a: Wide) -> bool { return a.e == INFINITE; }
fn isZero(a: Wide) -> bool { return a.e == ZERO; }
fn either(no: Wide, yes: Wide, condition: bool) -> Wide {
  return Wide(select(no.re, yes.re, condition), select(no.im, yes.im, condition), select(no.e, yes.e, condition));
}
// Drops the exponent. Sizes above 2⁶⁰ stop there.
fn narrow(a: Wide) -> Complex {
  let factor = twoTo(min(a.e, 60));
  return Complex(scale(a.re, factor), scale(a.im, factor));
}
fn squaredModulus(re: Real, im: Real) -> Real { return add(mul(re, re), mul(im, im)); }
// a · (re + i·im), with its mantissas left as they fall.
fn turned(a: Wide, re: Real, im: Real) -> Wide {
  return Wide(sub(mul(a.re, re), mul(a.im, im)), add(mul(a.re, im), mul(a.im, re)), a.e);
}

fn wideAdd(a: Wide, b: Wide) -> Wide {
  undefined |= isInfinite(a) && isInfinite(b);
  let e = max(a.e, b.e);
  let p = twoTo(a.e - e);
  let q = twoTo(b.e - e);
  return wide(add(scale(a.re, p), scale(b.re, q)), add(scale(a.im, p), scale(b.im, q)), e);
}
fn wideSubtract(a: Wide, b: Wide) -> Wide { return wideAdd(a, Wide(-b.re, -b.im, b.e)); }
fn wideMultiply(a: Wide, b: Wide) -> Wide {
  undefined |= a.e + b.e == INFINITE + ZERO;
  let p = turned(a, b.re, b.im);
  return wide(p.re, p.im, a.e + b.e);
}
fn wideDivide(a: Wide, b: Wide) -> Wide {
  undefined |= isZero(b) || (isInfinite(a) && isInfinite(b));
  let inverse = div(real(1), select(squaredModulus(b.re, b.im), real(1), isZero(b) || isInfinite(b)));
  let p = turned(a, mul(b.re, inverse), -mul(b.im, inverse));
  return wide(p.re, p.im, a.e - b.e);
}
fn wideSqrt(a: Wide) -> Wide {
  let odd = twoTo(a.e & 1);
  let x = scale(a.re, odd);
  let y = scale(a.im, odd);
  let left = lead(x) < 0;
  let large = root(scale(add(root(squaredModulus(x, y)), select(x, -x, left)), 0.5));
  let small = div(y, select(scale(large, 2), real(1), isZero(a)));
  let side = select(1.0, -1.0, lead(y) < 0);
  return wide(select(large, scale(small, side), left), select(small, scale(large, side), left), a.e >> 1u);
}

fn realOfProduct(a: Wide, b: Wide) -> WideReal { return WideReal(sub(mul(a.re, b.re), mul(a.im, b.im)), a.e + b.e); }
fn accumulate(a: WideReal, b: WideReal) -> WideReal {
  let e = max(a.e, b.e);
  return WideReal(add(scale(a.x, twoTo(a.e - e)), scale(b.x, twoTo(b.e - e))), e);
}
`;
