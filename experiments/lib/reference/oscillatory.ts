/** The exact value of (4.6), ∫₀¹ J₀(ω(1 − τ)) sin(τ² + τ + 1) dτ, for any ω ≥ 0. */
import { besselIntegral, LEAST_FREQUENCY } from "./hankel.ts";

/** The 1 of fixed-point arithmetic. The power series in ω cancels up to 72 bits, and more near a zero of its sum. */
const ONE = 1n << 256n;
const DERIVATIVES = 100;
const POWERS = 110;

/** The derivatives of g = Im e^(ip), p = t² + t + 1, in fixed point: dₙ₊₁ = i(p′dₙ + 2n·dₙ₋₁). */
function derivativesAt(t: bigint): bigint[] {
  let [re, im] = [ONE, 0n];
  const p = t * t + t + 1n;
  for (let n = 100n; n > 0n; n--) [re, im] = [ONE - p * im / n, p * re / n];
  const d = [[re, im]];
  for (let n = 0; n + 1 < DERIVATIVES; n++) {
    [re, im] = [0, 1].map((part) => (2n * t + 1n) * d[n][part] + 2n * BigInt(n) * (d[n - 1]?.[part] ?? 0n));
    d.push([-im, re]);
  }
  return d.map(([, im]) => im);
}

const toNumber = (fixed: bigint): number => Number(fixed) / Number(ONE);
const ends = [derivativesAt(0n), derivativesAt(1n)];
const expansion = besselIntegral((n, t) => toNumber(ends[t][n]));

/** ∫₀¹ s²ʲ g(1 − s) ds = Σₙ g⁽ⁿ⁾(0) (2j)!/(2j + n + 1)!. */
const moments = Array.from(
  { length: POWERS },
  (_, j) => ends[0].reduceRight((sum, derivative, n) => (derivative + sum) / BigInt(2 * j + n + 1), 0n),
);

/** J₀'s power series, integrated term by term. */
function powerSeries(omega: number): number {
  const square = BigInt(Math.round(omega * Number(ONE))) ** 2n / ONE;
  return toNumber(moments.reduceRight((sum, moment, j) => moment - sum * square / ONE / BigInt(2 * j + 2) ** 2n, 0n));
}

export function oscillatoryIntegral(omega: number): number {
  return omega < LEAST_FREQUENCY ? powerSeries(omega) : expansion(omega);
}
