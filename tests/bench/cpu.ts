/** Times the CPU path against NumPy and SciPy, and against itself at other sizes. */
import process from "node:process";
import { besselFamily, convolve, fractional, hermite, laplace, sweep, sweepWeights } from "../../mod.ts";
import { spread } from "./spread.ts";
import { best, fromPython, report } from "./timing.ts";

/** Seconds for each job, or nothing where Python, NumPy or SciPy is missing. */
function numpyTimes(): Record<string, number> | undefined {
  const polynomials = Object.fromEntries([2, 3].map((k) => [k, [[...hermite(k).delta1], [...hermite(k).delta2]]]));
  return fromPython("numpy_reference.py", polynomials);
}

const g = "sin(t^2+t+1)", bessel = besselFamily(0), half = fractional(0.5);
const paper = { T: 1, N: 5, method: hermite(2), backend: "cpu" } as const;
/** The half-integral of sin t at t = 1, from its power series in mpmath. */
const HALF_INTEGRAL = 0.6696842595776636;

export async function benchmarkCpu(): Promise<void> {
  console.log("CPU, best of 5");
  const numpy = numpyTimes(), omegas = spread(1e5, 100, 3000), million = spread(1e6, 100, 3000);
  const against = async (name: string, job: string, run: (repeat: number) => unknown): Promise<number> => {
    const time = await best(run), rival = name === "quad" ? "SciPy" : "NumPy";
    report(job, time, numpy ? `${(1000 * numpy[name] / time).toFixed(1)} x as fast as ${rival}` : "");
    return time;
  };
  const values = (omegas: Float64Array): Promise<unknown> => sweep(bessel, omegas, g, { ...paper, correction: 2 });

  const short = await against("sweep", "sweep, 1e5 omegas, MHCQ-2, N = 5", () => values(omegas));
  await against("weights", "sweepWeights, the same", () => sweepWeights(bessel, omegas, paper));
  await against(
    "quad",
    "The same integrals to 1e-13",
    () => sweep(bessel, omegas, g, { ...paper, N: 8, method: hermite(4) }),
  );
  const low = spread(1e5, 1, 60);
  await against("sweep", "sweep, omegas from 1 to 60: no far series", () => values(low));
  await against("weights", "sweepWeights, the same", () => sweepWeights(bessel, low, paper));
  const long = await best(() => values(million));
  report("sweep, 1e6 omegas", long, `${(long / short).toFixed(1)} x the time of 1e5`);

  const grid = await against(
    "long",
    "Half-integral, 2^16 steps",
    (i) => convolve(half, "sin(t)", { T: 1, N: 2 ** 16 - i }),
  );
  let error = NaN;
  const large = await best(() => error = convolve(half, "sin(t)", { T: 1, N: 2 ** 20 }).y[2 ** 20] - HALF_INTEGRAL, 3);
  const memory = `${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MiB at most`;
  report(
    "2^20 steps",
    large,
    `${(large / grid).toFixed(1)} x the time of 2^16, error ${error.toExponential(0)}, ${memory}`,
  );
  for (const k of [1, 6]) {
    const time = await best(() => convolve(half, "sin(t)", { T: 1, N: 2 ** 16, method: hermite(k) }));
    report(`2^16 steps, k = ${k}`, time, `${(time / grid).toFixed(2)} x the time of k = 3`);
  }

  console.log("CPU, small calls, best of 300");
  const small = { T: 1, N: 32 };
  report("convolve, N = 32", await best(() => convolve(fractional(0.5), "sin(t)", small), 300));
  report("convolve, N = 32, g as a function", await best(() => convolve(fractional(0.5), Math.sin, small), 300));
  report(
    "convolve, N = 32, a new laplace kernel",
    await best((i) => convolve(laplace(`1/(s^0.6+${i})`), "sin(t)", small), 300),
  );
  report("convolve to 1e-10", await best(() => convolve(fractional(0.5), "sin(t)", { T: 1 }), 300));
}
