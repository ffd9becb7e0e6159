import { equal, ok, throws } from "node:assert/strict";
import { fractional, laplace, samples, solveVolterra, timeDomain } from "../../mod.ts";
import type { Input, Kernel } from "../../mod.ts";
import { assertClose, assertSolves, errorOf, ROOT_PI } from "./support.ts";

const { ceil, cos, exp, floor, sin, sqrt } = Math;

type Curve = (t: number) => number;

/** u′ = −u(t − 1), with u = 1 up to t = 1. */
function delayedDecay(t: number): number {
  let sum = 1;
  for (let k = 1, factorial = 1; k < t; factorial *= ++k) sum += (k - t) ** k / factorial;
  return sum;
}

const NONLINEAR: [Kernel, Input, string, number, Curve][] = [
  [fractional(1), "1", "sqrt(u)", 3, (t) => (1 + t / 2) ** 2],
  [laplace("1/sqrt(s)"), "t - 2*sqrt(t/pi)", "1 + t^3 - u^3", 2, (t) => t],
  [laplace("1/(s^2+25)"), "1 - (1 - cos(5t))/25", "u^3", 4, () => 1],
  [laplace("exp(-s)/s"), "1", "-u", 8, delayedDecay],
  [laplace("exp(-s)"), "1", "u/2", 5, (t) => 2 - 2 ** (1 - ceil(t))],
  [laplace("exp(-s)"), "exp(-1e4*(t-0.5)^2)", "u^2", 2.5, (t) => exp(-1e4 * 2 ** floor(t) * (t % 1 - 0.5) ** 2)],
  [laplace("s/(s+1)"), "2 + 8*exp(-t)", "-u^3", 2, () => 2],
  [timeDomain("1/sqrt(t)"), "1/sqrt(t) + pi", "-u", 1, (t) => 1 / sqrt(t)],
];

for (const [kernel, a, nonlinearity, T, exact] of NONLINEAR) {
  Deno.test(`u = ${a} + ${kernel.name} ∗ (${nonlinearity})`, () => {
    const result = solveVolterra(kernel, a, { kind: 2, T, nonlinearity });
    assertSolves(result, exact, 1e-10);
    ok(result.y[0] === exact(0) || Math.abs(result.y[0] - exact(1e-300)) < 1e-12);
  });
}

const IN_TIME: [1 | 2, Input, Input, number, Curve][] = [
  [2, "exp(-t)", "cos(t)", 20, (t) => cos(t) + sin(t)],
  [2, "-step(t-1)", "1", 6, delayedDecay],
  [1, cos, "t", 5, (t) => 1 + t * t / 2],
  [1, "1/sqrt(t)", "sqrt(t)", 2, () => 1 / 2],
  [1, "1/sqrt(pi*t)", "t", 2, (t) => 2 * sqrt(t) / ROOT_PI],
  [1, "sin(t)", "t^2", 5, (t) => 2 + t * t],
  [1, "sqrt(t)", "t^2.5", 2, (t) => 15 / 4 * t],
  [1, "-log(t)", "t - t*log(t)", 0.5, () => 1],
  [1, "step(1-t)", "t", 4, ceil],
];

for (const [kind, f, a, T, exact] of IN_TIME) {
  Deno.test(`Kind ${kind} with ${timeDomain(f).name} and a = ${a}`, () => {
    const result = solveVolterra(timeDomain(f), a, { kind, T });
    const { error, size } = errorOf(result, exact);
    ok(
      error <= 1e-10 * size && error <= 10 * result.error! + 1e-13 * size,
      `off by ${error}, estimated ${result.error}`,
    );
    ok(Math.abs(result.y[0] - exact(1e-300)) < 1e-11);
  });
}

function sampled(g: Curve, count: number, T: number, noise = 0) {
  const t = Array.from({ length: count + 1 }, (_, i) => T * i / count);
  return samples(t, t.map((time, i) => g(time) + noise * sin(i * i)));
}

const decay: Curve = (t) => exp(-t);

Deno.test("Samples against samples, in both kinds", () => {
  const f = timeDomain(sampled(decay, 200, 5));
  assertSolves(solveVolterra(f, sampled(cos, 200, 5), { kind: 2 }), (t) => cos(t) + sin(t), 1e-12);
  assertSolves(solveVolterra(f, sampled(sin, 200, 5), { kind: 1 }), (t) => cos(t) + sin(t), 1e-10);
});

Deno.test("A long record with detail all along it, on its samples and between them", () => {
  const f = timeDomain(sampled(decay, 5000, 500));
  const a = sampled((t) => cos(2 * t), 5000, 500);
  assertSolves(solveVolterra(f, a, { kind: 2 }), (t) => cos(2 * t) + sin(2 * t) / 2, 1e-8);
  assertSolves(solveVolterra(f, a, { kind: 2, N: 333 }), (t) => cos(2 * t) + sin(2 * t) / 2, 1e-7);
  const first = solveVolterra(f, sampled((t) => sin(2 * t), 5000, 500), { kind: 1 });
  assertSolves(first, (t) => 2 * cos(2 * t) + sin(2 * t), 1e-5);
});

Deno.test("Noise in a first-kind equation shows in the error, and more so on closer samples", () => {
  const errors = [100, 3000].map((count) => {
    const result = solveVolterra(timeDomain("exp(-t)"), sampled(sin, count, 5, 1e-6), { kind: 1 });
    assertSolves(result, (t) => cos(t) + sin(t), 1e-2);
    return result.error!;
  });
  ok(errors[0] > 1e-5 && errors[1] > 5 * errors[0], `${errors}`);
});

Deno.test("A nonlinearity reads the samples' own clock", () => {
  const t = [10, 11, 12, 13];
  const { y } = solveVolterra(fractional(1), samples(t, [0, 0, 0, 0]), { kind: 2, nonlinearity: (time) => 2 * time });
  assertClose(y[3], 13 ** 2 - 10 ** 2, 1e-12);
});

Deno.test("A marched equation names what it cannot solve", () => {
  const [first, second] = [{ kind: 1, T: 2 }, { kind: 2, T: 2 }] as const;
  const noisy = timeDomain(sampled(decay, 100, 2, 1e-6));
  const hiddenDelay = laplace(({ re, im }) => ({ re: exp(-re) * cos(im) / 2, im: -exp(-re) * sin(im) / 2 }));
  const cases: [() => unknown, RegExp][] = [
    [
      () => solveVolterra(timeDomain("1/sqrt(pi*t)"), "1", { ...second, nonlinearity: "u^2" }),
      /blows up near t = 0\.17625/,
    ],
    [() => solveVolterra(fractional(1), "1", { ...second, nonlinearity: "sqrt(1-t)" }), /NaN at t = 1$/],
    [() => solveVolterra(fractional(1), "t", { ...first, nonlinearity: "u" }), /belongs to the second kind/],
    [() => solveVolterra(fractional(-0.5), "t", { ...second, nonlinearity: "u" }), /this kernel differentiates/],
    [() => solveVolterra(hiddenDelay, "1", { ...second, nonlinearity: "u" }), /F hides a delay/],
    [() => solveVolterra(laplace("1"), "1", { ...second, nonlinearity: "u^2" }), /has no start/],
    [() => solveVolterra(timeDomain("1"), "1", first), /a\(0\) = 1/],
    [() => solveVolterra(timeDomain("1"), "step(t-1)", first), /a has a jump at t = 1/],
    [() => solveVolterra(timeDomain("step(t-1)"), "t", first), /f vanishes faster/],
    [() => solveVolterra(noisy, "1", { ...second, tolerance: 1e-10 }), /do not determine the solution that well/],
    [() => solveVolterra(noisy, "1", { kind: 2, T: 3 }), /must reach T = 3/],
  ];
  for (const [run, pattern] of cases) throws(run, pattern);
});

Deno.test("With times, an output at 0 alone is the start", () => {
  equal(solveVolterra(timeDomain("1"), "2", { kind: 2, times: [0] }).y[0], 2);
});

Deno.test("A narrow window of the nonlinearity is not stepped over", () => {
  // u′ is 2 within the window, which gains half its width.
  for (const nonlinearity of ["step(u - 3)*step(3.01 - u)", (_: number, u: number) => +(u > 3 && u < 3.01)]) {
    assertClose(solveVolterra(timeDomain("1"), "t", { kind: 2, times: [10], nonlinearity }).y[0], 10.005, 1e-10);
  }
});

Deno.test("Rough samples of a reach the solution unsmoothed", () => {
  const t = Array.from({ length: 401 }, (_, i) => i / 20);
  const noisy = t.map((time, i) => sin(time) + 0.01 * sin(i * i));
  const same = solveVolterra(timeDomain("exp(-t)"), samples(t, noisy), { kind: 2, nonlinearity: "0*u" });
  ok(same.y.every((u, n) => Math.abs(u - noisy[n]) < 1e-13));

  // A jump halfway between two samples, under the noise.
  const stepped = samples(t, t.map((time, i) => +(time > 3.025) + 0.01 * sin(i * i)));
  const { y } = solveVolterra(timeDomain("exp(-t)"), stepped, { kind: 2, nonlinearity: "-u" });
  ok(t.every((time, n) => Math.abs(y[n] - (time > 3.025 ? (1 + exp(6.05 - 2 * time)) / 2 : 0)) < 0.02));
});

Deno.test("The first kind meets the default tolerance with a growing kernel, and with rates far apart", () => {
  assertSolves(solveVolterra(timeDomain("exp(t)"), "sin(t)", { kind: 1, T: 10 }), (t) => cos(t) - sin(t), 1e-10);
  const options = { kind: 1, times: [1e-4, 1e-2, 1, 100, 1e4] } as const;
  const creep = solveVolterra(timeDomain("1 + 100exp(-1000t) + 10exp(-t)"), "t", options);
  // 1/(s²F) = (s + 1000)(s + 1)/(s·(111s² + 11101s + 1000)), by its residues.
  const root = sqrt(11101 ** 2 - 444000);
  const poles = [-2000 / (11101 + root), -(11101 + root) / 222];
  const exact = (t: number) => poles.reduce((u, s) => u + (s + 1000) * (s + 1) / s / (222 * s + 11101) * exp(s * t), 1);
  ok(creep.y.every((u, n) => Math.abs(u - exact(creep.t[n])) < 1e-11));
});
