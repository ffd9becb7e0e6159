import { equal, ok, throws } from "node:assert/strict";
import { gamma } from "../../core/numeric/gamma.ts";
import { besselJ, convolve, exponential, fractional, hermite, laplace } from "../../mod.ts";
import { assertAllClose, assertClose, assertSolves, dampedSine, ROOT_PI } from "./support.ts";

/** [m, ω, q, ∫₀¹ J_m(ω(1−τ)) τ^q dτ] on both sides of every change of formula, from mpmath's ₂F₃ in 40 digits. */
const BESSEL_MOMENTS = [
  [0, 0.001, 0, 0.9999999166666698],
  [0, 0.9, 7, 0.12444007920545673],
  [0, 1.1, 3, 0.24503912727542415],
  [0, 20, 13, 0.0419857795504259],
  [0, 44, 0, 0.020801834434952284],
  [0, 46, 0, 0.024138780674328987],
  [0, 46, 13, 0.020968155340790082],
  [0, 1000, 1, 0.0009999752086599372],
  [0, 1e8, 0, 1.0000730639114949e-8],
  [1, 7, 2, 0.10370109636929661],
  [1, 1e8, 0, 9.999679397046595e-9],
  [0.3, 30, 0, 0.031224004362716256],
  [0.3, 500, 4, 0.0019951563953506343],
  [2.5, 46, 5, 0.016358220531098012],
  [2.5, 48, 0, 0.01939293077025479],
  [10, 3, 1, 1.0374051053972697e-7],
  [10, 69, 0, 0.014751774096664498],
  [10, 71, 7, 0.0048469101555458725],
  [10, 1e6, 0, 1.0007259521348704e-6],
  [100, 2000, 2, 0.00045124987722510975],
  [100, 2600, 0, 0.000384007630080728],
];

Deno.test("Bessel moments are good to 1e-14 for ωt up to 1e8", () => {
  for (const [m, omega, q, expected] of BESSEL_MOMENTS) {
    const { y } = convolve(besselJ(m, omega), `t^${q}`, { T: 1, N: 1, correction: q + 3 });
    assertClose(y[1], expected, 1e-14, `m = ${m}, ω = ${omega}, q = ${q}`);
  }
});

Deno.test("Exponential moments are good to 1e-14 at every rate", () => {
  for (const rate of [0, 1e-9, -0.6, 1, 2.5, 3.5, 40]) {
    // ∫₀¹ e^(−r(1−τ)) τ³ dτ = e^(−r) Σ rʲ/(j! (j + 4))
    let sum = 0;
    for (let j = 0, term = 1; j < 200; j++, term *= rate / j) sum += term / (j + 4);
    assertClose(convolve(exponential(rate), "t^3", { T: 1, N: 1 }).y[1], Math.exp(-rate) * sum, 1e-14, `rate ${rate}`);
  }
  assertClose(convolve(exponential(1e8), "t", { T: 1, N: 1 }).y[1], 1e-8 - 1e-16, 1e-14);
});

Deno.test("The gamma function agrees with mpmath", () => {
  const values = [[0.1, 9.51350769866873], [0.5, ROOT_PI], [7.7, 2769.8303623273146], [33.3, 7.487577596522633e35]];
  for (const [x, expected] of [...values, [-2.7, -0.931082784838964]]) assertClose(gamma(x), expected, 2e-15);
  equal(1 / gamma(-3), 0);
});

const { cos, exp, expm1, log, sin, sqrt } = Math;
const EULER = 0.5772156649015329;

/** Transforms, and the integrals of their kernels. */
const STEP_RESPONSES: [string, number, (t: number) => number][] = [
  ["1/sqrt(s)", 3, (t) => 2 * sqrt(t) / ROOT_PI],
  ["log(s)/s", 2, (t) => t * (1 - EULER - log(t))],
  ["1/s^8", 10, (t) => t ** 8 / 40320],
  ["s/(s^2+400)", 10, (t) => sin(20 * t) / 20],
  ["2s/(s^2+4)^2", 10, (t) => (sin(2 * t) - 2 * t * cos(2 * t)) / 8],
  ["1/s + 1e-3*s/(s^2+1e10)", 1, (t) => t + 1e-8 * sin(1e5 * t)],
  ["1/(s-2)", 10, (t) => expm1(2 * t) / 2],
  ["s/((s-1)^2+100)", 30, (t) => exp(t) * sin(10 * t) / 10],
  ["s*exp(-sqrt(s))/sqrt(s)", 5, (t) => exp(-1 / (4 * t)) / sqrt(Math.PI * t)],
  ["s*atan(1/s)", 20, (t) => sin(t) / t],
  ["exp(-s)/(s+1)", 2.1, (t) => t > 1 ? -expm1(1 - t) : 0],
];

for (const [F, T, exact] of STEP_RESPONSES) {
  Deno.test(`laplace("${F}") needs no hint`, () => {
    assertSolves(convolve(laplace(F), "1", { T, N: 8, tolerance: 1e-12 }), exact, 1e-12);
  });
}

Deno.test("Typed transforms agree with mpmath's Talbot inversion, even where their formulas cancel or overflow", () => {
  const cases = [
    ["exp(-sqrt(s))", "cos(t)", 5, -0.20642213718529895],
    ["1/(s^0.6+2)", "exp(-t)", 3, 0.04255974882478759],
    ["sqrt(s^2+1)-s", "1", 3, 1.0485082934839285],
    ["sinh(0.9sqrt(s))/sinh(sqrt(s))", "1", 0.25, 0.8833069517810845],
  ] as const;
  for (const [F, g, T, expected] of cases) {
    assertClose(convolve(laplace(F), g, { T, N: 4, tolerance: 1e-12 }).y[4], expected, 1e-11, F);
  }
});

Deno.test("A typed Bessel transform equals the built-in kernel, however fast it oscillates", () => {
  for (const omega of [3, 2e4, 1e6]) {
    const options = { T: 1, N: 4, tolerance: 1e-11 };
    const typed = convolve(laplace(`1/sqrt(s^2+${omega}^2)`), "cos(3t)", options);
    assertClose(typed.y[4], convolve(besselJ(0, omega), "cos(3t)", options).y[4], 1e-11);
  }
});

Deno.test("A transform may be a function, which is read afresh on each call", () => {
  let rate = 5;
  const kernel = laplace(({ re, im }) => {
    const size = (re + rate) ** 2 + im ** 2;
    return { re: (re + rate) / size, im: -im / size };
  });
  assertSolves(convolve(kernel, "1", { T: 4 }), (t) => -expm1(-5 * t) / 5, 1e-13);
  rate = -5;
  assertSolves(convolve(kernel, "1", { T: 4 }), (t) => expm1(5 * t) / 5, 1e-13);
});

Deno.test("Hints are used", () => {
  let leftmost = Infinity;
  const growing = laplace(({ re, im }) => {
    leftmost = Math.min(leftmost, re);
    return { re: (re - 2) / ((re - 2) ** 2 + im ** 2), im: -im / ((re - 2) ** 2 + im ** 2) };
  }, { abscissa: 2, bandwidth: 1 });
  assertSolves(convolve(growing, "1", { T: 10 }), (t) => expm1(2 * t) / 2, 1e-12);
  ok(leftmost > 2);
  // Moments that are twice too large double the result.
  const doubled = laplace("1/s", { moments: (q, t) => 2 * t ** (q + 1) / (q + 1) });
  assertClose(convolve(doubled, "t", { T: 3, N: 4 }).y[4], 9, 1e-14);
});

Deno.test("A transform that is no kernel's, or grows past the doubles, is refused", () => {
  const refuses = (F: string, message: RegExp) =>
    throws(() => convolve(laplace(F), "t", { T: 1, N: 64 }), { name: "RangeError", message });
  refuses("exp(s)", /no causal kernel/);
  refuses("1/(s-1000)", /grows past the range/);
  refuses("1/(s-1e12) + 1/(s+1)", /grows past the range/);
  refuses("1/(s-100)", /N must be at least 13\d/);
  throws(() => convolve(laplace(() => ({ re: 1, im: 1 })), "t", { T: 1 }), /must be real/);
  throws(() => convolve(laplace(() => ({ re: NaN, im: 0 })), "t", { T: 1 }), /NaN at s = /);
});

Deno.test("The default correction keeps its digits on long intervals", () => {
  // From mpmath: ₁F₁ for the half-integral, and rotated Hankel integrals for J₀.
  assertClose(convolve(fractional(0.5), "sin(t+1)", { T: 1000, N: 16384 }).y[16384], 0.9373074758646351, 1e-12);
  assertSolves(convolve(exponential(1), "sin(t)", { T: 500, N: 2000, method: hermite(6) }), dampedSine, 1e-13);
  const bessel = [[1e6, 1000, 9.199862131539509e-7], [1000, 40, -1.5714362420689865e-4], [
    10,
    500,
    -0.10088771541585576,
  ]];
  for (const [omega, T, expected] of bessel) {
    assertClose(convolve(besselJ(0, omega), "sin(t+1)", { T, N: 16 * T }).y[16 * T], expected, 1e-12, `ω = ${omega}`);
    assertClose(convolve(besselJ(0, omega), "sin(t+1)", { T, N: 8, tolerance: 1e-13 }).y[8], expected, 2e-13);
  }
});

Deno.test("The paper's correction does not, which is why it is not the default", () => {
  const { y } = convolve(fractional(0.5), "sin(t+1)", { T: 1000, N: 16384, correction: 7 });
  ok(Math.abs(y[16384] - 0.9373074758646351) > 1e-3);
});

Deno.test("MHCQ-k is exact for polynomials of degree 2k+1, even with one step", () => {
  for (let k = 1; k <= 6; k++) {
    const p = 2 * k + 1, result = convolve(exponential(0), `(2t-1)^3 + t^${p}`, { T: 1, N: 1, method: hermite(k) });
    assertClose(result.y[1], 1 / (p + 1), 1e-12);
  }
});

Deno.test("A ratio of hyperbolic functions works where each of them overflows", () => {
  // At such short times a slab is a half-space.
  for (const T of [0.01, 0.001]) {
    const slab = convolve(laplace("cosh(0.9sqrt(s))/cosh(sqrt(s))"), "exp(-t)", { T });
    assertAllClose(slab.y, convolve(laplace("exp(-0.1sqrt(s))"), "exp(-t)", { T }).y, 1e-10);
  }
});
