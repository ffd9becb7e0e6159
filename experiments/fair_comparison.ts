/** What the paper leaves out: (4.6) with one and the same correction for every method, against ω and against cost. */
import { BDFCQ, measure, MHCQ_1, MHCQ_2, RKCQ } from "./lib/bessel_problem.ts";
import { type Experiment, runExperiment } from "./lib/experiment.ts";
import { type Figure, type Panel, type Point, power, seriesBy, slopeGuide } from "./lib/figure.ts";
import { evenlySpaced, logSpaced, peakSlope, RATE_MARGIN } from "./lib/rates.ts";

/** The cost is the number of values of g and of its derivatives that a method reads. */
type Row = { against: "omega" | "cost"; method: string; omega: number; N: number; cost: number; error: number };

/** The degree that the paper states for MHCQ-2. Each method also reads g's Taylor polynomial of this degree at 0. */
const CORRECTION = 5;

const METHODS = [
  { ...MHCQ_1, cost: (N: number) => 2 * (N + 1) },
  { ...MHCQ_2, cost: (N: number) => 3 * (N + 1) },
  { ...RKCQ, cost: (N: number) => 3 * N },
  { ...BDFCQ, cost: (N: number) => N + 1 },
];

const COST_OMEGAS = [10, 1000];
const COST_STEPS = [2, 4, 8, 16, 32, 64, 128];

export const fairComparison: Experiment<Row> = {
  name: "fair_comparison",
  about: "Integral (4.6) with the same correction for all four methods: the error against ω and against cost.",
  flags: {},

  async run() {
    const rows: Row[] = [];
    for (const { name, method, cost } of METHODS) {
      const errors = async (omegas: number[], N: number): Promise<Float64Array> =>
        (await measure(omegas, { N, method, correction: CORRECTION, backend: "cpu" })).errors;
      const add = (against: Row["against"], omega: number, N: number, error: number): number =>
        rows.push({ against, method: name, omega, N, cost: cost(N), error });

      const omegas = logSpaced(100, 3000, 500);
      (await errors(omegas, 5)).forEach((error, i) => add("omega", omegas[i], 5, error));
      for (const omega of COST_OMEGAS) {
        // The largest error over one period of the kernel's phase, so that no method gains by a lucky zero.
        const period = evenlySpaced(omega - Math.PI, omega + Math.PI, 17);
        for (const N of COST_STEPS) add("cost", omega, N, Math.max(...await errors(period, N)));
      }
    }
    return { rows, figure: figure(rows) };
  },

  claims(rows) {
    const slopes = new Map(METHODS.map(({ name }) => [name, peakSlope(errorsOf(rows, name))]));
    const slope = ({ name }: { name: string }): number => slopes.get(name)!;
    return [
      ...[RKCQ, BDFCQ].map((rival) => ({
        place: "Section 1",
        claim: `${rival.name} stays at ${power("ω", -rival.rate)}, given the correction too`,
        found: `slope ${slope(rival).toFixed(2)}`,
        agrees: slope(rival) > -rival.rate - RATE_MARGIN,
      })),
      ...[MHCQ_1, MHCQ_2].map((ours) => ({
        place: "Section 5",
        claim: `${ours.name} outpaces RKCQ, both corrected`,
        found: `slopes ${slope(ours).toFixed(2)}, ${slope(RKCQ).toFixed(2)}`,
        agrees: slope(ours) < slope(RKCQ) - RATE_MARGIN,
      })),
    ];
  },
};

function errorsOf(rows: readonly Row[], name: string): Point[] {
  return rows.filter((row) => row.against === "omega" && row.method === name).map((row) => [row.omega, row.error]);
}

function figure(rows: readonly Row[]): Figure {
  const y = { title: "Absolute error", log: true };
  const lines = METHODS.map(({ name }) => ({ name, points: errorsOf(rows, name) }));
  const guides = [MHCQ_2, RKCQ, BDFCQ].map(({ name }) => {
    const points = errorsOf(rows, name);
    return slopeGuide("ω", Math.round(2 * peakSlope(points)) / 2, points);
  });
  const againstOmega: Panel = {
    title: "Against frequency, N = 5, with the fitted slopes dashed",
    x: { title: "Frequency ω", log: true },
    y,
    size: [720, 320],
    series: [...lines, ...guides],
  };
  const againstCost = COST_OMEGAS.map((omega): Panel => ({
    title: `Against cost, worst case for ω within π of ${omega}`,
    x: { title: "Values of g and its derivatives read", log: true },
    y,
    size: [325, 260],
    series: seriesBy(
      rows.filter((row) => row.against === "cost" && row.omega === omega),
      (row) => row.method,
      (row) => [row.cost, row.error],
    ),
  }));
  const title = `Integral (4.6), every method with a correction of degree ${CORRECTION}`;
  return { title, panels: [[againstOmega], againstCost] };
}

if (import.meta.main) await runExperiment(fairComparison);
