/** Tables 5 and 6: the order of MHCQ-k in h, for a smooth and for a weakly singular kernel. */
import { convolve, exponential, fractional, hermite } from "../mod.ts";
import { tally } from "./lib/claim.ts";
import { type Experiment, runExperiment } from "./lib/experiment.ts";
import { type Figure, seriesBy, slopeGuide } from "./lib/figure.ts";
import { reproduces, STEPS, TABLE_5, TABLE_6 } from "./lib/printed.ts";
import { logSlope, RATE_MARGIN } from "./lib/rates.ts";
import { directIntegral } from "./lib/reference/quadrature.ts";

type Row = {
  table: number;
  k: number;
  N: number;
  exact: number;
  printed_error: number;
  /** With a correction of degree k, at t = 1. */
  error: number;
  printed_order: number | undefined;
  order: number | undefined;
  /** As the paper's text has it: with a correction of degree 2k+1, and the largest on the grid. */
  stated_error: number;
  stated_order: number | undefined;
};

const GAMMA_OF_TWO_THIRDS = 1.3541179394264005;

const PROBLEMS = [{
  table: 5,
  title: "Table 5: smooth kernel, integral (3.7)",
  printed: TABLE_5,
  kernel: exponential(1 / 4),
  g: "sin(t^2+t+1)",
  exact: (t: number) => directIntegral((s) => Math.exp(-s / 4), (s) => Math.sin(s * s + s + 1), t),
}, {
  table: 6,
  title: "Table 6: weakly singular kernel, integral (3.8)",
  printed: TABLE_6,
  kernel: fractional(2 / 3),
  g: "cos(t^2+1)",
  exact: (t: number) => directIntegral((s) => 1 / Math.cbrt(s), (s) => Math.cos(s * s + 1), t) / GAMMA_OF_TWO_THIRDS,
}];

const ORDERS = [1, 2, 3];

export const convergence: Experiment<Row> = {
  name: "convergence",
  about: "Tables 5 and 6: errors and observed orders of MHCQ-1 to MHCQ-3, beside the printed ones.",
  flags: {},

  run() {
    const rows = PROBLEMS.flatMap(({ table, printed, kernel, g, exact }) =>
      ORDERS.flatMap((k) => {
        const gridErrors = (N: number, correction: number): Float64Array => {
          const { t, y } = convolve(kernel, g, { T: 1, N, method: hermite(k), correction });
          return y.map((value, n) => Math.abs(value - exact(t[n])));
        };
        const matching = STEPS.map((N) => gridErrors(N, k)[N]);
        const stated = STEPS.map((N) => Math.max(...gridErrors(N, 2 * k + 1)));
        return STEPS.map((N, i) => ({
          table,
          k,
          N,
          exact: exact(1),
          printed_error: printed.errors[k - 1][i],
          error: matching[i],
          printed_order: printed.orders[k - 1][i - 1],
          order: observedOrder(matching, i),
          stated_error: stated[i],
          stated_order: observedOrder(stated, i),
        }));
      })
    );
    return { rows, figure: figure(rows) };
  },

  claims: (all) =>
    PROBLEMS.flatMap(({ table }) => {
      const [place, rows] = [`Table ${table}`, all.filter((row) => row.table === table)];
      const matches = (column: "error" | "stated_error") =>
        tally(rows, (row) => reproduces(row[column], row.printed_error, row.exact), "match");
      const orders = ORDERS.map((k) => -logSlope(rows.filter((row) => row.k === k).map((r) => [r.N, r.stated_error])));
      return [
        { place, claim: "The errors, as stated: degree 2k+1, largest", ...matches("stated_error") },
        { place, claim: "The errors, if of degree k and at t = 1", ...matches("error") },
        {
          place: "Theorem 3.1",
          claim: `Orders 3, 5 and 7 in ${place}`,
          found: orders.map((order) => order.toFixed(2)).join(", "),
          agrees: ORDERS.every((k, i) => Math.abs(orders[i] - (2 * k + 1)) < RATE_MARGIN),
        },
      ];
    }),
};

function observedOrder(errors: readonly number[], i: number): number | undefined {
  return i === 0 ? undefined : -logSlope([i - 1, i].map((j) => [STEPS[j], errors[j]]));
}

function figure(all: readonly Row[]): Figure {
  const name = ({ k }: Row): string => `MHCQ-${k}`;
  const panels = PROBLEMS.map(({ table, title }) => {
    const rows = all.filter((row) => row.table === table);
    const ours = seriesBy(rows, name, (row) => [row.N, row.error]);
    const printed = seriesBy(rows, name, (row) => [row.N, row.printed_error], "rings");
    const guides = ORDERS.map((k, i) => slopeGuide("N", -(2 * k + 1), ours[i].points));
    const [x, y] = [{ title: "Steps N", log: true }, { title: "Absolute error at t = 1", log: true }];
    return { title, x, y, series: [...ours, ...printed, ...guides] };
  });
  return { title: "Convergence in h: lines are computed, rings are printed", panels: [panels] };
}

if (import.meta.main) await runExperiment(convergence);
