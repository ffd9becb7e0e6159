/** The paper's tables and figures. Printed numbers are from Ren, Ma and Liu (2024). */
import { deepEqual, equal, ok } from "node:assert/strict";
import { convergence } from "../../experiments/convergence.ts";
import { fairComparison } from "../../experiments/fair_comparison.ts";
import type { Claim } from "../../experiments/lib/claim.ts";
import { parseFlags } from "../../experiments/lib/flags.ts";
import { logSlope, logSpaced, median, peakSlope } from "../../experiments/lib/rates.ts";
import { omegaSweep } from "../../experiments/omega_sweep.ts";
import { oscillatory } from "../../experiments/oscillatory.ts";
import { polynomials } from "../../experiments/polynomials.ts";
import { stability } from "../../experiments/stability.ts";
import { stepRatio } from "../../experiments/step_ratio.ts";
import { volterra } from "../../experiments/volterra.ts";

interface ErrorRow {
  readonly method: string;
  readonly omega: number;
  readonly error: number;
}

function expectNear(actual: number, expected: number, margin: number): void {
  ok(Math.abs(actual - expected) <= margin, `${actual} is not within ${margin} of ${expected}`);
}

function expectSlopes(rows: readonly ErrorRow[], slopes: Record<string, number>): void {
  for (const [method, slope] of Object.entries(slopes)) {
    expectNear(
      peakSlope(rows.filter((row) => row.method === method).map((row) => [row.omega, row.error])),
      slope,
      0.15,
    );
  }
}

const differing = (claims: Claim[]): string[] => claims.filter((claim) => !claim.agrees).map(({ place }) => place);

Deno.test("the slope of an oscillating power law is found", () => {
  expectNear(peakSlope(logSpaced(100, 3000, 1000).map((x) => [x, Math.abs(Math.sin(x)) / x ** 2.5])), -2.5, 0.02);
});

Deno.test("Tables 1 to 4 and Conditions 1 to 3 hold, but for three roots and the z = 1", async () => {
  const { rows } = await polynomials.run({});
  const slips = rows.filter(({ place, agrees }) => place.startsWith("Table") && agrees === false);
  // By mpmath these roots are 2.68108 − 3.05043i and 4.78719 ± 1.56748i.
  deepEqual(slips.map((row) => `${row.place}: ${row.printed_re} ${row.printed_im}`).sort(), [
    "Table 2: 2.618 -3.05",
    "Table 2: 4.787 -1.568",
    "Table 2: 4.787 1.568",
  ]);
  deepEqual(differing(polynomials.claims(rows)), ["Table 2", "Condition 2"]);
  // For a (k, k+1) Padé approximant, |Δ₁(iy)|² − |Δ₂(iy)|² = y^(2k+2).
  deepEqual(rows.filter(({ place }) => place === "Condition 2").map(({ re }) => re), Array(6).fill([0, 1]).flat());
});

Deno.test("Figure 1's window is stable, and the unstable region lies to its right", async () => {
  const { rows } = await stability.run({});
  deepEqual(differing(stability.claims(rows)), []);
  const boundary = rows.filter(({ view }) => view === "boundary");
  for (const { modulus } of boundary) expectNear(modulus, 1, 1e-12);
  ok(boundary.every(({ re }) => re > -1e-12));
  // For k = 1 the stability function (6 + 2z)/(6 − 4z + z²) returns to 1 at z = 6.
  expectNear(boundary[0].re, 6, 1e-12);
});

Deno.test("Tables 5 and 6 come out with a correction of degree k, and not as stated", async () => {
  const { rows } = await convergence.run({});
  equal(rows.length, 48);
  for (const row of rows) expectNear(row.error, row.printed_error, 0.01 * row.printed_error + 3e-14 * row.exact);
  for (const [, run] of Map.groupBy(rows, ({ table, k }) => `${table} ${k}`)) {
    expectNear(-logSlope(run.map(({ N, stated_error }) => [N, stated_error])), 2 * run[0].k + 1, 0.2);
  }
  deepEqual(differing(convergence.claims(rows)), ["Table 5", "Table 6"]);
});

Deno.test("Table 7 comes out with the matching settings, and as stated for the rivals alone", async () => {
  const { rows } = await oscillatory.run({});
  const matching = rows.filter(({ settings }) => settings === "matching");
  equal(matching.length, 20);
  for (const { error, printed_error } of matching) expectNear(error / printed_error, 1, 0.01);
  deepEqual(oscillatory.claims(rows).map(({ agrees }) => agrees), [false, false, true, true, true, true]);
});

Deno.test("Figures 2 and 3 have slopes −3, −4.5, −1.5 and −1.5", async () => {
  const { rows } = await omegaSweep.run(parseFlags(omegaSweep.flags, ["--backend", "cpu"]));
  expectSlopes(rows, { "MHCQ-1": -3, "MHCQ-2": -4.5, RKCQ: -1.5, BDFCQ: -1.5 });
  deepEqual(differing(omegaSweep.claims(rows)), ["Figure 2"]);
  const slower = rows.map((row) => ({ ...row, error: row.error * row.omega }));
  equal(differing(omegaSweep.claims(slower)).length, 6);
});

Deno.test("Figure 4's ratios swing about 1/4", async () => {
  const { rows } = await stepRatio.run({});
  for (const ratios of [rows.map((row) => row.ratio_16_8), rows.map((row) => row.ratio_32_16)]) {
    expectNear(median(ratios), 0.25, 0.03);
    ok(ratios.every((ratio) => ratio < 0.5) && ratios.some((ratio) => ratio > 0.25));
  }
});

Deno.test("Figure 5 ranks MHCQ-2, MHCQ-1, BDFCQ and direct Filon in that order", async () => {
  const { rows } = await volterra.run({});
  for (const [, octave] of Map.groupBy(rows, ({ omega }) => Math.min(Math.floor(Math.log2(omega / 100)), 3))) {
    const worst = (name: string): number => Math.max(...octave.filter((r) => r.method === name).map((r) => r.error));
    const ranking = ["BDFCQ", "Direct Filon", "MHCQ-1", "MHCQ-2"].sort((a, b) => worst(a) - worst(b));
    deepEqual(ranking, ["MHCQ-2", "MHCQ-1", "BDFCQ", "Direct Filon"]);
  }
});

Deno.test("with one correction for all, both rivals keep pace with MHCQ-1", async () => {
  const { rows } = await fairComparison.run({});
  expectSlopes(rows.filter(({ against }) => against === "omega"), { "MHCQ-1": -3, "MHCQ-2": -5, RKCQ: -3, BDFCQ: -3 });
});
