import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { bdf, type Complex, convolve, laplace, laplaceFamily, solveVolterra, sweep } from "../../mod.ts";
import { kernels } from "../../core/kernels/kernel.ts";
import { add, divide, multiply, scale } from "../../core/numeric/complex.ts";
import { exp, ONE } from "../../core/numeric/elementary.ts";
import { assertAllClose, assertSolves, dampedSine } from "./support.ts";

/** f(t − delay) after the delay, and 0 up to it. */
const after = (delay: number, f: (t: number) => number) => (t: number) => t - delay > 1e-12 ? f(t - delay) : 0;

Deno.test("A dead time is exact in any spelling, on the delay itself too", () => {
  const spellings = [
    "exp(-s)/(2s+1)",
    "1/(e^s*(2s+1))",
    "(cosh(s)-sinh(s))/(2s+1)",
    "e*exp(-(s+1))/(2s+1)",
    "exp(-0.1s)*exp(-0.2s)*exp(-0.7s)/(2s+1)",
    "exp(-0.4s)^2.5/(2s+1)",
    "sqrt(exp(-2s))/(2s+1)",
    "2^(-s/log(2))/(2s+1)",
    "(1-tanh(s/2))/(1+tanh(s/2))/(2s+1)",
    "exp(-s-log(2s+1))",
  ];
  for (const F of spellings) {
    assertSolves(convolve(laplace(F), "1", { T: 10 }), after(1, (t) => -Math.expm1(-t / 2)), 1e-13, F);
  }
});

Deno.test("A delay is exact with N alone, with a named method, and at chosen times", () => {
  const kernel = laplace("exp(-0.73s)/(s+1)");
  const exact = after(0.73, dampedSine);
  assertSolves(convolve(kernel, "1", { T: 5, N: 7 }), after(0.73, (t) => -Math.expm1(-t)), 1e-14);
  assertSolves(convolve(kernel, "sin(t)", { T: 5, N: 200 }), exact, 1e-11);
  assertSolves(convolve(kernel, "sin(t)", { T: 5, method: bdf(2), tolerance: 1e-5 }), exact, 1e-5);
  assertSolves(convolve(kernel, "sin(t)", { times: [0, 0.73, 0.7301, 5] }), exact, 1e-12);
  deepEqual([...convolve(kernel, "sin(t)", { T: 1, N: 4 }).y.subarray(0, 3)], [0, 0, 0]);
});

Deno.test("A delay beyond T adds nothing", () => {
  for (const options of [{ T: 1 }, { T: 1, N: 10 }]) {
    ok(convolve(laplace("exp(-900s)/(s+1)"), "1e6*sin(t)", options).y.every((y) => y === 0));
    assertSolves(
      convolve(laplace("(1+exp(-1.5s))/(s+1)"), "sin(t)", { ...options, tolerance: 1e-11 }),
      dampedSine,
      1e-11,
    );
  }
});

Deno.test("The delays of a long train do not drift", () => {
  const { y } = convolve(laplace("1/(1-exp(-0.1s))"), "1", { T: 100, N: 1000, tolerance: 1e-10 });
  assertAllClose(y.subarray(1), y.subarray(1).map((_, n) => n + 1), 1e-14);
});

const PID = "1.2*(1+1/(3s)+0.6s)*exp(-s)/(2s+1)";
const PREDICTOR = "((2+1/s)/(1+(2+1/s)*(1-exp(-2s))/(3s+1)))*exp(-2s)/(3s+1)";

/** Step responses, from each echo inverted by mpmath at 60 digits. */
const SYSTEMS: [name: string, F: string, T: number, values: Record<number, number>][] = [
  ["A PID loop", `${PID}/(1+${PID})`, 20, { 1: 0, 2: 0.7757387736114947, 20: 0.9992534559141506 }],
  ["A loop whose echoes cancel", "exp(-5s)/(10s+exp(-5s))", 300, { 15: 0.875, 30: 1.02109375, 300: 1 }],
  ["A stabilised plant", "2exp(-0.2s)/(s-1+2exp(-0.2s))", 1000, { 10: 1.9999999885846977, 1000: 2 }],
  ["A fed-back oscillator", "0.3s*exp(-s)/(s^2+4+0.3s*exp(-s))", 20, { 20: 0.3636984633494567 }],
  ["A Smith predictor", `${PREDICTOR}/(1+${PREDICTOR})`, 100, { 2: 0, 3: 0.5182567126770731, 100: 1 }],
  ["A lossy line", "1/cosh(sqrt((s+1)*(s+0.2)))", 4, { 1: 0, 3: 1.20530089762762, 3.2: 0.8654615139744523 }],
  ["A line into a capacitor", "1/(cosh(s)+0.5s*sinh(s))", 30, { 3: 1.9633687222225316, 30: 0.17675380965748458 }],
];

for (const [name, F, T, values] of SYSTEMS) {
  Deno.test(`${name} follows its echoes`, () => {
    const { y, error } = convolve(laplace(F), "1", { T });
    for (const [t, value] of Object.entries(values)) {
      const miss = Math.abs(y[Math.round(100 * Number(t) / T)] - value);
      ok(miss <= Math.min(1e-12, 10 * error!), `t = ${t}: off by ${miss}`);
    }
  });
}

Deno.test("A loop follows a change of its set point, however it is written", () => {
  const { y } = convolve(laplace(`1-1/(1+${PID})`), "step(t-0.5)", { times: [1.5, 2.5, 10.5] });
  assertAllClose(y, [0, 0.7757387736114947, 0.9781439471772525], 1e-12);
});

Deno.test("Functions of a delayed term are expanded", () => {
  const weightsOf = (F: string) => kernels.open(laplace(F)).echoes!(3.5)!.map(({ weight }) => weight);
  assertAllClose(weightsOf("exp(2exp(-s))"), [1, 2, 2, 4 / 3], 1e-15);
  assertAllClose(weightsOf("log(1+exp(-s)/2)"), [1 / 2, -1 / 8, 1 / 24], 1e-15);
  assertAllClose(weightsOf("sqrt(1+exp(-s))"), [1, 1 / 2, -1 / 8, 1 / 16], 1e-15);
  equal(kernels.open(laplace("exp(-sqrt(s))*cosh(1/s)")).echoes!(1), undefined);
});

Deno.test("Volterra equations and families take delays", async () => {
  // u = 1 + u(t − 1)/2, and ∫ u over the last unit of time = t
  assertSolves(solveVolterra(laplace("exp(-s)/2"), "1", { kind: 2, T: 5 }), (t) => 2 - 2 ** (1 - Math.ceil(t)), 1e-14);
  assertSolves(solveVolterra(laplace("(1-exp(-s))/s"), "t", { kind: 1, T: 5, N: 20 }), Math.ceil, 1e-13);
  // A square wave, whose damped echoes grow faster than the solution. It starts as u = 1 + ∫u.
  const { y: u } = solveVolterra(laplace("tanh(s/2)/s"), "1", { kind: 2, T: 10 });
  assertAllClose([u[5], u[10]], [Math.exp(0.5), Math.E], 1e-11);
  const delays = [0, 0.5, 2, 2.5];
  const { y } = await sweep(laplaceFamily("exp(-omega*s)/(s+1)"), delays, "sin(t)", { T: 2 });
  assertAllClose(y, delays.map((delay) => after(delay, dampedSine)(2)), 1e-10);
});

const delay = (s: Complex, d: number) => exp(scale(s, -d));

Deno.test("A function with a hidden delay is right away from it, and refused on it", () => {
  const movingSum = laplace((s) => divide(add(ONE, scale(delay(s, 1), -1)), s));
  assertSolves(convolve(movingSum, "1", { T: 2.1, N: 3, tolerance: 1e-9 }), (t) => Math.min(t, 1), 1e-9);
  const onJump = { T: 2, N: 2, tolerance: 1e-3 };
  throws(() => convolve(laplace((s) => delay(s, 1)), "1", onJump), /F is a function and not an expression/);
});

Deno.test("A resonance behind a hidden delay is never lost", () => {
  // A lag, and a weak sine at right angles to it on the line.
  const ringing = (omega: number) => (s: Complex) => {
    const resonance = divide({ re: 1e-3 * omega ** 2, im: 0 }, add(multiply(s, s), { re: omega ** 2, im: 0 }));
    return multiply(delay(s, 0.73), add(divide(ONE, add(s, ONE)), resonance));
  };
  const options = { T: 10, N: 4, tolerance: 1e-6 };
  const exact = after(0.73, (t) => -Math.expm1(-t) + 1e-3 * (1 - Math.cos(300 * t)));
  assertSolves(convolve(laplace(ringing(300)), "1", options), exact, 1e-9);
  for (const omega of [1.2e4, 1e9]) throws(() => convolve(laplace(ringing(omega)), "1", options), /holds a delay/);
});

Deno.test("A lossy line settles, also just after its echoes have died out", () => {
  const { y } = convolve(laplace("1/cosh(sqrt(s*(s+1)))"), "1", { T: 80, N: 1, tolerance: 1e-11 });
  ok(Math.abs(y[1] - 1) < 1e-11);
});
