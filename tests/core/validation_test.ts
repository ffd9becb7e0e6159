import { rejects } from "node:assert/strict";
import * as typed from "../../mod.ts";

/** The library as a JavaScript program sees it, with no types to stop a mistake. */
const cq = typed as unknown as Record<string, (...args: unknown[]) => unknown>;
const f = cq.fractional(0.5), family = cq.besselFamily(0), grid = { T: 1, N: 4 };

const WRONG_TYPES: [() => unknown, RegExp][] = [
  [() => cq.hermite("2"), /Order k .*received "2"/],
  [() => cq.radau(), /stages .*undefined/],
  [() => cq.bdf(null), /BDF .*null/],
  [() => cq.exponential([1]), /rate .*an array/],
  [() => cq.fractional(1n), /alpha .*1n/],
  [() => cq.besselJ(0), /omega .*undefined/],
  [() => cq.besselFamily("0"), /order m/],
  [() => cq.laplace(3), /transform F .*3/],
  [() => cq.laplace("1/s", { bandwith: 3 }), /"bandwith"/],
  [() => cq.laplace("1/s", { moments: 3 }), /moments must be a function/],
  [() => cq.laplaceFamily(() => 1), /expression in s and omega/],
  [() => cq.convolve(cq.laplace(() => 1), "t", grid), /must return \{ re, im \}/],
  [() => cq.convolve("fractional", "t", grid), /kernel must come from/],
  [() => cq.convolve(family, "t", grid), /kernel .*besselFamily\(0\)/],
  [() => cq.convolve(f, [1, 2], grid), /input must be/],
  [() => cq.convolve(f, () => "1", grid), /return a number.*"1" at t = /],
  [() => cq.convolve(f, "t"), /Option T .*undefined/],
  [() => cq.convolve(f, "t", null), /Options must be an object/],
  [() => cq.convolve(f, "t", { T: 1, N: null }), /Option N .*null/],
  [() => cq.convolve(f, "t", { T: 1, tolerence: 1e-3 }), /"tolerence"/],
  [() => cq.convolve(f, "t", { T: 1, method: "hermite" }), /Option method/],
  [() => cq.convolve(f, "t", { T: 1, correction: true }), /Option correction/],
  [() => cq.caputo(0.5, "t", { T: 1, kind: 1 }), /"kind"/],
  [() => cq.solveVolterra(f, "t", grid), /Option kind .*undefined/],
  [() => cq.solveIvp("1", "t", grid), /lambda/],
  [() => cq.solveIvp(1, "t", { ...grid, tolerance: 1e-3 }), /"tolerance"/],
  [() => cq.weights(f, { T: 1 }), /Option N/],
  [() => cq.derivatives([Math.sin, "cos"]), /derivatives\[1\]/],
  [() => cq.samples([0, 1], [1, "2"]), /values\[1\]/],
  [() => cq.samples("01", [1, 2]), /t must be an array/],
  [() => cq.sweep(f, [1], "t", grid), /family must come from/],
  [() => cq.sweep(family, 100, "t", grid), /omegas must be an array/],
  [() => cq.sweep(family, [1], "t", { ...grid, signal: {} }), /Option signal/],
  [() => cq.sweepWeights(family, [1], { ...grid, onProgress: 1 }), /Option onProgress/],
  [() => cq.sweepWeights(family, [1], { ...grid, backnd: "cpu" }), /"backnd"/],
];

const WRONG_VALUES: [() => unknown, RegExp][] = [
  [() => cq.hermite(2.5), /^Order k must be an integer from 1 to 6: received 2.5$/],
  [() => typed.hermite(1).stability({ re: NaN, im: 0 }), /z.re .*NaN/],
  [() => cq.radau(4), /stages .*4/],
  [() => cq.bdf(3), /BDF .*3/],
  [() => cq.exponential(NaN), /rate .*NaN/],
  [() => cq.fractional(Infinity), /alpha .*Infinity/],
  [() => cq.besselJ(-1, 1), /order m .*-1/],
  [() => cq.besselJ(0, -1), /omega .*-1/],
  [() => cq.laplace("1/(s+omega)"), /unknown name "omega"/],
  [() => cq.laplace("abs(s)"), /abs is not available/],
  [() => cq.laplace("1/s", { abscissa: NaN }), /abscissa .*NaN/],
  [() => cq.convolve(cq.laplace("1/s", { moments: () => NaN }), "t", grid), /moments\(1, 1\) .*NaN/],
  [() => cq.convolve(cq.exponential(-1000), "t", { T: 1 }), /overflows before T/],
  [() => cq.convolve(f, "t", { T: 0 }), /Option T .*0/],
  [() => cq.convolve(f, "t", { T: 1, N: 1.5 }), /Option N .*1.5/],
  [() => cq.convolve(f, "t", { T: 1, tolerance: 0 }), /tolerance .*0/],
  [() => cq.convolve(f, "t", { T: 1, correction: "Auto" }), /correction .*"Auto"/],
  [() => cq.convolve(f, "t", { T: 1, correction: -1 }), /correction .*-1/],
  [() => cq.convolve(f, "1/(t-0.5)", grid), /t = 0.5/],
  [() => cq.convolve(f, (t: number) => 1 / (t - 0.25), grid), /t = 0.25/],
  [() => cq.convolve(f, (t: number) => t > 0.9 ? NaN : 1, { T: 1 }), /NaN at t = (0.9|1)/],
  [() => cq.convolve(f, "1/(t-0.1)", { T: 0.3, N: 3 }), /t = 0.1/],
  [() => cq.convolve(f, "tan(pi*t)", { T: 1, N: 10 }), /pole at t = 0.5/],
  [() => cq.convolve(f, "sqrt(t)", grid), /Derivative 1 .* t = 0/],
  [() => cq.caputo(0, "t", grid), /alpha .*0/],
  [() => cq.solveVolterra(f, "t", { ...grid, kind: 3 }), /kind .*3/],
  [() => cq.solveIvp({ re: 0, im: NaN }, "t", grid), /lambda.im/],
  [() => cq.solveIvp(1, "t", { ...grid, method: cq.bdf(2) }), /one-step/],
  [() => cq.solveIvp(1000, "1", { T: 1, N: 1000 }), /solution at t = 0.7\d* is beyond/],
  [() => cq.derivatives([]), /length/],
  [() => cq.samples([0, 1, 1], [1, 2, 3]), /t\[2\] is 1, after 1/],
  [() => cq.samples([0, 1], [1, NaN]), /values\[1\] .*NaN/],
  [() => cq.samples([0, 1], [1, 2, 3]), /length of values/],
  [() => cq.convolve(f, cq.samples([0, 1], [1, 2]), { T: 2 }), /span, 1: received 2/],
  [() => cq.sweep(family, [1, NaN], "t", grid), /omegas\[1\] .*NaN/],
  [() => cq.sweep(family, [1, -2], "t", grid), /omegas\[1\] .*-2/],
  [() => cq.sweep(family, [1], "t", { ...grid, backend: "cuda" }), /backend .*"cuda"/],
  [() => cq.sweep(family, [1], "t", { ...grid, precision: "f32" }), /precision .*"f32"/],
  [() => cq.sweep(cq.laplaceFamily("1/(s*omega)"), [1, 0], "t", grid), /omega = 0/],
];

const PAST_LIMITS: [() => unknown, RegExp][] = [
  [() => cq.convolve(f, "t", { T: 1, N: 1e10 }), /N .* to 4194304/],
  [() => cq.convolve(f, "t", { T: 1, N: 2 ** 21, tolerance: 1e-3 }), /N .* to 1048576/],
  [() => cq.sweep(family, { length: 1e9 }, "t", grid), /length of omegas .* to 16777216/],
  [() => cq.sweep(family, [1], "t", { T: 1, N: 1e5 }), /N .* to 65536/],
  [() => cq.sweepWeights(family, new Float64Array(1000), { T: 1, N: 60000 }), /at most 134217728 numbers/],
  [() => cq.samples({ length: 1e9 }, { length: 1e9 }), /length of t/],
];

for (
  const [title, name, calls] of [
    ["A wrong type or a misspelt option is a TypeError that names it", "TypeError", WRONG_TYPES],
    ["A wrong value is a RangeError that names it", "RangeError", WRONG_VALUES],
    ["A size past a limit is refused", "RangeError", PAST_LIMITS],
  ] as const
) {
  Deno.test(title, async () => {
    for (const [call, message] of calls) await rejects(async () => await call(), { name, message }, String(call));
  });
}
