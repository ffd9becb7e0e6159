/** The gamma function of a real argument, and factorials. */

/** B₂ₙ / (2n(2n − 1)), the coefficients of Stirling's series. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156, -3617 / 122400];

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
  let product = 1, shifted = x;
  for (let j = 1; shifted < 10; j++) {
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
