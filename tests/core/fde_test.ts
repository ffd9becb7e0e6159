import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import { gamma } from "../../core/numeric/gamma.ts";
import { AccuracyError, solveFde } from "../../mod.ts";
import { FAMILIES, tryEquation } from "./random_equations.ts";
import { assertAllClose, assertClose, assertSolves } from "./support.ts";

const { cos, exp, max, PI, sin, sqrt } = Math;

const ramp = (order: number, t: number) => max(0, t) ** order / gamma(1 + order);

const EQUATIONS: [
  string,
  number,
  string | ((t: number, y: number) => number),
  number,
  number,
  (t: number) => number,
][] = [
  ["a nonlinear one", 0.3, "2*t^1.7/gamma(2.7) + t^4 - y^2", 0, 2, (t) => t * t],
  ["a tiny order", 0.001, "2*t^1.999/gamma(2.999) + t^4 - y^2", 0, 2, (t) => t * t],
  ["a stiff one", 0.5, "t^0.5/gamma(1.5) - 1e9*(y - t)", 0, 10, (t) => t],
  ["singular forcing", 0.5, "t^(-0.4)", 0, 2, (t) => gamma(0.6) / gamma(1.1) * t ** 0.1],
  ["forcing that cancels", 1, "1 - cos(t)", 0, 2, (t) => t - sin(t)],
  ["a jump on an output", 0.1, "step(t - 1)", 0, 2, (t) => ramp(0.1, t - 1)],
  ["a pulse in a function", 0.7, (t) => +(t > 5 && t < 5.01), 0, 10, (t) => ramp(0.7, t - 5) - ramp(0.7, t - 5.01)],
  ["a narrow peak", 1, "exp(-1e8*(t - 5.03)^2)", 0, 10, (t) => t > 5.03 ? 1e-4 * sqrt(PI) : 0],
  ["a jump in y", 0.5, "1 + step(y - 1)", 0, 2, (t) => ramp(0.5, t) + ramp(0.5, t - PI / 4)],
  ["a tiny seed", 1, "y*(1 - y)", 1e-30, 100, (t) => 1 / (1 + 1e30 * exp(-t))],
  ["a fall to 1e-87 and back", 1, "4*(t - 10)*y", 1, 20, (t) => exp(2 * t * t - 40 * t)],
  ["the edge of f's domain", 1, "-sqrt(y)", 1, 2, (t) => (1 - t / 2) ** 2],
];

for (const [name, alpha, f, y0, T, exact] of EQUATIONS) {
  Deno.test(`solveFde follows ${name}`, () => assertSolves(solveFde(alpha, f, y0, { T }), exact, 1e-10));
}

Deno.test("solveFde gives Mittag-Leffler functions to 1e-12, and at times over twenty decades", () => {
  // From mpmath: E_0.6(−10·5^0.6), E_1.5(−10^1.5) + 20·E_{1.5,2}(−10^1.5), and e^(x²)·erfc(x).
  assertClose(solveFde(0.6, "-10*y", 1, { T: 5, tolerance: 1e-12 }).y[100], 0.017402877449557267, 1e-12);
  assertClose(solveFde(1.5, "-y", 1, { T: 10, initialDerivatives: [2] }).y[100], 0.3581545019292147, 1e-10);
  const { y } = solveFde(0.5, "-1e6*y", 1, { times: [1e-12, 1e8] });
  assertClose(y[0], 0.427583576155807, 1e-10);
  assertClose(y[1], 1e-10 / sqrt(PI), 1e-9);
});

Deno.test("An output just after a jump keeps its digits", () => {
  assertSolves(solveFde(0.1, "step(t - 1)", 0, { times: [1, 1 + 1e-13, 2] }), (t) => ramp(0.1, t - 1), 1e-10);
});

Deno.test("solveFde takes high orders, and a different one for each component", () => {
  assertSolves(solveFde(4, "y", 1, { T: 5, initialDerivatives: [0, -1, 0] }), cos, 1e-10);
  const f = ["-y1", "y1 - cos(t) + 1"];
  const { t, y } = solveFde([2, 0.4], f, [1, 3], { T: 6, initialDerivatives: [[0, 99]] });
  assertAllClose(y[0], t.map(cos), 1e-10);
  assertAllClose(y[1], t.map((time) => 3 + ramp(0.4, time)), 1e-10);
});

Deno.test("A tiny component is followed beside a large one", () => {
  const back = solveFde(1, ["4*(t - 10)*y1", "0"], [1, 1], { T: 20 });
  assertClose(back.y[0][100], 1, 1e-10);
  const crowded = solveFde(1, ["12*(t - 10)*y1", "0", "0", "0", "0"], [1, 1, 1, 1, 1], { T: 20, tolerance: 1e-4 });
  assertClose(crowded.y[0][100], 1, 1e-4);
  const f = ["15*(1 + tanh(t - 10))/2*y1", "0"];
  assertClose(solveFde(1, f, [exp(-150), 1], { T: 20, tolerance: 1e-4 }).y[0][100], 1, 1e-4);
  const seeded = solveFde(1, ["y2", "y1", "0"], [1e-30, 0, 1], { T: 70 });
  assertClose(seeded.y[0][100], 1e-30 * Math.cosh(70), 1e-10);
});

Deno.test("solveFde takes a stiff system with a component that is only rounding", () => {
  const n = 21;
  const mode = Array.from({ length: n }, (_, i) => sin(2 * PI * (i + 1) / (n + 1)));
  const rate = (2 * (n + 1) * sin(PI / (n + 1))) ** 2;
  const heat = (_: number, u: number[]) => u.map((v, i) => (n + 1) ** 2 * ((u[i - 1] ?? 0) - 2 * v + (u[i + 1] ?? 0)));
  // At this time the mode has fallen to e·erfc(1).
  const { y } = solveFde(0.5, heat, mode, { times: [rate ** -2, 1] });
  assertAllClose(y.map(([first]) => first), mode.map((value) => 0.427583576155807 * value), 1e-10);
});

function refusalOf(run: () => unknown): AccuracyError {
  try {
    run();
  } catch (thrown) {
    if (thrown instanceof AccuracyError) return thrown;
    throw thrown;
  }
  throw new Error("Nothing was refused");
}

Deno.test("A blow-up is named with its time, and best holds the solution before it", () => {
  match(refusalOf(() => solveFde(0.5, "y^2", 1, { T: 1 })).message, /blows up near t = 0\.17625/);
  const { message, best } = refusalOf(() => solveFde(1, "y^2", 1, { T: 3 }));
  match(message, /blows up near t = 1$/);
  equal(best.t.length, 34);
  assertSolves(best, (t) => 1 / (1 - t), 1e-10);
});

Deno.test("A growth too fast for the first step is not taken for a decay", () => {
  // y is about 10·exp(1e20·t), which passes 1e280 at t = 6.42e-18.
  match(
    refusalOf(() => solveFde(0.1, "100*y", 1, { T: 1 })).message,
    /beyond the range of doubles near t = 6\.[45]\d*e-18/,
  );
});

Deno.test("Chaos is refused from its horizon on", () => {
  const lorenz = ["10*(y2 - y1)", "y1*(28 - y3) - y2", "y1*y2 - 8/3*y3"];
  const { message, best } = refusalOf(() => solveFde(1, lorenz, [1, 1, 1], { T: 45 }));
  match(message, /out of reach from t = (1[5-9]|2\d)[.\d]* on: .* chaotic/);
  deepEqual([best.y.length, best.t.at(-1)! > 14, best.error < 1e-8], [3, true, true]);
});

Deno.test("An equation without a solution is refused where it ends", () => {
  throws(() => solveFde(1, "-sign(y)", 1, { T: 2 }), /AccuracyError: .* beyond t = 1: /);
  throws(() => solveFde(0.5, "1/t", 1, { T: 2 }), /AccuracyError: .* beyond t = 0: /);
  throws(() => solveFde(2, "-1e18*y", 1, { T: 2, initialDerivatives: [0] }), /more than 1048576 steps/);
});

Deno.test("A NaN at a trial point only shortens the step", () => {
  let calls = 0;
  const flaky = (t: number, y: number) => t > 1 && y < 0.3 && ++calls < 4 ? NaN : -y;
  assertSolves(solveFde(1, flaky, 1, { T: 3 }), (t) => exp(-t), 1e-10);
  ok(calls > 4);
});

Deno.test("solveFde names what is wrong with its arguments", () => {
  const T = { T: 1 };
  const cases: [() => unknown, RegExp][] = [
    [
      () => solveFde(0.5, (t) => [1, t > 0.3 ? NaN : 0], [1, 1], T),
      /RangeError: .* NaN in component 2 of 2 at t = 0\.3$/,
    ],
    [() => solveFde(0.5, () => [1], [1, 1], T), /RangeError: .* at t = .* component 2 is missing/],
    [() => solveFde(0.5, (() => 1) as never, [1, 1], T), /TypeError: f must return an array/],
    [() => solveFde(0.5, ["y1"], [1, 1], T), /must hold 2 expressions/],
    [() => solveFde(0.5, "x", 1, T), /unknown name "x"/],
    [() => solveFde(0, "y", 1, T), /alpha must be above 0/],
    [() => solveFde([1], ["1", "1"], [1, 1], T), /one for each of 2 components/],
    [() => solveFde(1.5, "y", 1, T), /must hold y′\(0\)/],
    [() => solveFde(1, "y", NaN, T), /y0 must be a finite number/],
    [() => solveFde(1, () => [], new Array(1001).fill(0), T), /length of y0 must be an integer from 1 to 1000/],
    [() => solveFde(1, "y", 1, { T: 1, correction: 2 } as never), /Option correction belongs to equal steps/],
    [() => solveFde(0.5, "-y", 1, { T: 1, tolerance: 1e-20 }), /AccuracyError: .* rounding/],
  ];
  for (const [run, pattern] of cases) throws(run, pattern);
});

for (const family of Object.keys(FAMILIES) as (keyof typeof FAMILIES)[]) {
  Deno.test(`Random equations stay within their estimates: ${family}`, () => {
    for (let seed = 0; seed < 3; seed++) {
      const { error, estimate } = tryEquation(family, seed);
      ok(error <= 10 * estimate, `seed ${seed}: off by ${error}, but estimated ${estimate}`);
    }
  });
}

Deno.test("A window in y is not stepped over, though the solution is a straight line up to it", () => {
  for (const c of [1.41, 4.69, 8.38]) {
    const windows = [
      [0.002, (_: number, [y]: number[]) => [1, +(y > c && y < c + 0.002)]],
      [1e-6, ["1", `step(y1 - ${c})*step(${c + 1e-6} - y1)`]],
    ] as const;
    for (const [width, f] of windows) {
      const { y, error } = solveFde([1, 0.6], f, [0, 0], { times: [10] });
      ok(Math.abs(y[1][0] - ramp(0.6, 10 - c) + ramp(0.6, 10 - c - width)) <= error);
    }
  }
});

Deno.test("An expression's narrow features in y are found: a wall, a grazed threshold and a comb", () => {
  // Energy is conserved, so the mass returns at its own speed.
  const wall = solveFde(2, "2y/1e-10*exp(-y^2/1e-10)", -10, { times: [19, 20], initialDerivatives: [1] });
  assertClose(wall.y[1] - wall.y[0], -1, 1e-8);
  const grazed = solveFde(1, ["y2", "-y1", "step(y1 - 0.9999999)"], [0, 1, 0], { times: [20], tolerance: 1e-7 });
  assertClose(grazed.y[2][0], 6 * Math.acos(0.9999999), 1e-6);
  assertClose(solveFde(1, ["1", "step(1e-5 - mod(y1, 1))"], [0.5, 0], { times: [5] }).y[1][0], 5e-5, 1e-7);
});

Deno.test("A solution that has decayed far below its start keeps its digits, in few steps", () => {
  let calls = 0;
  const decay = (rate: number) => (_: number, y: number) => (calls++, -rate * y);
  // The leading terms of the Mittag-Leffler functions for large arguments.
  assertClose(1e6 * solveFde(0.5, decay(1e6), 1, { times: [1] }).y[0], 1 / sqrt(PI), 1e-10);
  assertClose(solveFde(1.5, decay(1), 0, { T: 1e7, initialDerivatives: [1] }).y[100], 1 / sqrt(1e7 * PI), 1e-10);
  ok(calls < 2e5, `${calls} calls`);
});

Deno.test("The estimate covers the drift in phase of a long oscillation", () => {
  const { t, y, error } = solveFde(2, "-y", 1, { T: 8000, initialDerivatives: [0] });
  ok(y.every((value, n) => Math.abs(value - cos(t[n])) <= 2 * error));
});

Deno.test("The steps are not drawn into the rounding of f at a removable singularity", () => {
  // Si(x) − (1 − cos x)/x from −3.1 to 6.9, from mpmath.
  const { y } = solveFde(1, ["1", "(1 - cos(y1))/y1^2"], [-3.1, 0], { times: [10] });
  assertClose(y[1][0], 2.625772936629044, 1e-11);
});

Deno.test("An error that blows up is not reported as a blow-up of the solution", () => {
  // The solution is sin t, and any departure from it grows like e^(100t) until the cube takes over.
  const f = "cos(t) + 100*(y - sin(t)) + (y - sin(t))^3";
  throws(() => solveFde(1, f, 0, { T: 2 }), /so unstable/);
});
