import { equal, ok, throws } from "node:assert/strict";
import { AccuracyError, bdf, convolve, exponential, fractional, hermite, laplace, radau } from "../../mod.ts";
import type { Input, Kernel, Options } from "../../mod.ts";
import { assertClose, assertSolves, dampedSine, ROOT_PI } from "./support.ts";

const { abs, cos, exp, floor, max, PI, sin, sqrt } = Math;
const integral = exponential(0), half = fractional(0.5);

Deno.test("N alone gives no estimate; without N there are 100 steps and a tolerance of 1e-10", () => {
  equal(convolve(integral, "t", { T: 1, N: 4 }).error, undefined);
  const { t, y, error } = convolve(integral, "cos(30t)", { T: 0.7 });
  ok(t.length === 101 && t[100] === 0.7 && y[0] === 0 && error! <= 1e-10 / 30);
});

Deno.test("Every method refines to a tolerance", () => {
  for (const method of [hermite(2), hermite(4), hermite(6), radau(3)]) {
    assertSolves(convolve(exponential(1), "sin(t)", { T: 20, tolerance: 1e-13, method }), dampedSine, 1e-13);
  }
  for (const options of [{ method: hermite(1) }, { method: bdf(2) }, { correction: "none" }] as Options[]) {
    assertSolves(convolve(exponential(1), "sin(t)", { T: 2, tolerance: 1e-5, ...options }), dampedSine, 1e-5);
  }
});

Deno.test("A tolerance out of reach throws, with the cause and the best result", () => {
  throws(() => convolve(exponential(1), "sin(t)", { T: 1, tolerance: 1e-20 }), (thrown) => {
    ok(thrown instanceof AccuracyError && thrown.name === "AccuracyError" && /rounding/.test(thrown.message));
    assertSolves(thrown.best, dampedSine, 1e-14);
    return true;
  });
  throws(() => convolve(integral, "1/(t-1/pi)", { T: 1, tolerance: 1e-3 }), /not smooth.* near t = 0.3183/);
});

const ramp = (t: number) => max(0, t - 0.3);

/** Inputs that are not smooth, each with a kernel, T and the exact result. */
const ROUGH: [string, Input, Kernel, number, (t: number) => number][] = [
  ["a root", "sqrt(t)", half, 1, (t) => ROOT_PI / 2 * t],
  ["a root as a function", sqrt, half, 1, (t) => ROOT_PI / 2 * t],
  ["many powers", "exp(sqrt(t))", integral, 4, (t) => 2 * exp(sqrt(t)) * (sqrt(t) - 1) + 2],
  ["unrelated powers", "1 + t^0.3 + t^0.77", integral, 2, (t) => t + t ** 1.3 / 1.3 + t ** 1.77 / 1.77],
  ["a kink", "abs(t-0.3)", integral, 1, (t) => 0.045 + (t - 0.3) * abs(t - 0.3) / 2],
  ["a jump on an output", "step(t-0.3)", half, 1, (t) => 2 * sqrt(ramp(t)) / ROOT_PI],
  ["a jump that includes its time", (t) => +(t >= 0.3), half, 1, (t) => 2 * sqrt(ramp(t)) / ROOT_PI],
  ["a jump at the start", (t) => +(t > 0), half, 1, (t) => 2 * sqrt(t) / ROOT_PI],
  ["a square wave", "sign(sin(pi*t))", integral, 20, (t) => 1 - abs(t % 2 - 1)],
  ["whole periods of one", "sign(sin(100pi*t))", integral, 0.1, (t) => 0.01 - abs(t % 0.02 - 0.01)],
  ["a rectified sine", (t) => abs(sin(t)), integral, 20, (t) => 2 * floor(t / PI) + 1 - cos(t % PI)],
  ["a short pulse", (t) => +(t > 0.301 && t < 0.3012), integral, 1, (t) => t > 0.305 ? 0.0002 : 0],
  ["a jump that sets a kernel ringing", "step(t-0.3)", laplace("s/(s^2+1e8)"), 1, (t) => sin(1e4 * ramp(t)) / 1e4],
];

for (const [name, g, kernel, T, exact] of ROUGH) {
  Deno.test(`The default tolerance is met for ${name}`, () => assertSolves(convolve(kernel, g, { T }), exact, 1e-10));
}

Deno.test("What every coarse grid misses is not taken for convergence", () => {
  const options = { T: 1, N: 4, tolerance: 1e-8 };
  assertSolves(
    convolve(integral, "1 + exp(-((t-0.3137)/0.001)^2)", options),
    (t) => t + (t > 0.4 ? ROOT_PI / 1000 : 0),
    1e-8,
  );
  assertSolves(convolve(integral, "1 + cos(512pi*t)", options), (t) => t, 1e-8);
  // A jump of g″ leaves a wake that no grid with hω ≫ 1 shows.
  const wake = (t: number) => (2 * ramp(t) - 2 * sin(3000 * ramp(t)) / 3000) / 9e6;
  assertSolves(convolve(laplace("s/(s^2+9e6)"), "max(0, t-0.3)^2", { ...options, tolerance: 1e-5 }), wake, 1e-5);
});

Deno.test("The estimate covers the wake that a correction of low degree leaves in a growing oscillation", () => {
  const options = { T: 1, N: 8, tolerance: 1e-8 }, g = "exp(-0.3t)*sin(1.5t)";
  for (const F of ["(s-10)/((s-10)^2+3000^2)", "s/(s^2+3000^2)^2"]) {
    const { y } = convolve(laplace(F), g, { ...options, method: hermite(5) });
    assertSolves(convolve(laplace(F), g, { ...options, method: hermite(1) }), (t) => y[8 * t], 1e-8, F);
  }
});

Deno.test("A singularity just before the start does not mislead the correction", () => {
  const exact = (t: number) => ((t + 1e-7) ** 1.5 - 1e-7 ** 1.5) / 1.5;
  assertSolves(convolve(integral, "sqrt(t+1e-7)", { T: 2, tolerance: 1e-4 }), exact, 1e-4);
});

Deno.test("Extreme scales are right, or refused", () => {
  for (const T of [1e-9, 1e9]) {
    for (const size of [1e-200, 1e200]) {
      for (const g of [`${size}*sin(t/${T})`, (t: number) => size * sin(t / T)]) {
        assertSolves(convolve(laplace(`1/(s+1/${T})`), g, { T }), (t) => size * T * dampedSine(t / T), 1e-12);
      }
    }
  }
  throws(() => convolve(fractional(30), "1e200", { T: 1e9 }), /beyond the range of doubles/);
  throws(() => convolve(fractional(40), "1e200", { T: 1e-9 }), /underflows/);
  throws(() => convolve(laplace("s/(s^2+1e12)"), "1", { T: 1e9, N: 4 }), /correction is unreliable/);
});

Deno.test("A pulse or a peak in an expression is found however narrow, and one at the start in a function too", () => {
  assertSolves(
    convolve(integral, "step(t-5.5) - step(t-5.501)", { T: 100, tolerance: 1e-9 }),
    (t) => t > 5.6 ? 1e-3 : 0,
    1e-9,
  );
  const options = { N: 4, tolerance: 1e-6 };
  const peak = convolve(integral, "1 + 1e4*exp(-((t-5.3)/1e-4)^2)", { T: 100, ...options });
  assertSolves(peak, (t) => t + ROOT_PI, 1e-12);
  assertSolves(convolve(integral, (t) => t * exp(-t), { T: 1e8, ...options }), () => 1, 1e-12);
});

Deno.test("A fast transient at the start is not mistaken for a power", () => {
  assertSolves(convolve(integral, "exp(-t/5e-6) - exp(-t/1e-6)", { T: 10, N: 4, tolerance: 1e-10 }), () => 4e-6, 1e-12);
});

Deno.test("An expression may have a removable singularity at 0, and may overflow on the way to 0", () => {
  assertSolves(
    convolve(integral, "t*log(t)", { T: 2, tolerance: 1e-5 }),
    (t) => t * t * (Math.log(t) / 2 - 0.25),
    1e-5,
  );
  // Si(2), from mpmath.
  assertClose(convolve(integral, "sin(t)/t", { T: 2 }).y[100], 1.6054129768026948, 1e-10);
  assertClose(convolve(integral, "(1-cos(t))/t^2", { T: 2 }).y[100], 1.6054129768026948 - (1 - cos(2)) / 2, 1e-10);
  assertClose(convolve(integral, "1/(1+exp(t))", { T: 1000, N: 10000 }).y[10000], Math.LN2, 1e-11);
});

Deno.test("On the default grid, the tolerance refers to a peak that lies between the outputs", () => {
  const { t, y, error } = convolve(laplace("1/(s+2)"), "exp(-t)", { T: 3000 });
  ok(error! < 1e-10 / 4 && y.every((value, n) => abs(value - exp(-t[n]) + exp(-2 * t[n])) <= error!));
});
