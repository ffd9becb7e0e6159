/** Real exp, log, sin, cos and atan2 from + − × ÷ alone: WGSL's own are good for f32 at best. */
import { factorial } from "../../core/numeric/gamma.ts";
import type { Arithmetic } from "./arithmetic.ts";

/** Σ coefficient(n) xⁿ by Horner's rule, with the terms that matter for |x| ≤ radius. */
function series(arithmetic: Arithmetic, name: string, radius: number, coefficient: (n: number) => number): string {
  let degree = 0;
  while (Math.abs(coefficient(degree + 1)) * radius ** (degree + 1) > arithmetic.rounding / 2) degree++;
  const lines = [`var sum = ${arithmetic.literal(coefficient(degree))};`];
  while (degree-- > 0) lines.push(`sum = add(mul(sum, x), ${arithmetic.literal(coefficient(degree))});`);
  return `fn ${name}(x: Real) -> Real {\n  ${lines.join("\n  ")}\n  return sum;\n}`;
}

/** x − k·c for an integer k. c = value + remainder is taken in two parts, the first with exact multiples. */
function reduction({ literal }: Arithmetic, name: string, value: number, remainder: number): string {
  const high = Math.fround(value);
  return `fn ${name}(x: Real, k: f32) -> Real {
  return sub(hidden(sub(x, mul(real(k), ${literal(high)}))), mul(real(k), ${literal(value - high + remainder)}));
}`;
}

export function elementary(arithmetic: Arithmetic): string {
  const { literal } = arithmetic;
  // The radii allow for a multiple that is chosen in f32, and so may be off by a little.
  return /* wgsl */ `
${series(arithmetic, "expm1Series", 0.5, (n) => 1 / factorial(n + 1))}
${series(arithmetic, "sineSeries", 1, (n) => (-1) ** n / factorial(2 * n + 1))}
${series(arithmetic, "cosineSeries", 1, (n) => (-1) ** n / factorial(2 * n))}
${series(arithmetic, "atanhSeries", 0.03, (n) => 1 / (2 * n + 1))}
${reduction(arithmetic, "lessLog2s", Math.LN2, 2.3190468138462996e-17)}
${reduction(arithmetic, "lessQuarterTurns", Math.PI / 2, 6.123233995736766e-17)}

// Keeps a compiler from merging the two parts of a reduction.
fn hidden(x: Real) -> Real { return scale(x, opaque(1)); }

// e^x = (1 + excess) · 2^k, for |x| ≤ 2²⁰.
struct Exponential { excess: Real, k: i32 }
fn exponential(x: Real) -> Exponential {
  let k = round(lead(x) * ${Math.LOG2E});
  let r = lessLog2s(x, k);
  return Exponential(mul(r, expm1Series(r)), i32(k));
}

// cos y + i·sin y. Whole turns go first, since f32 can count the quarters of a small angle only.
fn cis(y: Real) -> Complex {
  let near = lessQuarterTurns(y, 4 * round(lead(y) * ${0.5 / Math.PI}));
  let k = round(lead(near) * ${2 / Math.PI});
  let r = lessQuarterTurns(near, k);
  let square = mul(r, r);
  let sign = select(1.0, -1.0, (i32(k) & 2) != 0);
  let c = scale(cosineSeries(square), sign);
  let s = scale(mul(r, sineSeries(square)), sign);
  let odd = (i32(k) & 1) != 0;
  return Complex(select(c, -s, odd), select(s, c, odd));
}

// ½ log((1 + excess) · 2^k), for 1 + excess between 1/√2 and √2.
fn halfLogarithm(excess: Real, k: i32) -> Real {
  let t = div(excess, add(excess, real(2)));
  return add(mul(t, atanhSeries(mul(t, t))), mul(real(f32(k)), ${literal(Math.LN2 / 2)}));
}

// atan2(y, x), where the larger of the two is near 1. It starts from the nearest angle whose tangent is n/4.
fn argument(x: Real, y: Real) -> Real {
  let across = select(x, -x, lead(x) < 0);
  let up = select(y, -y, lead(y) < 0);
  let steep = lead(up) > lead(across);
  let large = select(across, up, steep);
  let small = select(up, across, steep);
  let n = round(4 * lead(small) / lead(large));
  let t = div(sub(small, mul(large, real(n / 4))), add(large, mul(small, real(n / 4))));
  var angle = real(0);
  ${[1, 2, 3, 4].map((n) => `angle = select(angle, ${literal(Math.atan(n / 4))}, n == ${n});`).join("\n  ")}
  angle = add(angle, mul(t, atanhSeries(-mul(t, t))));
  angle = select(angle, sub(${literal(Math.PI / 2)}, angle), steep);
  angle = select(angle, sub(${literal(Math.PI)}, angle), lead(x) < 0);
  return select(angle, -angle, lead(y) < 0);
}
`;
}
