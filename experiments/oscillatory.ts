/** Table 7: the errors in (4.6), with the settings that the paper states and with those that give its numbers. */
import { BDFCQ, measure, MHCQ_1, MHCQ_2, RKCQ } from "./lib/bessel_problem.ts";
import { tally } from "./lib/claim.ts";
import { type Experiment, runExperiment } from "./lib/experiment.ts";
import { type Figure, seriesBy } from "./lib/figure.ts";
import { reproduces, TABLE_7, TABLE_7_OMEGAS } from "./lib/printed.ts";

type Row = {
  method: string;
  settings: "stated" | "matching";
  printed_omega: number;
  omega: number;
  N: number;
  correction: number | "none";
  printed_error: number;
  error: number;
  agrees: boolean;
};

/** A run takes `factor` times the frequency that heads its column. */
const RUNS = [
  { ...MHCQ_1, settings: "stated", factor: 1, N: 5, correction: 3 },
  { ...MHCQ_2, settings: "stated", factor: 1, N: 5, correction: 5 },
  { ...RKCQ, settings: "stated", factor: 1, N: 5 },
  { ...BDFCQ, settings: "stated", factor: 1, N: 5 },
  { ...MHCQ_1, settings: "matching", factor: 2, N: 5 },
  { ...MHCQ_2, settings: "matching", factor: 1, N: 6 },
  { ...RKCQ, settings: "matching", factor: 1, N: 5 },
  { ...BDFCQ, settings: "matching", factor: 1, N: 5 },
] as const;

export const oscillatory: Experiment<Row> = {
  name: "oscillatory",
  about: "Table 7: errors in integral (4.6), with the settings that the paper states and those that match it.",
  flags: {},

  async run() {
    const rows: Row[] = [];
    for (const { name, method, settings, factor, N, correction } of RUNS) {
      const omegas = TABLE_7_OMEGAS.map((omega) => factor * omega);
      const { values, errors } = await measure(omegas, { N, method, correction, backend: "cpu" });
      rows.push(...TABLE_7[name].map((printed, i) => ({
        method: name,
        settings,
        printed_omega: TABLE_7_OMEGAS[i],
        omega: omegas[i],
        N,
        correction,
        printed_error: printed,
        error: errors[i],
        agrees: reproduces(errors[i], printed, values[i]),
      })));
    }
    return { rows, figure: figure(rows) };
  },

  claims: (rows) =>
    RUNS.filter(({ settings, correction }) => settings === "stated" || correction !== "none").map((run) => {
      const entries = rows.filter(({ method, settings }) => method === run.name && settings === run.settings);
      const how = run.settings === "stated"
        ? "as stated"
        : `if of degree ${run.correction}, N = ${run.N}, ω from ${entries[0].omega}`;
      return { place: "Table 7", claim: `${run.name}'s row, ${how}`, ...tally(entries, (row) => row.agrees, "match") };
    }),
};

function figure(all: readonly Row[]): Figure {
  const titles = { stated: "With the stated settings", matching: "With the matching settings" };
  const panels = Object.entries(titles).map(([settings, title]) => {
    const rows = all.filter((row) => row.settings === settings);
    return {
      title: `${title} (BDFCQ hides RKCQ)`,
      x: { title: "Frequency ω that heads the column", log: true },
      y: { title: "Absolute error", log: true, domain: [1e-16, 1e-2] as const },
      series: [
        ...seriesBy(rows, (row) => row.method, (row) => [row.printed_omega, row.error]),
        ...seriesBy(rows, (row) => row.method, (row) => [row.printed_omega, row.printed_error], "rings"),
      ],
    };
  });
  return { title: "Table 7: lines are computed, rings are printed", panels: [panels] };
}

if (import.meta.main) await runExperiment(oscillatory);
