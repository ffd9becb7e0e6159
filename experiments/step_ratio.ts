/** Figure 4: by how much halving h shrinks MHCQ-1's error in (4.6) while the kernel oscillates faster than the grid. */
import { measure, MHCQ_1 } from "./lib/bessel_problem.ts";
import { type Experiment, runExperiment } from "./lib/experiment.ts";
import type { Figure, Panel } from "./lib/figure.ts";
import { evenlySpaced, median, RATE_MARGIN } from "./lib/rates.ts";

type Row = {
  omega: number;
  error_8: number;
  error_16: number;
  error_32: number;
  ratio_16_8: number;
  ratio_32_16: number;
};

const RATIOS = [["ratio_16_8", "N = 16 to N = 8"], ["ratio_32_16", "N = 32 to N = 16"]] as const;
const CLAIMED = 1 / 4;

export const stepRatio: Experiment<Row> = {
  name: "step_ratio",
  about: "Figure 4: ratios of MHCQ-1's errors in integral (4.6) with N = 8, 16 and 32, for ω from 1000 to 3000.",
  flags: {},

  async run() {
    const omegas = evenlySpaced(1000, 3000, 1001);
    const { method, correction } = MHCQ_1;
    const [coarse, middle, fine] = await Promise.all(
      [8, 16, 32].map(async (N) => (await measure(omegas, { N, method, correction, backend: "cpu" })).errors),
    );
    const rows = omegas.map((omega, i) => ({
      omega,
      error_8: coarse[i],
      error_16: middle[i],
      error_32: fine[i],
      ratio_16_8: middle[i] / coarse[i],
      ratio_32_16: fine[i] / middle[i],
    }));
    return { rows, figure: figure(rows) };
  },

  claims: (rows) =>
    RATIOS.map(([column, name]) => {
      const ratios = rows.map((row) => row[column]);
      const [least, typical, most] = [Math.min(...ratios), median(ratios), Math.max(...ratios)];
      return {
        place: "Figure 4",
        claim: `The ratio of ${name} is about 1/4`,
        found: `median ${typical.toFixed(3)}, ${least.toFixed(2)} to ${most.toFixed(2)}`,
        agrees: Math.abs(Math.log2(typical / CLAIMED)) < RATE_MARGIN,
      };
    }),
};

function figure(rows: readonly Row[]): Figure {
  const panels = RATIOS.map(([column, name]): Panel[] => [{
    title: name,
    x: { title: "Frequency ω" },
    y: { title: "Ratio of errors" },
    size: [720, 200],
    series: [
      { name, points: rows.map((row) => [row.omega, row[column]]), style: "dots" },
      { name: "1/4", points: [rows[0], rows[rows.length - 1]].map(({ omega }) => [omega, CLAIMED]), style: "guide" },
    ],
  }]);
  return { title: "MHCQ-1 in integral (4.6): the effect of halving h", panels };
}

if (import.meta.main) await runExperiment(stepRatio);
