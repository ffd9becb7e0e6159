import { deepEqual, equal, ok, throws } from "node:assert/strict";
import fc from "npm:fast-check@4.3.0";
import { besselJ, caputo, convolve, exponential, fractional, laplace, samples, solveVolterra } from "../../mod.ts";
import { assertClose, largest } from "./support.ts";

const { PI, sin, sqrt } = Math;
const DECADES = Array.from({ length: 21 }, (_, i) => 10 ** (i - 10));

Deno.test("Results over twenty decades each keep their own digits", () => {
  const cases = [
    [convolve(fractional(0.5), "1", { times: DECADES }), (t: number) => 2 * sqrt(t / PI)],
    [convolve(exponential(3), "1", { times: DECADES }), (t: number) => -Math.expm1(-3 * t) / 3],
    [caputo(0.5, "1 + t", { times: DECADES }), (t: number) => 2 * sqrt(t / PI)],
    [solveVolterra(fractional(0.5), "t", { kind: 1, times: DECADES }), (t: number) => 2 * sqrt(t / PI)],
  ] as const;
  for (const [{ t, y }, exact] of cases) {
    deepEqual([...t], DECADES);
    t.forEach((time, n) => assertClose(y[n], exact(time), 1e-12, `t = ${time}`));
  }
});

Deno.test("Chosen times may start at 0, and with samples are on their clock", () => {
  equal(convolve(fractional(0), "2 + t", { times: [0, 1] }).y[0], 2);
  const clock = Array.from({ length: 41 }, (_, i) => 100 + i / 10);
  const { y, error } = convolve(fractional(1), samples(clock, clock.map(Math.cos)), { times: [100, 100.25, 104] });
  [100, 100.25, 104].forEach((t, n) => ok(Math.abs(y[n] - (sin(t) - sin(100))) <= error! && error! < 1e-8));
});

Deno.test("A narrow pulse in the kernel is not missed", () => {
  // The kernel is a gamma density about t = 1, of width 0.03.
  const { y } = convolve(laplace("(1 + s/1000)^(-1000)"), "t", { times: [3000] });
  assertClose(y[0], 2999, 1e-11);
});

Deno.test("Bad times are named", () => {
  const call = (options: object) => () => convolve(fractional(1), "1", options);
  throws(call({ times: [1, 1] }), /times must increase: times\[1\]/);
  throws(call({ times: [-1, 1] }), /before the lower limit/);
  throws(call({ times: [1, 2], T: 1 }), /must not pass the end/);
  throws(call({ times: [1], N: 4 }), /give one of them/);
  throws(call({ times: [1], correction: 2 }), /belongs to equal steps/);
});

Deno.test("Equal and variable steps agree, within their estimates", () => {
  const between = (min: number, max: number) =>
    fc.integer({ min: 0, max: 997 }).map((n) => min + (max - min) * n / 997);
  const decades = (min: number, max: number) => between(min, max).map((x) => 10 ** x);
  const kernel = fc.oneof(
    between(-2.5, 3).map(fractional),
    decades(-1, 4).map(exponential),
    fc.tuple(between(0, 5), decades(0, 6)).map(([m, omega]) => besselJ(m, omega)),
    fc.tuple(decades(-1, 1), decades(0, 8)).map(([a, b]) => laplace(`(s + 1)/(s^2 + ${a}*s + ${b})`)),
    fc.tuple(between(0.2, 1.8), decades(-1, 2)).map(([a, b]) => laplace(`s/(s^${a} + ${b})`)),
    decades(-2, 0).map((x) => laplace(`exp(-${x}*sqrt(s))`)),
  );
  const input = fc.tuple(between(-1, 2), between(0, 10)).map(([a, b]) => `exp(-${a}*t)*cos(${b}*t + 1)`);
  const agree = fc.property(kernel, input, decades(-1, 0.7), (f, g, T) => {
    const equalSteps = convolve(f, g, { T, N: 6, tolerance: 1e-8 });
    const variableSteps = convolve(f, g, { times: equalSteps.t, tolerance: 1e-6 });
    const gap = largest(equalSteps.y.map((value, n) => value === variableSteps.y[n] ? 0 : value - variableSteps.y[n]));
    ok(gap <= 4 * (equalSteps.error! + variableSteps.error!), `${f.name} of ${g}: ${gap}`);
  });
  fc.assert(agree, { seed: 20240, numRuns: 60 });
});
