import { equal, ok } from "node:assert/strict";
import { readInput } from "../../core/inputs/input.ts";
import { integralOf, valueOn } from "../../core/numeric/piecewise.ts";
import { convolve, fractional, samples } from "../../mod.ts";
import { assertClose, largest } from "./support.ts";

const range = (count: number, time: (i: number) => number) => Array.from({ length: count }, (_, i) => time(i));
const EVEN = range(100, (i) => i / 10);
const SCATTERED = range(100, (i) => (i + 0.49 * Math.sin(i * i)) / 10);
const DECADES = range(81, (i) => 10 ** (i / 10 - 4));

function profileOf(t: number[], g: (t: number) => number, scope = {}) {
  const T = t.at(-1)! - t[0];
  return readInput(samples(t, t.map(g))).profile("g", { T, earliest: T, ...scope });
}

Deno.test("pieces follow samples at their own spacing, and know how well", () => {
  const gap = [...range(200, (i) => i / 50), ...range(200, (i) => 6 + i / 50)];
  const cases: [number[], (t: number) => number, number][] = [
    [EVEN, Math.sin, 1e-11],
    [SCATTERED, Math.sin, 1e-10],
    [gap, Math.sin, 1e-3],
    [DECADES, (t) => Math.exp(-t / 10), 2e-6],
    [DECADES, (t) => 1 / Math.sqrt(t), 1e-9],
    [DECADES, Math.log, 1e-13],
  ];
  for (const [t, g, bound] of cases) {
    const { pieces } = profileOf(t, g);
    const errors = pieces.map((piece) => {
      const inside = 0.6 * piece.from + 0.4 * piece.to;
      return valueOn(piece, inside) - g(t[0] + inside);
    });
    ok(largest(errors) < bound, `${g}: off by ${largest(errors)}`);
    ok(largest(errors) < 1e-14 + largest(pieces.map(({ misfit }) => misfit)), `${g}: the misfit is too small`);
  }
});

Deno.test("a step in samples leaves the pieces before it alone", () => {
  for (const t of [EVEN, SCATTERED]) {
    for (const before of [4, 5, 50, 97]) {
      const { pieces } = profileOf(t, (time) => +(time > t[before]));
      equal(largest(pieces.slice(0, before).flatMap(({ coefficients }) => [...coefficients])), 0);
      ok(pieces[before].misfit > 0.3);
    }
  }
});

Deno.test("noise between two close samples is not taken for a slope", () => {
  const t = [...EVEN, 5 + 1e-9].sort((a, b) => a - b);
  const { value } = profileOf(t, (time) => 1 + 1e-3 * Math.sin(1e10 * time * time));
  ok(largest(range(990, (i) => value(i / 100) - 1)) < 4e-3);
});

Deno.test("pieces of samples end at T, and take a weight that is singular at 0", () => {
  const { pieces } = profileOf(EVEN, (t) => 1 + t, { T: 2.25, weight: Math.sqrt });
  equal(pieces.at(-1)!.to, 2.25);
  assertClose(pieces.reduce((sum, piece) => sum + integralOf(piece), 0), 1.5 ** 3 / 1.5 + 1.5 ** 5 / 2.5, 1e-14);
});

Deno.test("equal steps suit even samples, unless they start with a jump", () => {
  ok(profileOf(EVEN, Math.sin).suitsEqualSteps);
  ok(profileOf(EVEN, (t) => +(t > 5)).suitsEqualSteps);
  ok(!profileOf(EVEN, (t) => +(t > 0.35)).suitsEqualSteps);
  ok(!profileOf(SCATTERED, Math.sin).suitsEqualSteps);
  ok(!profileOf(DECADES, Math.log).suitsEqualSteps);
});

Deno.test("a front that the samples barely resolve is integrated as well as by a spline", () => {
  const t = Array.from({ length: 60 }, (_, i) => i < 30 ? i / 30 : 1 + 9 * (i - 30) / 29);
  const { y } = convolve(fractional(1), samples(t, t.map((x) => Math.tanh(5 * (x - 3)))), { times: [10] });
  // SciPy's cubic spline is 1.5e-3 off.
  ok(Math.abs(y[0] - 4) < 2e-3);
});

Deno.test("noise in samples does not inflate the error beyond its own size", () => {
  const t = Array.from({ length: 501 }, (_, i) => i / 20);
  const values = t.map((x, i) => Math.sin(x) + 0.01 * Math.sin(i * i));
  ok(convolve(fractional(0.5), samples(t, values)).error! < 0.03);
  ok(convolve(fractional(0), samples(t, values), { times: t }).error! < 1e-14);
});
