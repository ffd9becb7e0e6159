/** e^z K(z) at two neighbouring orders, for Re z ≥ 0: found at the orders nearest 0, then raised by recurrence. */
import { add, type Complex, divide, multiply, scale } from "./complex.ts";
import { abs, cosh, exp, log, ONE, power, sinh } from "./elementary.ts";
import { horner } from "./polynomial.ts";
import { type Wide, wide, widen, wideProduct, wideQuotient, wideScale, wideSum } from "./wide.ts";

/** Values at the orders ν and ν + 1. */
export type Neighbours = readonly [Wide, Wide];

/** Beyond this the terms of Temme's series cancel. */
const SERIES_REACH = 2;
/** From here Hankel's expansion reaches rounding for orders below 2: its least term is about e^(−2|z|). */
export const HANKEL_START = 19;
const NEGLIGIBLE = 1e-17;

/** The Taylor coefficients of 1/Γ(1 + μ), enough for |μ| ≤ 1/2. */
// deno-fmt-ignore
const RECIPROCAL_GAMMA = [
  1, 0.5772156649015329, -0.6558780715202539, -0.04200263503409524, 0.16653861138229148, -0.04219773455554433,
  -0.009621971527876973, 0.0072189432466631, -0.0011651675918590652, -0.00021524167411495098, 0.0001280502823881162,
  -2.013485478078824e-5, -1.2504934821426706e-6, 1.133027231981696e-6, -2.056338416977607e-7, 6.116095104481416e-9,
  5.002007644469223e-9, -1.18127457048702e-9, 1.0434267116911005e-10, 7.782263439905071e-12, -3.696805618642206e-12,
  5.100370287454476e-13,
];
const EVEN_PART = RECIPROCAL_GAMMA.filter((_, j) => j % 2 === 0);
const ODD_PART = RECIPROCAL_GAMMA.filter((_, j) => j % 2 === 1);

/** For an order ν ≥ 0. */
export function scaledK(order: number, z: Complex): Neighbours {
  const mu = order - Math.round(order);
  if (abs(z) <= SERIES_REACH) return raise(temmeSeries(mu, z), order, z);
  const [own, next] = abs(z) < HANKEL_START ? raise(millerSums(mu, z), order, z) : hankelSums(order, z);
  const envelope = widen(scale(power(z, -0.5), Math.sqrt(Math.PI / 2)));
  return [wideProduct(own, envelope), wideProduct(next, envelope)];
}

/** Σ aᵣ(ν)/zʳ, which is √(2z/π) e^z K(z), for |z| ≥ HANKEL_START in any direction. */
export function hankelSums(order: number, z: Complex): Neighbours {
  const mu = order - Math.round(order);
  const inverse = divide(ONE, z);
  const sum = (nu: number): Wide => {
    let total = ONE;
    let term = ONE;
    for (let r = 1; r < 2 * HANKEL_START && Math.abs(term.re) + Math.abs(term.im) > NEGLIGIBLE; r++) {
      term = scale(multiply(term, inverse), (2 * nu - 2 * r + 1) * (2 * nu + 2 * r - 1) / (8 * r));
      total = add(total, term);
    }
    return widen(total);
  };
  return raise([sum(mu), sum(mu + 1)], order, z);
}

/** K_(ν+1) = K_(ν−1) + (2ν/z) K_ν, from the order nearest 0 up to `order`. */
function raise([own, next]: Neighbours, order: number, z: Complex): Neighbours {
  const inverse = wideQuotient(wide(2), widen(z));
  for (let remaining = Math.round(order) - 1; remaining >= 0; remaining--) {
    const higher = wideSum(own, wideProduct(wideScale(inverse, order - remaining), next));
    own = next;
    next = higher;
  }
  return [own, next];
}

/**
 * Temme's series K_μ = Σ fₖ and K_(μ+1) = (2/z) Σ (pₖ − k fₖ), where pₖ and qₖ are the terms of I_(∓μ) and fₖ is their
 * difference over μ, by a recurrence that does not cancel as μ goes to 0.
 */
function temmeSeries(mu: number, z: Complex): Neighbours {
  const even = horner(EVEN_PART, mu * mu);
  const odd = horner(ODD_PART, mu * mu);
  const logarithm = scale(log(scale(z, 0.5)), -1);
  const sigma = scale(logarithm, mu);
  const sinhOverMu = mu === 0 ? logarithm : scale(sinh(sigma), 1 / mu);
  const reflection = mu === 0 ? 1 : Math.PI * mu / Math.sin(Math.PI * mu);
  const step = scale(multiply(z, z), 0.25);
  let f = scale(add(scale(cosh(sigma), -odd), scale(sinhOverMu, even)), reflection);
  let p = scale(power(scale(z, 0.5), -mu), 0.5 / (even + mu * odd));
  let q = scale(power(scale(z, 0.5), mu), 0.5 / (even - mu * odd));
  let own = f;
  let next = p;
  // For μ < 0, f₀ can be 1/|z| times p₀, so the first term left out counts as |z| and not as z².
  for (let k = 1, size = abs(z); size > NEGLIGIBLE; k++, size *= abs(step) / (k * k)) {
    f = scale(multiply(step, add(scale(f, k), add(p, q))), 1 / (k * (k * k - mu * mu)));
    p = scale(multiply(step, p), 1 / (k * (k - mu)));
    q = scale(multiply(step, q), 1 / (k * (k + mu)));
    own = add(own, f);
    next = add(next, add(p, scale(f, -k)));
  }
  const growth = exp(z);
  return [widen(multiply(own, growth)), wideQuotient(widen(multiply(scale(next, 2), growth)), widen(z))];
}

/**
 * √(2z/π) e^z K(z) = u₀/Σuₙ, where uₙ, a multiple of Kummer's U(μ + 1/2 + n, 2μ + 1, 2z), is the minimal solution of
 * ((n − 1/2)² − μ²)/n · uₙ₋₁ = 2(n + z) uₙ − (n + 1) uₙ₊₁. It falls like exp(−√(8nz)), which gives the place to start.
 */
function millerSums(mu: number, z: Complex): Neighbours {
  let [re, im, laterRe, laterIm, sumRe, sumIm] = [1, 0, 0, 0, 0, 0];
  for (let n = Math.ceil(320 / (abs(z) + z.re)) + 8; n >= 1; n--) {
    sumRe += re;
    sumIm += im;
    // The last weight is 0 for μ = ±1/2, so it multiplies the other terms instead.
    const inverse = n === 1 ? 1 : n / ((n - 0.5) * (n - 0.5) - mu * mu);
    const earlierRe = (2 * ((n + z.re) * re - z.im * im) - (n + 1) * laterRe) * inverse;
    const earlierIm = (2 * ((n + z.re) * im + z.im * re) - (n + 1) * laterIm) * inverse;
    laterRe = re;
    laterIm = im;
    re = earlierRe;
    im = earlierIm;
  }
  const weight = 0.25 - mu * mu;
  const first = { re, im };
  const own = divide(first, add(first, { re: weight * sumRe, im: weight * sumIm }));
  const decline = scale(divide({ re: laterRe, im: laterIm }, first), weight);
  const ratio = add(ONE, divide({ re: mu + 0.5 - decline.re, im: -decline.im }, z));
  return [widen(own), widen(multiply(own, ratio))];
}
