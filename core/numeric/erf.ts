/** The error function. */

/** erf by its series of positive terms, which has no cancellation. */
export function erf(x: number): number {
  if (Math.abs(x) > 6) return Math.sign(x);
  let sum = 0;
  for (let n = 0, term = x; Math.abs(term) > 1e-18 * Math.abs(sum); n++) {
    sum += term;
    term *= 2 * x * x / (2 * n + 3);
  }
  return Number.isNaN(x) ? x : 2 / Math.sqrt(Math.PI) * Math.exp(-x * x) * sum;
}

/** erfc by its continued fraction where 1 − erf would cancel. */
export function erfc(x: number): number {
  if (!(x > 1)) return 1 - erf(x);
  let fraction = x;
  for (let n = 220; n > 0; n--) fraction = x + n / 2 / fraction;
  return Math.exp(-x * x) / Math.sqrt(Math.PI) / fraction;
}
