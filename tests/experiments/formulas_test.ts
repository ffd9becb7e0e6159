import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { anyText, integerIn, parseFlags } from "../../experiments/lib/flags.ts";
import { constant, parseKernel } from "../../experiments/lib/formulas.ts";
import { convolve } from "../../mod.ts";

Deno.test("a constant may be an expression without t", () => {
  deepEqual(["2/3", "-1e-3", "2pi", "sqrt(4)"].map((text) => constant(text, "--T")), [2 / 3, -1e-3, 2 * Math.PI, 2]);
  for (const text of ["", "2t", "1/0", "ten", "1,5"]) {
    throws(() => constant(text, "--T"), /--T must be a finite number/);
  }
});

Deno.test("each kernel is read as people type it", () => {
  // (f ∗ 1)(1), from closed forms by mpmath: 1/Γ(5/3), 4(1 − e^(−1/4)), (1 − J₀(100))/100, 1 − 1/e and erfc(1/2).
  const integrals = {
    "fractional(2/3)": 1.1077321674324725,
    " Exponential (0.25) ": 0.8847968677143805,
    "besselj(1, 100)": 0.009800141496957769,
    "laplace(1/(s+1))": 0.6321205588285577,
    'laplace("exp(-sqrt(s))")': 0.4795001221869535,
  };
  for (const [text, expected] of Object.entries(integrals)) {
    const { y } = convolve(parseKernel(text, {}), "1", { T: 1 });
    ok(Math.abs(y.at(-1)! / expected - 1) < 1e-9, text);
  }
});

Deno.test("a mistyped kernel is refused with the right form", () => {
  throws(() => parseKernel("fractional(0,5)", {}), /must be fractional\(alpha\): received/);
  throws(() => parseKernel("fractional()", {}), /alpha must be a finite number/);
  throws(() => parseKernel("constructor(1)", {}), /or laplace\(F\): received "constructor\(1\)"/);
  throws(() => parseKernel("exponential(1)", { abscissa: 1 }), /need a laplace kernel/);
});

Deno.test("flags take a leading minus, and refuse what is unknown, repeated or missing", () => {
  const flags = {
    g: { placeholder: "", help: "", read: anyText },
    N: { placeholder: "", help: "", fallback: "5", read: integerIn(1, 9) },
  };
  deepEqual(parseFlags(flags, ["--g", "-t^2"]), { g: "-t^2", N: 5 });
  equal(parseFlags(flags, ["--N=7"]).N, 7);
  throws(() => parseFlags(flags, ["--N", "2.5"]), /--N must be an integer from 1 to 9: received "2.5"/);
  throws(() => parseFlags(flags, ["--g", "--N", "2"]), /--g must have a value/);
  throws(() => parseFlags(flags, ["--N", "1", "--N", "2"]), /given once/);
  throws(() => parseFlags(flags, ["--n", "1"]), /one of --g, --N, --help: received "--n"/);
  throws(() => parseFlags(flags, ["--g", "t", "+", "1"]), /in quotes/);
  throws(() => parseFlags(flags, ["--allow-write"]), /before the script's name/);
});
