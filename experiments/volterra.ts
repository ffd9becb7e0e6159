/** Figure 5: the first-kind equation (4.1), J₀(ωt) ∗ u = t·e^(−t), solved at t = 1 for growing ω. */
import { besselJ, convolve, solveVolterra } from "../mod.ts";
import { BDFCQ, MHCQ_1, MHCQ_2 } from "./lib/bessel_problem.ts";
import { type Experiment, runExperiment } from "./lib/experiment.ts";
import { type Point, seriesBy } from "./lib/figure.ts";
import { logSpaced, peaks } from "./lib/rates.ts";
import { volterraSolution } from "./lib/reference/volterra.ts";

type Row = { omega: number; method: string; value: number; error: number };

const N = 5;
const FILON = "Direct Filon";
const BANDS = 8;

/**
 * The paper only cites this method. Here u is the straight line from u(0) = a′(0) = 1 to u(1), and the equation holds
 * at t = 1. A correction of degree 1 makes the moments J₀ ∗ 1 and J₀ ∗ t exact.
 */
function directFilon(omega: number): number {
  const [m0, m1] = ["1", "t"].map((g) => convolve(besselJ(0, omega), g, { T: 1, N: 1, correction: 1 }).y[1]);
  return (Math.exp(-1) - (m0 - m1)) / m1;
}

const SOLVERS = [
  { name: FILON, solve: directFilon },
  ...[BDFCQ, MHCQ_1, MHCQ_2].map(({ name, method, correction }) => ({
    name,
    solve: (omega: number) =>
      solveVolterra(besselJ(0, omega), "t*exp(-t)", { kind: 1, T: 1, N, method, correction }).y[N],
  })),
];

export const volterra: Experiment<Row> = {
  name: "volterra",
  about: "Figure 5: errors of direct Filon, BDFCQ, MHCQ-1 and MHCQ-2 in equation (4.1), for ω from 100 to 1600.",
  flags: {},

  run() {
    const omegas = logSpaced(100, 1600, 201);
    const rows = SOLVERS.flatMap(({ name, solve }) =>
      omegas.map((omega) => {
        const value = solve(omega);
        return { omega, method: name, value, error: Math.abs(value - volterraSolution(omega)) };
      })
    );
    const panel = {
      title: `N = ${N} steps for the convolution quadratures`,
      x: { title: "Frequency ω", log: true },
      y: { title: "Absolute error of u(1)", log: true },
      size: [620, 360] as const,
      series: seriesBy(rows, (row) => row.method, (row) => [row.omega, row.error]),
    };
    return { rows, figure: { title: "The Volterra equation (4.1) with a(t) = t exp(−t)", panels: [[panel]] } };
  },

  claims(rows) {
    const errors = (name: string): Point[] => rows.filter((r) => r.method === name).map((r) => [r.omega, r.error]);
    // Every error passes through zero now and then, so peaks are compared and not single frequencies.
    return [MHCQ_1, MHCQ_2].flatMap(({ name }) =>
      [FILON, BDFCQ.name].map((rival) => {
        const [ours, theirs] = [name, rival].map((method) => peaks(errors(method), BANDS));
        const gain = Math.min(...ours.map(([, error], band) => theirs[band][1] / error));
        const found = `peaks ${Math.floor(gain)}× lower or more`;
        return { place: "Figure 5", claim: `${name} beats ${rival}`, found, agrees: gain > 1 };
      })
    );
  },
};

if (import.meta.main) await runExperiment(volterra);
