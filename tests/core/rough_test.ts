import { equal, ok, throws } from "node:assert/strict";
import { besselJ, caputo, convolve, exponential, fractional, hermite, laplace, solveVolterra } from "../../mod.ts";
import type { Input, Kernel, Result } from "../../mod.ts";
import { assertClose, assertSolves, largest, ROOT_PI } from "./support.ts";

const { abs, cos, exp, log, max, PI, sin, sqrt } = Math;
const integral = fractional(1), half = fractional(0.5);
const ramp = (t: number) => max(0, t - 0.25);

/** Each with its kernel, T, the exact result and its limit at 0. */
const SINGULAR: [Input, Kernel, number, (t: number) => number, number][] = [
  ["1/sqrt(t)", half, 1, () => ROOT_PI, ROOT_PI],
  [(t) => 1 / sqrt(t), half, 1, () => ROOT_PI, ROOT_PI],
  ["t^(-0.99)", integral, 1, (t) => 100 * t ** 0.01, 0],
  ["log(t)", half, 1, (t) => 2 * sqrt(t / PI) * (log(4 * t) - 2), 0],
  ["log(t)^2/sqrt(t)", integral, 1, (t) => 2 * sqrt(t) * (log(t) ** 2 - 4 * log(t) + 8), 0],
  ["log(t)", fractional(-0.5), 2, (t) => log(4 * t) / sqrt(PI * t), -Infinity],
  ["t*log(t)", fractional(-1), 2, (t) => log(t) + 1, -Infinity],
  ["1/sqrt(t) + sqrt(t)", fractional(-0.5), 2, () => ROOT_PI / 2, ROOT_PI / 2],
  ["sqrt(1-t)", integral, 1, (t) => 2 / 3 * (1 - (1 - t) ** 1.5), 0],
  ["sqrt(1-t)", fractional(0), 1, (t) => sqrt(1 - t), 1],
  ["exp(-1/t)", fractional(-1), 5, (t) => exp(-1 / t) / (t * t), 0],
  ["erfc(1/(2*sqrt(t)))", fractional(-0.5), 5, (t) => exp(-1 / (4 * t)) / sqrt(PI * t), 0],
  ["mod(t, 0.25)", fractional(1), 10, (t) => (t - t % 0.25) / 8 + (t % 0.25) ** 2 / 2, 0],
];

for (const [g, kernel, T, exact, start] of SINGULAR) {
  Deno.test(`${kernel.name} of ${g} meets the default tolerance, at t = 0 too`, () => {
    const result = convolve(kernel, g, { T });
    assertSolves(result, exact, 1e-10);
    ok(result.y[0] === start || abs(result.y[0] - start) < 1e-10, `y[0] is ${result.y[0]}`);
  });
}

Deno.test("Caputo derivatives take powers, logarithms, kinks and jumps", () => {
  // Γ(3.5)/Γ(1.7), from mpmath.
  assertSolves(caputo(1.8, "t^2.5 + t + 1", { T: 1 }), (t) => 3.65750528817093 * t ** 0.7, 1e-10);
  assertSolves(caputo(0.5, "t*log(t)", { T: 1 }), (t) => 2 * sqrt(t / PI) * (log(4 * t) - 1), 1e-10);
  for (const g of ["abs(t-0.25)", (t: number) => abs(t - 0.25)]) {
    assertSolves(caputo(0.5, g, { T: 1 }), (t) => 2 * (2 * sqrt(ramp(t)) - sqrt(t)) / ROOT_PI, 1e-10);
  }
  assertSolves(caputo(0.5, "step(t-0.25)", { T: 1 }), (t) => t > 0.25 ? 1 / sqrt(PI * ramp(t)) : 0, 1e-10);
  assertClose(caputo(0.5, "exp(-sqrt(t))", { T: 4 }).y[0], -ROOT_PI / 2, 1e-13);
});

Deno.test("A formula that cancels at 0 keeps its digits, on any interval and with N alone", () => {
  const series: [string, number[]][] = [
    ["(1-cos(t))/t^2", [1 / 2, 0, -1 / 24]],
    ["(t-sin(t))/t^3", [1 / 6, 0, -1 / 120]],
    ["t/(exp(t)-1)", [1, -1 / 2, 1 / 12]],
    ["(1+t)^(1/t)/e", [1, -1 / 2, 11 / 24]],
  ];
  for (const [g, [a, b, c]] of series) {
    const exact = (t: number) => t * (a + t * (b / 2 + t * c / 3));
    for (const grid of [{}, { N: 4 }]) {
      const { t, y } = convolve(integral, g, { T: 1e-5, ...grid });
      assertClose(y.at(-1)!, exact(t.at(-1)!), 1e-14, g);
    }
  }
  // Ein(1), from mpmath.
  for (const grid of [{}, { N: 16 }]) {
    assertClose(convolve(integral, (t) => (1 - exp(-t)) / t, { T: 1, ...grid }).y.at(-1)!, 0.7965995992970531, 1e-12);
  }
  assertClose(convolve(integral, "(1-exp(-sqrt(t)))/sqrt(t)", { T: 1 }).y[100], 2 / Math.E, 1e-13);
});

Deno.test("A result that is exactly 0 is returned", () => {
  const zeros: Result[] = [
    caputo(1.5, (t) => 1 + t, { T: 1 }),
    caputo(2.5, (t) => 1 + t * t, { T: 1 }),
    convolve(fractional(-0.5), "1/sqrt(t)", { T: 2 }),
    convolve(integral, "sin(t)", { times: [2 * PI] }),
    convolve(integral, "step(t-3)", { T: 2 }),
  ];
  for (const { y, error } of zeros) ok(largest(y) <= error! && error! < 1e-12);
});

Deno.test("Thousands of jumps are placed more finely than their times are rounded", () => {
  const { y, error } = convolve(exponential(10), "sign(sin(2048*pi*t))", { T: 4, N: 1, tolerance: 1e-11 });
  const settled = -Math.tanh(10 / 4096) / 10;
  ok(abs(y[1] - settled) <= 10 * error!);
});

Deno.test("What cannot be integrated is refused, with its t", () => {
  throws(() => convolve(integral, "1/t", { T: 1 }), /cannot be integrated at t = 0/);
  throws(() => convolve(integral, "tan(t)", { T: 2 }), /t = 1.571: it has a pole/);
  throws(() => convolve(integral, (t) => 1 / (t - 0.3) ** 2, { T: 1 }), /t = 0.3: it has a pole/);
  throws(() => caputo(0.5, "log(t)", { T: 1 }), /needs derivative 0/);
});

Deno.test("A named method does not keep a rough input from its tolerance", () => {
  assertSolves(convolve(half, "sqrt(t)", { T: 1, method: hermite(2) }), (t) => ROOT_PI / 2 * t, 1e-10);
});

Deno.test("A kernel that rings for a million periods takes a rough input", () => {
  // ∫₀ˣ J₁ = 1 − J₀(x), and J₀ by two terms of Hankel's expansion.
  const omega = 2 ** 30;
  const J0 = (x: number) => ((cos(x) + sin(x)) + (sin(x) - cos(x)) / (8 * x)) / sqrt(PI * x);
  const options = { T: 1, N: 8, tolerance: 1e-12 };
  const late = (t: number) => t > 0.25 ? (1 - J0(omega * ramp(t))) / omega : 0;
  assertSolves(convolve(besselJ(1, omega), "step(t-0.25)", options), late, 1e-12);
  const spring = (t: number) => (ramp(t) - sin(1e8 * ramp(t)) / 1e8) / 1e16;
  assertSolves(convolve(laplace("1/(s^2+1e16)"), "max(0, t-0.25)", options), spring, 1e-12);
  const twoTones = (t: number) => sin(1e3 * t) / 1e3 + sin(1e4 * t) / 1e4 + 2 * sqrt(t / PI);
  const times = [0.001, 0.37, 10];
  const { y } = convolve(laplace("s/(s^2+1e6) + s/(s^2+1e8) + 1/sqrt(s)"), "1", { times });
  times.forEach((t, n) => assertClose(y[n], twoTones(t), 1e-11));
});

Deno.test("A function F that hides a delay takes a late step, and says why it cannot take chosen times", () => {
  const lag = laplace(({ re, im }) => {
    const scale = exp(-re) / ((re + 1) ** 2 + im * im);
    return { re: scale * ((re + 1) * cos(im) - im * sin(im)), im: -scale * ((re + 1) * sin(im) + im * cos(im)) };
  });
  const result = convolve(lag, "step(t-0.5)", { T: 3.3, N: 4, tolerance: 1e-8 });
  assertSolves(result, (t) => t > 1.5 ? 1 - exp(1.5 - t) : 0, 1e-8);
  throws(() => convolve(lag, "1", { times: [2] }), /hides a delay/);
});

Deno.test("Volterra equations take singular and broken right-hand sides, if the solution allows", () => {
  assertSolves(solveVolterra(half, "max(0, t-0.25)", { kind: 1, T: 1 }), (t) => 2 * sqrt(ramp(t) / PI), 1e-10);
  const singular = solveVolterra(integral, "1/sqrt(t) - 2*sqrt(t)", { kind: 2, T: 1 });
  assertSolves(singular, (t) => 1 / sqrt(t), 1e-10);
  equal(singular.y[0], Infinity);
  throws(() => solveVolterra(fractional(2.5), "max(0, t-0.5)^2", { kind: 1, T: 1 }), /derivative 2 at t = 0.5/);
});

Deno.test("A formula keeps every pulse, however briefly its argument reaches a level", () => {
  for (const [level, periods] of [[0.999, 1500], [0.99999999, 16]]) {
    const { y } = convolve(integral, `step(sin(t) - ${level})`, { times: [2 * PI * periods], tolerance: 1e-6 });
    assertClose(y[0], 2 * Math.acos(level) * periods, 1e-6);
  }
});

Deno.test("A right-hand side that does not vanish is named by its limit", () => {
  for (const a of ["sign(sin(t))", "sin(t)/t"]) throws(() => solveVolterra(half, a, { kind: 1, T: 1 }), /a\(0\) = 1$/);
});

Deno.test("A kernel that underflows is not taken for 0 beside a huge input", () => {
  for (const kernel of [fractional(40), laplace("1/s^40")]) {
    throws(() => convolve(kernel, "1e200*sqrt(t)", { T: 1e-9 }), /underflows/);
  }
});
