/** Figures 2 and 3: how the error of each quadrature in (4.6) falls as ω grows. */
import { BDFCQ, measure, MHCQ_1, MHCQ_2, RKCQ } from "./lib/bessel_problem.ts";
import type { Claim } from "./lib/claim.ts";
import { type Experiment, runExperiment } from "./lib/experiment.ts";
import { type Figure, type Point, power, type Series, seriesBy, slopeGuide } from "./lib/figure.ts";
import { integerIn, numberIn, oneOf } from "./lib/flags.ts";
import { withProgress } from "./lib/progress.ts";
import { logSpaced, peaks, peakSlope, RATE_MARGIN } from "./lib/rates.ts";

type Row = { omega: number; method: string; value: number; error: number; scaled_error: number };

const QUADRATURES = [MHCQ_1, MHCQ_2, RKCQ, BDFCQ];

const flags = {
  from: { placeholder: "OMEGA", help: "Lowest frequency", fallback: "100", read: numberIn(0.001, 1e8) },
  to: { placeholder: "OMEGA", help: "Highest frequency", fallback: "3000", read: numberIn(0.001, 1e8) },
  count: { placeholder: "COUNT", help: "Frequencies, log-spaced", fallback: "1000", read: integerIn(2, 250_000) },
  N: { placeholder: "STEPS", help: "Steps on [0, 1]", fallback: "5", read: integerIn(1, 2 ** 16) },
  backend: { placeholder: "NAME", help: "auto, cpu or gpu", fallback: "auto", read: oneOf(["auto", "cpu", "gpu"]) },
  precision: { placeholder: "NAME", help: "On the GPU: f64 or double-single", read: oneOf(["f64", "double-single"]) },
};

export const omegaSweep: Experiment<Row, typeof flags> = {
  name: "omega_sweep",
  about: "Figures 2 and 3: the error of MHCQ-1, MHCQ-2, RKCQ and BDFCQ in integral (4.6), against the frequency.",
  flags,

  async run({ from, to, count, N, backend, precision }) {
    if (to <= from) throw new RangeError(`--to must be above --from, which is ${from}: received ${to}`);
    const omegas = logSpaced(from, to, count);
    const rows: Row[] = [];
    const devices = new Set<string>();
    for (const { name, method, correction, rate } of QUADRATURES) {
      const options = { N, method, correction, backend, precision };
      const { values, errors, device } = await withProgress(
        name,
        (onProgress) => measure(omegas, { ...options, onProgress }),
      );
      devices.add(device);
      for (const [i, omega] of omegas.entries()) {
        rows.push({ omega, method: name, value: values[i], error: errors[i], scaled_error: errors[i] * omega ** rate });
      }
    }
    return { rows, figure: figure(rows, N), remark: `Swept ${count} frequencies: ${[...devices].join("; ")}.` };
  },

  claims: (rows) =>
    QUADRATURES.flatMap(({ name, correction, rate }): Claim[] => {
      const slope = peakSlope(errorsOf(rows, name));
      const [law, found] = [power("ω", -rate), `slope ${slope.toFixed(2)}`];
      const sharp = { claim: `${name}'s error falls as ${law}`, found, agrees: Math.abs(slope + rate) < RATE_MARGIN };
      if (correction === "none") return [{ place: "Figure 3", ...sharp }];
      const bound = { claim: `${name}'s error is at most C·${law}`, found, agrees: slope + rate < RATE_MARGIN };
      return [{ place: "Theorem 4.1", ...bound }, { place: "Figure 2", ...sharp }];
    }),
};

function errorsOf(rows: readonly Row[], name: string): Point[] {
  return rows.filter(({ method }) => method === name).map(({ omega, error }) => [omega, error]);
}

function figure(rows: readonly Row[], N: number): Figure {
  const x = { title: "Frequency ω", log: true };
  // The two rivals' errors nearly coincide.
  const lines = (column: "error" | "scaled_error"): Series[] =>
    seriesBy(rows, (row) => row.method, (row) => [row.omega, row[column]])
      .map((series) => ({ ...series, style: series.name === RKCQ.name ? "wide" : "line" }));
  return {
    title: `Integral (4.6) with N = ${N} steps`,
    panels: [[{
      title: "Error, with the claimed slopes dashed",
      x,
      y: { title: "Absolute error", log: true },
      size: [460, 320],
      series: [
        ...lines("error"),
        ...[MHCQ_1, MHCQ_2, BDFCQ].map(({ name, rate }) => slopeGuide("ω", -rate, errorsOf(rows, name))),
      ],
    }, {
      title: "Scaled error: level where the claim is sharp",
      x,
      y: { title: "Peaks of error × claimed power of ω", log: true },
      size: [260, 320],
      series: lines("scaled_error").map((series) => ({ ...series, points: peaks(series.points, 20) })),
    }]],
  };
}

if (import.meta.main) await runExperiment(omegaSweep);
