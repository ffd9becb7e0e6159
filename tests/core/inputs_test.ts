import { deepEqual, equal, ok, throws } from "node:assert/strict";
import {
  besselJ,
  caputo,
  convolve,
  derivatives,
  exponential,
  fractional,
  hermite,
  laplace,
  samples,
} from "../../mod.ts";
import { assertClose, assertSolves, dampedSine, errorOf, ROOT_PI } from "./support.ts";

const { cos, sin, sqrt } = Math;
const integral = exponential(0);
const grid = (count: number, time: (x: number) => number) =>
  Array.from({ length: count }, (_, i) => time(i / (count - 1)));

Deno.test("A function is called only inside [0, T]", () => {
  for (const T of [0.1, 0.3, 7, 300]) {
    const g = (t: number) => (ok(t >= 0 && t <= T, `called at ${t}`), sin(t));
    assertSolves(convolve(exponential(1), g, { T, tolerance: 1e-12 }), dampedSine, 1e-12);
    assertSolves(convolve(exponential(1), g, { T, N: 3001 }), dampedSine, 1e-12);
  }
});

Deno.test("A function's own noise limits the tolerance, and no more", () => {
  const single = (t: number) => Math.fround(cos(t));
  assertSolves(convolve(integral, single, { T: 1, tolerance: 1e-6 }), sin, 1e-6);
  throws(() => convolve(integral, single, { T: 1, tolerance: 1e-12 }), { name: "AccuracyError", message: /function/ });
});

Deno.test("k + 1 derivatives give the full order, and fewer are counted", () => {
  const g = derivatives([sin, cos, (t) => -sin(t), (t) => -cos(t)]);
  assertSolves(convolve(exponential(1), g, { T: 2, N: 32 }), dampedSine, 1e-13);
  const options = { T: 2, N: 8, tolerance: 1e-12 };
  assertClose(convolve(besselJ(0, 300), g, options).y[8], convolve(besselJ(0, 300), "sin(t)", options).y[8], 1e-12);
  throws(() => convolve(integral, g, { T: 1, method: hermite(5) }), /needs 6 functions.*received 4/);
});

Deno.test("A wrong derivative is caught before it can pass for accurate", () => {
  const g = derivatives([sin, cos, sin, cos]);
  throws(() => convolve(besselJ(1, 1e4), g, { T: 1 }), /derivatives\[2\] must be the derivative of derivatives\[1\]/);
});

const SPACINGS = {
  even: (x: number) => x,
  graded: (x: number) => x * x,
  clustered: (x: number) => x + 0.99 * sin(20 * Math.PI * x) / (20 * Math.PI),
};

for (const [name, spacing] of Object.entries(SPACINGS)) {
  Deno.test(`Smooth samples keep a high order: ${name}`, () => {
    const t = grid(101, (x) => 2 * spacing(x));
    assertSolves(convolve(integral, samples(t, t.map(cos))), sin, 1e-11);
    assertSolves(convolve(integral, samples(t, t.map(cos)), { T: 1, N: 3, tolerance: 1e-7 }), sin, 1e-7);
    assertSolves(caputo(0.5, samples(t, t.map((t) => 1 + t * t))), (t) => 8 / 3 * t ** 1.5 / ROOT_PI, 1e-10);
  });

  Deno.test(`Noise in samples is not magnified: ${name}`, () => {
    for (const count of [11, 101, 1001]) {
      for (const noise of [(i: number) => (-1) ** i, (i: number) => sin(i * i)]) {
        const t = grid(count, spacing),
          result = convolve(fractional(0.5), samples(t, t.map((_, i) => 1 + 1e-3 * noise(i))));
        ok(errorOf(result, (t) => 2 * sqrt(t) / ROOT_PI).error < 3e-3);
      }
    }
  });
}

Deno.test("Samples start at their first time, and come back at their own times", () => {
  const t = [1990, 1990.1, 1990.2, 1990.3], result = convolve(integral, samples(t, [2, 2, 2, 2]));
  deepEqual([...result.t], t);
  assertClose(result.y[3], 0.6, 1e-12);
});

Deno.test("Samples with a jump or a kink say how little they determine", () => {
  const t = grid(101, (x) => 2 * x), ramp = (t: number) => Math.max(0, t - 0.301);
  assertSolves(convolve(integral, samples(t, t.map((t) => +(t > 0.301)))), ramp, 1e-2);
  assertSolves(convolve(integral, samples(t, t.map(ramp))), (t) => ramp(t) ** 2 / 2, 1e-4);
  throws(() => convolve(integral, samples(t, t.map(ramp)), { tolerance: 1e-12 }), /samples do not determine/);
});

Deno.test("Samples are copied", () => {
  const values = Float64Array.of(1, 1), g = samples([0, 1], values);
  values.fill(NaN);
  equal(convolve(integral, g).y[1].toFixed(12), "1.000000000000");
});

Deno.test("Correct derivatives pass the check, also where they have all but vanished", () => {
  const g = derivatives([1, -1, 1, -1].map((sign) => (t: number) => sign * Math.exp(-t)));
  assertSolves(convolve(integral, g, { T: 400 }), (t) => -Math.expm1(-t), 1e-10);
});

Deno.test("Very uneven samples are followed at their own spacing", () => {
  const burst = [...grid(50, (x) => 49 * x), ...grid(101, (x) => 50 + x), ...grid(49, (x) => 52 + 48 * x)];
  const seen = convolve(integral, samples(burst, burst.map((t) => Math.exp(-(((t - 50.5) / 0.08) ** 2)))), { N: 3 });
  assertSolves(seen, (t) => t > 51 ? 0.08 * ROOT_PI : 0, 1e-7);
  const decades = [0, ...grid(201, (x) => 10 ** (10 * x - 3))];
  const spread = convolve(integral, samples(decades, decades.map((t) => t * Math.exp(-t))));
  assertSolves(spread, (t) => 1 - (1 + t) * Math.exp(-t), 1e-7);
});

Deno.test("The estimate covers the wake of a kink in samples", () => {
  const t = grid(101, (x) => x), after = (t: number) => Math.max(0, t - 0.5);
  const exact = (t: number) => (after(t) - sin(1e4 * after(t)) / 1e4) / 1e8;
  assertSolves(convolve(laplace("1/(s^2+1e8)"), samples(t, t.map(after))), exact, 1e-2);
});

Deno.test("Times far from 0 may be rounded, and the estimate says by how much that matters", () => {
  assertClose(convolve(integral, samples([10000.1, 10000.2, 10000.3], [1, 1, 1]), { T: 0.2 }).y[2], 0.2, 1e-11);
  const t = grid(1001, (x) => 1.7e9 + x);
  assertSolves(convolve(integral, samples(t, t.map((t) => cos(t - 1.7e9)))), (t) => sin(t - 1.7e9), 1e-6);
});
