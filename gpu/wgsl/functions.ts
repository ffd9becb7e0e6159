/** The complex functions of a `Program`, on wide numbers. core/expression/complex.ts is their twin on the CPU. */
import type { Arithmetic } from "./arithmetic.ts";
import { elementary } from "./elementary.ts";

export function complexFunctions(arithmetic: Arithmetic): string {
  return /* wgsl */ `${elementary(arithmetic)}
// Set when a result depends on the sine of an angle that this precision cannot resolve.
var<private> unresolved: bool;

// Below 2^TINY, sinh a, tanh a and log(1 + a) are a itself.
const TINY = -55;

// The pieces of e^(x + iy). Where x saturates, e^x is 0 or infinite and the angle is of no account.
struct Polar { size: Exponential, direction: Complex }
fn polar(x: Real, y: Real) -> Polar {
  let blurred = abs(lead(y)) > 0x1p${arithmetic.angleBits}f;
  // A double saturates at |x| = 745.
  let saturated = abs(lead(x)) > select(0x1p20f, 750.0, blurred);
  unresolved |= blurred && !saturated;
  var size = exponential(select(x, real(0), saturated));
  size.k = select(size.k, select(INFINITE, ZERO, lead(x) < 0), saturated);
  return Polar(size, cis(select(y, real(0), blurred)));
}

fn wideExp(a: Wide) -> Wide {
  undefined |= isInfinite(a);
  let z = narrow(a);
  let p = polar(z.re, z.im);
  let size = add(p.size.excess, real(1));
  return wide(mul(size, p.direction.re), mul(size, p.direction.im), p.size.k);
}

struct Hyperbolic { sine: Wide, cosine: Wide }
fn hyperbolic(z: Complex) -> Hyperbolic {
  let sign = select(1.0, -1.0, lead(z.re) < 0);
  let p = polar(scale(z.re, sign), z.im);
  let rising = add(p.size.excess, real(1));
  let inverse = div(real(1), rising);
  let falling = scale(inverse, twoTo(-2 * p.size.k));
  // Near 0, e^x − e^(−x) would cancel.
  let odd = scale(select(sub(rising, falling), mul(p.size.excess, add(inverse, real(1))), p.size.k == 0), sign);
  let even = add(rising, falling);
  return Hyperbolic(
    wide(mul(odd, p.direction.re), mul(even, p.direction.im), p.size.k - 1),
    wide(mul(even, p.direction.re), mul(odd, p.direction.im), p.size.k - 1),
  );
}
fn wideSinh(a: Wide) -> Wide {
  undefined |= isInfinite(a);
  return either(hyperbolic(narrow(a)).sine, a, a.e < TINY);
}
fn wideCosh(a: Wide) -> Wide {
  undefined |= isInfinite(a);
  return hyperbolic(narrow(a)).cosine;
}
fn wideTanh(a: Wide) -> Wide {
  undefined |= isInfinite(a);
  let z = narrow(a);
  // Past |x| = 40 the value is ±1, whatever the angle.
  let level = abs(lead(z.re)) > 40;
  let h = hyperbolic(Complex(select(z.re, real(40 * sign(lead(z.re))), level), select(z.im, real(0), level)));
  return either(wideDivide(h.sine, h.cosine), a, a.e < TINY);
}

// log a. If known, |a|² − 1 is given as the excess.
fn logarithm(a: Wide, excess: Real, known: bool) -> Wide {
  undefined |= isInfinite(a) || isZero(a);
  let re = select(a.re, real(1), isZero(a));
  let square = squaredModulus(re, a.im);
  let k = exponentOf(lead(square) * ${Math.SQRT2});
  let found = sub(scale(square, twoTo(-k)), real(1));
  return wide(halfLogarithm(select(found, excess, known), select(2 * a.e + k, 0, known)), argument(re, a.im), 0);
}
fn wideLog(a: Wide) -> Wide { return logarithm(a, real(0), false); }
fn wideLog1p(a: Wide) -> Wide {
  let z = narrow(a);
  let excess = add(mul(z.re, add(z.re, real(2))), mul(z.im, z.im));
  return either(logarithm(wideAdd(a, Wide(real(1), real(0), 0)), excess, a.e < -4), a, a.e < TINY);
}

// a^p for a real p other than 0.
fn widePower(a: Wide, p: Wide) -> Wide {
  let one = Wide(real(1), real(0), 0);
  let saturated = isZero(a) || isInfinite(a);
  undefined |= isZero(a) && lead(p.re) < 0;
  let power = wideExp(wideMultiply(p, wideLog(either(a, one, saturated))));
  return either(power, wide(real(1), real(0), select(ZERO, INFINITE, isZero(a) == (lead(p.re) < 0))), saturated);
}
`;
}
