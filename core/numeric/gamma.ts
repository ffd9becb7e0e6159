/** The gamma function, and factorials. */
import { add, type Complex, divide, multiply, scale } from "./complex.ts";
import { abs, exp, expm1, ONE, power, ZERO } from "./elementary.ts";

/** B₂ₙ / (2n(2n − 1)), the coefficients of Stirling's series. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156, -3617 / 122400];

/** From this size on, those terms reach rounding. */
export const STIRLING_START = 10;

export function factorial(n: number): number {
  let product = 1;
  for (let j = 2; j <= n; j++) product *= j;
  return product;
}

/** Γ(x), to a few units of rounding. Infinite at the poles, so that 1/Γ is 0 there. */
export function gamma(x: number): number {
  if (x > 172) return Infinity;
  if (Number.isInteger(x)) return x > 0 ? factorial(x - 1) : Infinity;
  if (!(x > -200)) return x < 0 ? 0 : NaN;
  let product = 1;
  let shifted = x;
  for (let j = 1; shifted < STIRLING_START; j++) {
    product *= shifted;
    shifted = x + j;
  }
  const series = STIRLING.reduceRight((sum, c) => sum / (shifted * shifted) + c) / shifted;
  // The shift rounds x; Γ′/Γ ≈ log(shifted) puts the lost part back.
  const lost = x - (shifted - Math.round(shifted - x));
  const half = shifted ** (shifted / 2 - 0.25);
  return Math.sqrt(2 * Math.PI) * (half * Math.exp(-shifted)) * half * Math.exp(series + lost * Math.log(shifted)) /
    product;
}

/** Γ(z)/e^(z log z − z) for |z| ≥ STIRLING_START. */
export function scaledGamma(z: Complex): Complex {
  const inverse = divide(ONE, z);
  const square = multiply(inverse, inverse);
  const series = STIRLING.reduceRight((sum, c) => add(multiply(sum, square), { re: c, im: 0 }), ZERO);
  const value = scale(multiply(power(z, -0.5), exp(multiply(series, inverse))), Math.sqrt(2 * Math.PI));
  if (z.re >= 0) return value;
  // The reflection formula leaves the same series, over 1 − e^(±2πiz).
  const offset = (z.im < 0 ? -1 : 1) * (z.re - Math.round(z.re));
  return divide(value, scale(expm1({ re: -2 * Math.PI * Math.abs(z.im), im: 2 * Math.PI * offset }), -1));
}

/** Γ(z) for |z| < STIRLING_START, by Γ(z) = Γ(z + 1)/z. */
export function gammaNearZero(z: Complex): Complex {
  let product = ONE;
  let shifted = z;
  for (let j = 1; shifted.re < 0 || abs(shifted) < STIRLING_START; j++) {
    product = multiply(product, shifted);
    shifted = { re: z.re + j, im: z.im };
  }
  // z^z e^(−z), with the large factors kept out of the exponent, which would round them.
  const size = abs(shifted);
  const angle = Math.atan2(shifted.im, shifted.re);
  const turn = exp({ re: -shifted.im * angle, im: shifted.re * angle + shifted.im * (Math.log(size) - 1) });
  const growth = scale(turn, size ** shifted.re * Math.exp(-shifted.re));
  return divide(multiply(scaledGamma(shifted), growth), product);
}
