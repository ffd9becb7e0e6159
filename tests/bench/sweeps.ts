/** Times sweeps with default options against a Gauss rule in NumPy: `deno run -A tests/bench/sweeps.ts`. */
import { largest } from "../../core/numeric/arrays.ts";
import { besselFamily, hankel, type Input, laplaceFamily, samples, sweep } from "../../mod.ts";
import { spread } from "./spread.ts";
import { best, fromPython, report } from "./timing.ts";

type Run = (omegas: Float64Array) => Promise<{ y: Float64Array }>;

/** The rival's integrand is kernel(w, t)·g(t), in NumPy's words, on the intervals between the edges. */
interface Job {
  readonly name: string;
  readonly run: Run;
  readonly range: readonly [number, number];
  readonly count: number;
  readonly geometric?: boolean;
  readonly kernel: string;
  readonly g: string;
  readonly edges: readonly number[];
  readonly root?: boolean;
}

const cpu = { backend: "cpu" } as const;
const bessel = (m: number, g: Input, T: number): Run => (omegas) => sweep(besselFamily(m), omegas, g, { T, ...cpu });
const typed = (F: string, g: Input, T: number): Run => (omegas) => sweep(laplaceFamily(F), omegas, g, { T, ...cpu });

const COSINE = "s/(s^2+omega^2)";
const PAPER = "sin(t^2+t+1)";
const TIMES = spread(1e4, 0, 1);
const paper = { g: "sin(t*t+t+1)", edges: [0, 1], range: [100, 3000], count: 1e5, kernel: "j0(w*(1-t))" } as const;
const long = {
  run: bessel(0, "exp(-t)*cos(3t)", 20),
  kernel: "j0(w*(20-t))",
  g: "exp(-t)*cos(3*t)",
  edges: [0, 20],
  range: [0, 100],
} as const;
const transform = { kernel: "j0(w*t)", count: 1e5 };

const JOBS: readonly Job[] = [
  { ...paper, name: "J0, the paper's integral", run: bessel(0, PAPER, 1) },
  { ...paper, name: "J0, the same, sparse", run: bessel(0, PAPER, 1), range: [100, 1e5], count: 1e3 },
  { ...long, name: "J0, exp(-t)*cos(3t) to T = 20", count: 1e5 },
  { ...long, name: "J0, the same, few", count: 200 },
  { ...paper, name: "J0, a function", run: bessel(0, (t) => Math.sin(t * t + t + 1), 1) },
  { ...paper, name: "J0, 1e4 samples", run: bessel(0, samples(TIMES, TIMES.map((t) => Math.sin(t * t + t + 1))), 1) },
  { ...paper, name: "J0, a jump", run: bessel(0, "step(t-0.3)", 1), g: "1", edges: [0.3, 1] },
  {
    ...paper,
    name: "J0, 100 jumps",
    run: bessel(0, "sign(sin(100pi*t))", 1),
    g: "sign(sin(100*pi*t))",
    edges: [...spread(101, 0, 1)],
  },
  { ...paper, name: "J1, a root", run: bessel(1, "sqrt(t)", 1), kernel: "j1(w*(1-t))", g: "sqrt(t)", root: true },
  { ...paper, name: "Cosines", run: typed(COSINE, PAPER, 1), kernel: "cos(w*(1-t))" },
  {
    ...paper,
    name: "Cosines, sparse",
    run: typed(COSINE, PAPER, 1),
    kernel: "cos(w*(1-t))",
    range: [100, 1e5],
    count: 1e3,
  },
  { ...paper, name: "Cosines, few", run: typed(COSINE, PAPER, 1), kernel: "cos(w*(1-t))", count: 200 },
  {
    ...paper,
    name: "Cosines, cos(200t) to T = 20",
    run: typed(COSINE, "cos(200t)", 20),
    kernel: "cos(w*(20-t))",
    g: "cos(200*t)",
    edges: [0, 20],
    range: [0, 400],
  },
  { ...paper, name: "Decay rates", run: typed("1/(s+omega)", PAPER, 1), kernel: "exp(-w*(1-t))", range: [0, 100] },
  {
    ...paper,
    name: "Diffusion lengths",
    run: typed("exp(-omega*sqrt(s))", PAPER, 1),
    kernel: "w/sqrt(4*pi*t**3)*exp(-w*w/(4*t))",
    g: "sin((1-t)**2+2-t)",
    range: [0.1, 5],
    root: true,
  },
  {
    ...paper,
    name: "Delays",
    run: typed("exp(-omega*s)/(s+1)", PAPER, 1),
    // The range of integration, 1 − w, is scaled to 1.
    kernel: "(1-w)*exp((1-w)*(t-1))*sin(((1-w)*t)**2+(1-w)*t+1)",
    g: "1",
    range: [0, 0.99],
  },
  {
    ...transform,
    name: "hankel, a Gaussian",
    run: (omegas) => hankel(0, "exp(-t^2)", omegas, cpu),
    g: "t*exp(-t*t)",
    edges: [0, 5.2],
    range: [0, 20],
  },
  {
    ...transform,
    name: "hankel, exp(-r)/r, evenly in log",
    run: (omegas) => hankel(0, "exp(-t)/t", omegas, cpu),
    g: "exp(-t)",
    edges: [0, 24],
    range: [0.01, 1000],
    count: 1e3,
    geometric: true,
  },
];

interface Rival {
  readonly seconds: number;
  readonly places: number[];
  readonly values: number[];
}

export async function benchmarkSweeps(): Promise<void> {
  console.log("Sweeps with default options on the CPU, best of 10");
  const rivals = fromPython<Rival[]>("gauss_reference.py", JOBS);
  for (const [i, { name, run, range: [from, to], count, geometric }] of JOBS.entries()) {
    const omegas = geometric ? spread(count, Math.log(from), Math.log(to)).map(Math.exp) : spread(count, from, to);
    const time = await best(() => run(omegas), 10);
    const label = `${name}: ${count} from ${from} to ${to}`;
    report(label, time, rivals ? comparison(rivals[i], time, (await run(omegas)).y) : "");
  }
}

function comparison({ seconds, places, values }: Rival, milliseconds: number, y: Float64Array): string {
  const difference = largest(places.map((place, j) => y[place] - values[j])) / largest(y);
  return `${Number((1000 * seconds / milliseconds).toPrecision(2))} x NumPy, differs by ${difference.toExponential(0)}`;
}

if (import.meta.main) await benchmarkSweeps();
