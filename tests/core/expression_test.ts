import { ok, throws } from "node:assert/strict";
import { compileComplex } from "../../core/expression/complex.ts";
import { parse } from "../../core/expression/parse.ts";
import { lower } from "../../core/expression/program.ts";
import { compileTaylor } from "../../core/expression/taylor.ts";
import { complexArray } from "../../core/numeric/complex.ts";
import { assertAllClose, assertClose } from "./support.ts";

const series = (text: string, t: number, n: number, step = 1) =>
  compileTaylor(parse("g", text, ["t"]), n)(t, step, n).slice(0, n + 1);
const { cos, E, exp, log, PI, sin, sqrt } = Math;

Deno.test("Expressions read as people type them", () => {
  const t = 0.7;
  const cases = {
    "2t": 2 * t,
    "t**2": t * t,
    "-t^2": -t * t,
    "2^-t": 2 ** -t,
    "2^3^t": 2 ** 3 ** t,
    "e^t": exp(t),
    "2e^t": 2 * exp(t),
    "e^-t sin(t)": exp(-t) * sin(t),
    "ln(t)": log(t),
    "1e-3 + .5": 0.501,
    "2e - t": 2 * E - t,
    "2πt": 2 * PI * t,
    "t(1 - t)(2 + t)": t * (1 - t) * (2 + t),
    "3t²−√t·2": 3 * t * t - 2 * sqrt(t),
    "1/2*t - 1 - t/4/2": t / 2 - 1 - t / 8,
    "t^2sin(t)": t * t * sin(t),
    "Sin(t)^2 + sec(t)": sin(t) ** 2 + 1 / cos(t),
    "max(t, 1) + min(t, 1) + pow(t, 3) + step(t - 1) + ceil(t)": 2 + t + t ** 3,
    "t/gamma(0.5) + log10(100t)": t / sqrt(PI) + Math.log10(70),
  };
  for (const [text, expected] of Object.entries(cases)) assertClose(series(text, t, 0)[0], expected, 1e-15, text);
  // From mpmath.
  assertClose(series("erf(t)", 1.2, 0)[0], 0.9103139782296353, 1e-15);
  assertClose(series("erfc(t)", 1.2, 0)[0], 0.08968602177036464, 1e-15);
  assertClose(series("erfc(t)", 4, 0)[0], 1.541725790028002e-8, 1e-15);
});

Deno.test("A mistake or an ambiguity is pointed at", () => {
  const cases = [
    ["sin(t", 6, 'expected "\\)"'],
    ["t +* 2", 4, "expected a number"],
    ["sin t", 5, "\\( after sin"],
    ["2 3", 3, "expected an operator"],
    ["x + 1", 1, 'unknown name "x"'],
    ["1/2t", 4, "unclear"],
    ["e^2t", 4, "unclear"],
    ["", 1, "the end"],
    ["1e999", 1, "too large"],
    ["gamma(t)", 1, "constant only"],
    ["constructor(t)", 1, "unknown name"],
    ["t + __proto__", 5, "unknown name"],
    ["toString", 1, "unknown name"],
  ];
  for (const [text, position, problem] of cases) {
    const message = new RegExp(`position ${position}, .*${problem}`);
    throws(() => parse("g", text as string, ["t"]), { name: "RangeError", message });
  }
});

Deno.test("Length and nesting are limited, and anything within the limits runs", () => {
  throws(() => parse("g", "t+".repeat(5000) + "t", ["t"]), /at most 10000 characters/);
  for (const opening of ["(", "-", "t^", "sin("]) throws(() => parse("g", opening.repeat(300) + "t", ["t"]), /nesting/);
  assertClose(series("t+".repeat(4999) + "t", 1, 1)[1], 5000, 0);
  assertClose(series("(".repeat(200) + "t" + ")".repeat(200), 1, 1)[1], 1, 0);
});

/** Functions, and their derivatives written with other functions. */
const DERIVATIVES = {
  "exp(u)": "expm1(u) + 1",
  "log(u)": "1/u",
  "log1p(u)": "1/(1+u)",
  "sqrt(u)": "0.5u^-0.5",
  "cbrt(u)": "exp(-2log(u)/3)/3",
  "sin(u)": "cos(u)",
  "cos(u)": "-sin(u)",
  "tan(u)": "1/cos(u)^2",
  "sinh(u)": "(exp(u) + exp(-u))/2",
  "cosh(u)": "sinh(u)",
  "tanh(u)": "1/cosh(u)^2",
  "asin(u)": "1/sqrt(1-u^2)",
  "acos(u)": "-1/sqrt(1-u^2)",
  "atan(u)": "1/(1+u^2)",
  "asinh(u)": "1/sqrt(1+u^2)",
  "acosh(u+1)": "1/sqrt(u^2+2u)",
  "atanh(u)": "1/(1-u^2)",
  "u^u": "u^u*(log(u)+1)",
  "u^7": "7u*u*u*u*u*u",
  "u^-3": "-3/(u*u*u*u)",
};

Deno.test("Automatic differentiation follows the chain rule to order 10", () => {
  const real = { "erf(u)": "2exp(-u^2)/sqrt(pi)", "erfc(u)": "-2exp(-u^2)/sqrt(pi)", "abs(u-1)": "sign(u-1)" };
  for (const [f, slope] of Object.entries({ ...DERIVATIVES, ...real })) {
    const inner = (text: string) => text.replaceAll("u", "(t^2+0.2)");
    const found = series(inner(f), 0.5, 10, 0.3).map((c, j) => c * j / 0.3).slice(1);
    assertAllClose(found, series(`(${inner(slope)})*2t`, 0.5, 9, 0.3), 1e-14, f);
  }
});

Deno.test("At a kink the step picks the side, and a derivative that does not exist is NaN", () => {
  assertAllClose(series("abs(t-1) + step(t-1) + floor(t)", 1, 1, -1), [0, 1], 0);
  assertAllClose(series("abs(t-1) + step(t-1) + floor(t)", 1, 1, 1), [2, 1], 0);
  const power = series("t^2.5", 0, 3);
  ok(power[1] === 0 && power[2] === 0 && Number.isNaN(power[3]));
});

Deno.test("Complex values are the sums of the real Taylor series", () => {
  const s = { re: Float64Array.of(0.5), im: Float64Array.of(0.125) }, out = complexArray(1);
  for (const f of [...Object.keys(DERIVATIVES), "expm1(u)", "u^1.5", "u^0.3/(u-2)"]) {
    compileComplex(lower("F", parse("F", f.replaceAll("u", "s"), ["s"])))(s, 0, out, 1);
    const terms = series(f.replaceAll("u", "t"), 0.5, 40, 0.125);
    const part = (parity: number) => terms.reduce((sum, c, j) => sum + (j % 2 === parity ? (j & 2 ? -c : c) : 0), 0);
    assertAllClose([out.re[0], out.im[0]], [part(0), part(1)], 2e-15, f);
  }
});
