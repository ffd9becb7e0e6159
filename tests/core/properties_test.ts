import { ok } from "node:assert/strict";
import fc from "npm:fast-check@4.3.0";
import { parse } from "../../core/expression/parse.ts";
import { compileTaylor } from "../../core/expression/taylor.ts";
import { add, type Complex, divide, multiply } from "../../core/numeric/complex.ts";
import {
  AccuracyError,
  besselJ,
  convolve,
  exponential,
  fractional,
  laplace,
  samples,
  solveVolterra,
} from "../../mod.ts";
import { assertAllClose, errorOf } from "./support.ts";

const seeded = (numRuns: number) => ({ seed: 20240209, numRuns });
/** Evenly spread, where fast-check's own doubles crowd at 0. */
const between = (low: number, high: number) =>
  fc.noBias(fc.integer({ min: 0, max: 1e4 })).map((i) => low + (high - low) * i / 1e4);
const decades = (low: number, high: number) => between(low, high).map((x) => Number((10 ** x).toPrecision(3)));

const kernels = fc.oneof(
  between(-2, 30).map(exponential),
  between(0.05, 2.5).map(fractional),
  fc.tuple(between(0, 3), decades(-1, 4)).map(([m, omega]) => besselJ(m, omega)),
  between(0.3, 1.7).map((alpha) => laplace(`1/(s^${alpha}+2)`)),
);

const expOf = (z: Complex, t: number) => ({
  re: Math.exp(z.re * t) * Math.cos(z.im * t),
  im: Math.exp(z.re * t) * Math.sin(z.im * t),
});

/** e^(pt) ∗ e^(ct), by its series where the closed form cancels. */
function twoExponentials(p: Complex, c: Complex, t: number): Complex {
  const gap = { re: c.re - p.re, im: c.im - p.im };
  if (Math.hypot(gap.re, gap.im) * t > 1) {
    return divide(add(expOf(c, t), multiply(expOf(p, t), { re: -1, im: 0 })), gap);
  }
  let sum = { re: 0, im: 0 };
  for (let j = 25; j > 0; j--) sum = multiply(add(multiply(sum, gap), { re: 1, im: 0 }), { re: t / j, im: 0 });
  return multiply(sum, expOf(p, t));
}

Deno.test("No estimate is false, over random kernels, inputs, intervals and frequencies", () => {
  const problem = fc.record({
    T: decades(-4, 4),
    growth: fc.oneof(fc.constant(0), between(-40, 15)),
    omega: fc.oneof(fc.constant(0), decades(-1, 4)),
    decay: between(-20, 3),
    nu: decades(-1, 2.3),
    delay: fc.oneof(fc.constant(0), between(0.01, 0.8)),
    tolerance: decades(-11, -3),
    N: fc.integer({ min: 2, max: 20 }),
    asFunction: fc.boolean(),
  });
  let refused = 0;
  fc.assert(
    fc.property(problem, ({ T, growth, omega, decay, nu, delay, tolerance, N, asFunction }) => {
      // f = Re e^(pt), and g = Re e^(c(t − b)) from the time b on.
      const p = { re: growth / T, im: omega / T }, c = { re: decay / T, im: nu / T }, b = delay * T;
      const kernel = omega === 0 ? exponential(-p.re) : laplace(`(s - ${p.re})/((s - ${p.re})^2 + ${p.im}^2)`);
      const g = asFunction
        ? (t: number) => t < b ? 0 : expOf(c, t - b).re
        : `step(t - ${b}) * exp(${c.re}*(t - ${b})) * cos(${c.im}*(t - ${b}))`;
      const exact = (t: number) =>
        t <= b ? 0 : (twoExponentials(p, c, t - b).re + twoExponentials({ re: p.re, im: -p.im }, c, t - b).re) / 2;
      let result;
      try {
        result = convolve(kernel, g, { T, N, tolerance });
      } catch (thrown) {
        if (!(thrown instanceof AccuracyError)) throw thrown;
        result = thrown.best;
        refused++;
      }
      const { error, size } = errorOf(result, exact);
      // The closed form rounds its own phases.
      ok(error <= 10 * result.error! + Number.EPSILON * (4 + omega + nu) * size, `${error} against ${result.error}`);
    }),
    seeded(100),
  );
  ok(refused <= 3, `${refused} refusals`);
});

Deno.test("The convolution is linear in g", () => {
  fc.assert(
    fc.property(kernels, between(-5, 5), between(0.1, 6), fc.integer({ min: 1, max: 40 }), (kernel, a, nu, N) => {
      const of = (g: string) => convolve(kernel, g, { T: 1, N, correction: 3 }).y;
      const [first, second] = [of(`cos(${nu}t)`), of("exp(t)")];
      assertAllClose(of(`${a}*cos(${nu}t) + exp(t)`), first.map((y, n) => a * y + second[n]), 1e-10);
    }),
    seeded(40),
  );
});

Deno.test("Stretching time by c scales a fractional integral by c^α, and a Bessel one by c", () => {
  fc.assert(
    fc.property(decades(-9, 9), between(-1.5, 2.5), decades(0, 4), (c, alpha, omega) => {
      const stretched = `t^2*cos(3t/${c})/${c}^2`, original = "t^2*cos(3t)", N = 24;
      const fractionalOf = (g: string, T: number) => convolve(fractional(alpha), g, { T, N }).y;
      assertAllClose(fractionalOf(stretched, c), fractionalOf(original, 1).map((y) => y * c ** alpha), 1e-12);
      const bessel = convolve(besselJ(1, omega), original, { T: 1, N }).y.map((y) => y * c);
      assertAllClose(convolve(besselJ(1, omega / c), stretched, { T: c, N }).y, bessel, 1e-12);
    }),
    seeded(40),
  );
});

/** Flat enough at 0 that what a kernel makes of it can be sampled. */
const FLAT = "t^8*cos(2t)", FINE = { T: 1, N: 200 };

Deno.test("Fractional integrals form a semigroup", () => {
  fc.assert(
    fc.property(between(0.05, 2), between(-0.9, 2), (alpha, beta) => {
      const inner = convolve(fractional(alpha), FLAT, FINE);
      const twice = convolve(fractional(beta), samples(inner.t, inner.y));
      assertAllClose(twice.y, convolve(fractional(alpha + beta), FLAT, FINE).y, 1e-9);
    }),
    seeded(25),
  );
});

Deno.test("The solution of a Volterra equation, convolved, gives the equation back", () => {
  fc.assert(
    fc.property(kernels, (kernel) => {
      const a = convolve(fractional(0), FLAT, FINE).y, u = solveVolterra(kernel, FLAT, { ...FINE, kind: 2 });
      assertAllClose(convolve(kernel, samples(u.t, u.y)).y.map((y, n) => u.y[n] - y), a, 1e-7);
    }),
    seeded(25),
  );
  fc.assert(
    fc.property(fc.oneof(between(-2, 30).map(exponential), between(0.1, 1.5).map(fractional)), (kernel) => {
      const u = solveVolterra(kernel, FLAT, { ...FINE, kind: 1 });
      assertAllClose(convolve(kernel, samples(u.t, u.y)).y, convolve(fractional(0), FLAT, FINE).y, 1e-9);
    }),
    seeded(15),
  );
});

Deno.test("Any text is parsed and evaluated, or refused with its position", () => {
  const piece = fc.constantFrom(
    ..."t 2 .5 e pi ( ) , + - * / ^ ** ² √ sin( max( abs( gamma( constructor".split(" "),
    " ",
  );
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(piece, { maxLength: 8 }).map((parts) => parts.join("")),
  );
  let parsed = 0;
  fc.assert(
    fc.property(text, (text) => {
      try {
        compileTaylor(parse("g", text, ["t"]), 3)(0.5, 1, 3);
        parsed++;
      } catch (thrown) {
        ok(thrown instanceof RangeError && /^g cannot be read at position \d+, [^\n]*$/.test(thrown.message));
      }
    }),
    seeded(3000),
  );
  ok(parsed > 30);
});
