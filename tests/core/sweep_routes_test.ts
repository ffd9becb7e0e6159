import { equal, match, ok, rejects } from "node:assert/strict";
import { parse } from "../../core/expression/parse.ts";
import { lower } from "../../core/expression/program.ts";
import type { Formula } from "../../core/kernels/family.ts";
import type { SumJob } from "../../core/sweep/backend.ts";
import { cpuBackend } from "../../core/sweep/cpu.ts";
import { fastSums } from "../../core/sweep/simd/sums.ts";
import { besselFamily, hankel, type Input, laplaceFamily, type Options, samples, sweep } from "../../mod.ts";
import { assertAllClose, largest, ROOT_PI } from "./support.ts";

const { atan, cos, exp, expm1, hypot, PI, sin, sqrt } = Math;
const COSINE = "s/(s^2+omega^2)";

function spread(count: number, from: number, to: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => from + (to - from) * i / (count - 1));
}

/** The result is within its own estimate of `exact`, and that estimate within `bound`. */
function assertHonest(
  { y, error }: { y: Float64Array; error?: number },
  omegas: ArrayLike<number>,
  exact: (omega: number) => number,
  bound = 1e-10,
) {
  const expected = Float64Array.from(omegas, exact);
  const found = largest(expected.map((value, i) => value - y[i]));
  ok(found <= 2 * error!, `off by ${found}, but estimated ${error}`);
  ok(error! <= bound * largest(expected), `estimated ${error}`);
}

/** Without the rounding of a + b. */
const sinOfSum = (a: number, b: number) => sin(a) * cos(b) + cos(a) * sin(b);

type Case = [name: string, F: string, g: Input, Options, ArrayLike<number>, exact: (omega: number) => number];
const FINE = spread(400, 0, 1);

const SWEEPS: Case[] = [
  ["a jump, densely", COSINE, "step(t-0.3)", { T: 1 }, spread(20000, 1, 600), (w) => sin(0.7 * w) / w],
  ["a jump just before T", COSINE, (t) => +(t > 0.999), { T: 1 }, [1, 1e3, 1e5], (w) => sin((1 - 0.999) * w) / w],
  ["fast and slow members", COSINE, "1", { T: 1 }, [1e9, 1, 1e3, 30, 1e3], (w) => sin(w) / w],
  ["fast members only", COSINE, "t", { T: 1 }, spread(3000, 1e4, 1.01e4), (w) => (1 - cos(w)) / w ** 2],
  ["a singular input", "s^(-omega)", "1/sqrt(t)", { T: 4 }, [0.5, 1, 2], (w) => [ROOT_PI, 4, 32 / 3][Math.log2(2 * w)]],
  [
    "samples",
    COSINE,
    samples(FINE, FINE.map(exp)),
    {},
    spread(500, 0, 50),
    (w) => (exp(1) - cos(w) + w * sin(w)) / (1 + w * w),
  ],
  ["members that grow", "1/(s-omega)", "1", { T: 1 }, spread(2000, 0.1, 12), (w) => expm1(w) / w],
  ["rates over many decades", "1/(s+omega)", "1", { T: 1 }, spread(5000, -14, 20).map(exp), (w) => -expm1(-w) / w],
  ["a delay that passes T", "exp(-omega*s)/(s+1)", "1", { T: 2 }, spread(3000, 0, 3), (w) => w < 2 ? -expm1(w - 2) : 0],
  [
    "a narrow feature of F",
    "exp(-(omega-500)^2)/s",
    "1",
    { T: 1 },
    spread(5000, 0, 1100),
    (w) => exp(-((w - 500) ** 2)),
  ],
  [
    "a resonance that runs off at one member",
    "s/(s^2+1/omega^2)",
    "1",
    { T: 1 },
    spread(41, -20, 20).map((w) => w + 1e-4),
    (w) => w * sin(1 / w),
  ],
  [
    "sparse fast members",
    "s/(s^2+omega^2+1e6)",
    "1",
    { T: 1 },
    spread(100, 0, 1e5),
    (w) => sinOfSum(w, 1e6 / (w + hypot(w, 1e3))) / hypot(w, 1e3),
  ],
  [
    "a rise before the first node",
    "omega/(s+omega)",
    "step(0.5-t)",
    { T: 1 },
    spread(20001, 0, 2e5),
    (w) => exp(-w / 2) - exp(-w),
  ],
  ["two resonances", `${COSINE}+s/(s^2+1e10)`, "1", { T: 1 }, spread(900, 1, 50), (w) => sin(w) / w + sin(1e5) / 1e5],
];

for (const [name, F, g, options, omegas, exact] of SWEEPS) {
  Deno.test(`A sweep is within its estimate: ${name}`, async () => {
    assertHonest(await sweep(laplaceFamily(F), omegas, g, options), omegas, exact);
  });
}

Deno.test("The misfit of interpolation counts in the error", async () => {
  const omegas = spread(5000, 0.01, 1000);
  const result = await sweep(laplaceFamily("1/(s+omega)"), omegas, "1", { T: 1, tolerance: 1e-4 });
  assertHonest(result, omegas, (w) => -expm1(-w) / w, 1e-4);
  ok(result.error! > 1e-9);
});

Deno.test("Progress through a dense sweep rises to the total", async () => {
  const seen = [0];
  const omegas = Float64Array.of(...spread(3000, 0, 200), 1e4, 2e4);
  await sweep(besselFamily(0), omegas, "cos(t)", { T: 1, onProgress: (done) => seen.push(done) });
  ok(seen.length > 3 && seen.every((done, i) => i === 0 || done > seen[i - 1]));
  equal(seen.at(-1), omegas.length);
});

Deno.test("A sweep passes on a warning, and names a pole of g", async () => {
  match((await sweep(besselFamily(0), [1], "sin(200*t)", { T: 1, N: 4 })).warning!, /\w/);
  await rejects(sweep(besselFamily(0), [1], "1/(t-0.37)", { T: 1 }), /near t = 0.37/);
});

Deno.test("A member without a kernel is named, but a pole between the members is no obstacle", async () => {
  const family = laplaceFamily("1/(s*(omega-7))");
  await rejects(sweep(family, spread(1001, 0, 10), "1", { T: 1 }), /F must be finite.*omega = 7\)/);
  const omegas = spread(1000, 0, 10);
  assertHonest(await sweep(family, omegas, "1e300", { T: 1 }), omegas, (w) => 1e300 / (w - 7));
});

const RADII = spread(300, 0, 7);
const RING = spread(20, 1, 2);
/** Pairs from Bracewell's table, and from J of order ½, which is √(2/πx)·sin x. */
const PAIRS: [m: number, g: Input, { T?: number }, ArrayLike<number>, (omega: number) => number][] = [
  [0, "exp(-t^2)", {}, spread(2000, 0, 12), (w) => exp(-w * w / 4) / 2],
  [0, (r) => exp(-r) / r, {}, [0, 1, 1e4, 1e8], (w) => 1 / hypot(1, w)],
  [0, "(1+t^2)^-2.5", {}, [0, 0.5, 3], (w) => (1 + w) * exp(-w) / 3],
  [0, "1/sqrt(9-t^2)", { T: 3 }, [0.1, 40, 900], (w) => sin(3 * w) / w],
  [0, "1/sqrt(1-t^2)+exp(-1e8*(t-0.9)^2)", { T: 1 }, [0], () => 1 + 0.9e-4 * ROOT_PI],
  [0, "sqrt(1-t^2)", { T: 1 }, [1, 40, 900], (w) => (sin(w) - w * cos(w)) / w ** 3],
  [0, samples(RADII, RADII.map((r) => exp(-r * r))), {}, [0, 2, 5], (w) => exp(-w * w / 4) / 2],
  [0, samples(RING, RING), { T: 1.5 }, [0], () => (1.5 ** 3 - 1) / 3],
  [0.5, "exp(-t)/t^1.5", {}, [0.1, 300], (w) => sqrt(2 / PI / w) * atan(w)],
  [0.5, "step(2-t)/t^0.5", {}, [0.1, 300], (w) => sqrt(2 / PI / w) * (1 - cos(2 * w)) / w],
  [1, "exp(-t)/t^2", {}, [0.1, 50], (w) => w / (1 + hypot(1, w))],
  [100, "t^100*exp(-t^2)", {}, [3, 6, 14, 17], (w) => (w / 2) ** 100 * exp(-w * w / 4) / 2],
];

Deno.test("Hankel transforms are within their estimates", async () => {
  for (const [m, g, options, omegas, exact] of PAIRS) assertHonest(await hankel(m, g, omegas, options), omegas, exact);
});

Deno.test("A peak in ω with nothing around it is not passed over", async () => {
  const omegas = spread(1500, 1, 1500);
  const { y } = await hankel(0, "exp(-t^2)*besselj(0, 110t)", omegas);
  // Weber's integral, e^(−(ω² + 110²)/4) I₀(55ω)/2, with the asymptotic series of I₀.
  const scaledI0 = (z: number) => (1 + 1 / (8 * z) + 9 / (128 * z * z)) / sqrt(2 * PI * z);
  assertAllClose(y, omegas.map((w) => exp(-((w - 110) ** 2) / 4) * scaledI0(55 * w) / 2), 1e-10);
});

Deno.test("hankel names what it cannot do", async () => {
  await rejects(hankel(0, "1/(1+t^2)", [1]), { name: "RangeError", message: /tail goes like t\^-2/ });
  await rejects(hankel(0, "exp(-t)/t^2", [1]), /cannot be integrated at t = 0/);
  await rejects(hankel(0, "sqrt(1-t^2)", [1]), /must be finite/);
  await rejects(hankel(0, "0", [1]), /give the option T/);
  await rejects(hankel(0, "1", [1e14], { T: 1 }), /omega must be at most/);
  await rejects(hankel(0, "1", [-1], { T: 1 }), /omegas\[0\]/);
  await rejects(hankel(0, samples(RING, RING), [1], { T: 3 }), /within the samples' radii/);
  await rejects(hankel(0, "1", [1], { T: 1, N: 8 } as Options), TypeError);
});

Deno.test("Sums in WebAssembly equal those in TypeScript, and leave to it what would overflow", async () => {
  const scattered = (length: number) => ({
    re: Float64Array.from({ length }, (_, i) => 1.5 + sin(i)),
    im: Float64Array.from({ length }, (_, i) => 9 * cos(3 * i)),
  });
  const formulas: Formula[] = [
    ...[0, 1, 2.5, 11].map((m) => ({ type: "bessel", m } as const)),
    ...[COSINE, "sqrt(omega-3*s)^-3/sqrt(2-omega)", "(s-omega)^5/omega^2", "omega/2"]
      .map((F) => ({ type: "program", program: lower("F", parse("F", F, ["s", "omega"])) } as const)),
  ];
  for (const [i, formula] of formulas.entries()) {
    const [points, outputs] = [[1, 1], [96, 3], [301, 7]][i % 3];
    const job: SumJob = { type: "sums", formula, s: scattered(points), outputs, matrix: scattered(points * outputs) };
    ok(fastSums(job)?.(Float64Array.of(1)));
    for (const omega of [0.3, 7, 1e-25, 1e55]) {
      const [fast, plain] = [new Float64Array(outputs), new Float64Array(outputs)];
      await (await cpuBackend().prepare(job))(Float64Array.of(omega), fast);
      await (await cpuBackend(false).prepare(job))(Float64Array.of(omega), plain);
      assertAllClose(fast, plain, 1e-13, `formula ${i}, ω ${omega}`);
    }
  }
});
