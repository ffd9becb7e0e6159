import { ok } from "node:assert/strict";
import { compileComplex } from "../../core/expression/complex.ts";
import { parse } from "../../core/expression/parse.ts";
import { lower } from "../../core/expression/program.ts";
import { complexArray } from "../../core/numeric/complex.ts";
import { convolve, laplace } from "../../mod.ts";
import { erfc } from "../../core/numeric/erf.ts";
import { assertSolves, ROOT_PI } from "./support.ts";

/** F, s and F(s), from mpmath at 80 digits. */
type Row = [F: string, x: number, y: number, re: number, im: number];

const VALUES: Row[] = [
  ["besselk(0,s)", 1e-6, 2e-6, 13.126723117396148, -1.1071487177791335],
  ["besselk(0,s)", 1.5, 1, 0.05928497972295068, -0.18892894968270263],
  ["besselk(0,s)", 0.01, 7, 0.04068685706529749, -0.4666326739602131],
  ["besselk(0,s)", 40, -30, 3.4378693620749236e-19, -6.682558748898549e-19],
  ["besselk(0,s)", -3, 2, -13.572953201915796, 1.4993444248269268],
  ["besselk(0.5,s)", 0, 0.0001, 88.61382983292258, -88.63155437140209],
  ["besselk(0.999999,s)", 0.7, 0.2, 0.9336785679614492, -0.39996320639432387],
  ["besselk(-7.25,s)", 3, 4, 0.13226156406312592, -0.9002369723143727],
  ["besselk(-7.25,s)", 0, 25, -0.03439326928145456, -0.2538653365586152],
  ["besseli(0,s)", 0.3, 0.1, 1.0200435966497141, 0.01515040661453159],
  ["besseli(0,s)", 9, 5, 28.10425757438446, -1018.1499079341532],
  ["besseli(0,s)", 1, 300, -0.051319847596182425, -0.03749442385508771],
  ["besseli(-0.3,s)", 2, 5, -0.3983215089038876, -1.187712603573648],
  ["besseli(-3,s)", 0.5, -1, -0.026971210013081812, 0.006684497356398509],
  ["besseli(2.5,s)", -4, 1, 4.358252152364029, 2.310790209472245],
  ["besseli(30,s)", 25, 10, -1367.8098763576304, 1169.9866757561265],
  ["besseli(30,s)", 2, 50, -0.1280840887049788, 0.27492552273312826],
  ["erf(s)", 1e-9, 1e-9, 1.1283791670955127e-9, 1.1283791670955127e-9],
  ["erf(s)", 0.5, 0.5, 0.6426129148548205, 0.4578813944351922],
  ["erf(s)", -2, 1, -1.0036063427256519, -0.011259006028815025],
  ["erf(s)", 0.01, 3, 91.37561629695688, 1627.2525771673356],
  ["erfc(s)", 0.2, 1, 0.41047651609090446, -1.5317415140483264],
  ["erfc(s)", 0.001, 2.5, 0.41548775066833676, -130.3942937298228],
  ["erfc(s)", 5, -2, 4.002935557752723e-12, 7.835820466692953e-11],
  ["erfc(s)", -1, 2, 0.46335643422143497, 5.049143703447035],
  ["erfc(s)", 20, 1, -1.030180007969862e-175, -1.0415155073282036e-175],
  ["gamma(s)", 0.001, 0.002, 199.4237761027389, -399.99802551986556],
  ["gamma(s)", 0.5, 3, 0.021445670552430646, 0.006865364837261678],
  ["gamma(s)", -2.5, 0.5, -0.33387520352243233, -0.20645730796360842],
  ["gamma(s)", 11, 4, -1719666.2521400528, -128954.19379358825],
  ["gamma(s)", -10.5, 1, 1.7567574668397856e-8, -1.610474349732613e-8],
];

const RATIOS: Row[] = [
  ["besselk(0,sqrt(s))/besselk(1,sqrt(s))", 1, 1e9, 0.9999888196601153, 1.1179964890294033e-5],
  ["besseli(1,sqrt(s))/besseli(0,sqrt(s))", 1e12, 1e12, 0.999999611556444, 1.6089862572646433e-7],
  ["besseli(0,s)*besselk(0,s)", 900, 5, 0.0005555384950265398, -3.0863259249135238e-6],
  ["besselk(90,s)/besselk(91,s)", 0.001, 0.001, 5.555555555902345e-6, 5.555555555208767e-6],
  ["exp(0.09*s)*erfc(0.3*sqrt(s))", 1e7, 0, 0.0005947077083247862, 0],
  ["exp(0.09*s)*erfc(0.3*sqrt(s))", 1, 1e15, 4.2052208700336256e-8, -4.2052208700335746e-8],
  ["exp((s+1)^2)*erfc(s+1)", 1, 1e6, 1.1283791670926915e-12, -5.641895835457816e-7],
  ["gamma(s)/gamma(s+0.5)", 1000, 0, 0.03162672969565752, 0],
  ["gamma(s)/gamma(s+0.5)", 1, 1e14, 7.071067811865502e-8, -7.071067811865449e-8],
  ["gamma(2*s)/(4^s*gamma(s)*gamma(s+1))", 2, 100000, 0.0006307902266964913, -0.0006307760340760593],
  ["cosh(sqrt(s))/(sqrt(s)*sinh(sqrt(s)))", 700, 993000, 0.0007098447008734517, -0.0007093444831970004],
  ["cosh(sqrt(s))/(sqrt(s)*sinh(sqrt(s)))", 1e40, 0, 1e-20, 0],
  ["(3*exp(s)+1)*exp(-s)", 720, 1, 3, 5.306279231546181e-82],
  ["(3*exp(s)+1)*exp(-s)", 1e30, 0, 3, 0],
  ["exp(s-sqrt(s^2+1))", 1, 1e9, 1, 5e-10],
  ["cosh(sqrt(s))-sinh(sqrt(s))", 900, 100, -8.32614548360672e-15, -8.896985942552994e-14],
  ["s^40/(s+1)^41", 1e10, 1e10, 5e-11, -4.9999999795e-11],
  ["sqrt(s^2+1)/s", 1e200, 0, 1, 0],
];

function assertValues(rows: Row[]) {
  const out = complexArray(1);
  for (const [F, x, y, re, im] of rows) {
    compileComplex(lower("F", parse("F", F, ["s"])))({ re: Float64Array.of(x), im: Float64Array.of(y) }, 0, out, 1);
    const error = Math.hypot(out.re[0] - re, out.im[0] - im) / Math.hypot(re, im);
    ok(error < 2e-14, `${F} at ${x} + ${y}i is off by ${error}`);
  }
}

Deno.test("The special functions agree with mpmath at complex arguments", () => assertValues(VALUES));

Deno.test("A formula keeps its digits where its parts overflow, underflow or cancel", () => assertValues(RATIOS));

Deno.test("Kernels typed with special functions give their closed forms", () => {
  const responses: [string, string, (t: number) => number][] = [
    ["besselk(0.5,sqrt(s))*s^0.25", "1", (t) => ROOT_PI / Math.SQRT2 * erfc(0.5 / Math.sqrt(t))],
    ["exp(s)*besselk(0,s)", "1", (t) => Math.acosh(1 + t)],
    ["exp(s^2/4)*erfc(s/2)", "1", (t) => 1 - erfc(t)],
    ["exp(s)*erfc(sqrt(s))", "1", (t) => 2 / Math.PI * Math.atan(Math.sqrt(t))],
    ["gamma(s+1)/gamma(s+1.5)", "1", (t) => 2 * Math.sqrt(-Math.expm1(-t)) / ROOT_PI],
  ];
  for (const [F, g, exact] of responses) assertSolves(convolve(laplace(F), g, { T: 3 }), exact, 1e-10, F);
});
