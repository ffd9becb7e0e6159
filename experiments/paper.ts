/** Every table and figure of the paper, and a computed verdict on each of its claims. */
import { convergence } from "./convergence.ts";
import { fairComparison } from "./fair_comparison.ts";
import type { Claim } from "./lib/claim.ts";
import { runCommand } from "./lib/command.ts";
import { type Experiment, hintAtSaving, OUT_FLAG, save } from "./lib/experiment.ts";
import { parseFlags } from "./lib/flags.ts";
import { allowed } from "./lib/permissions.ts";
import { note, print } from "./lib/streams.ts";
import { omegaSweep } from "./omega_sweep.ts";
import { oscillatory } from "./oscillatory.ts";
import { polynomials } from "./polynomials.ts";
import { stability } from "./stability.ts";
import { stepRatio } from "./step_ratio.ts";
import { volterra } from "./volterra.ts";

const EXPERIMENTS: readonly Experiment[] = [
  polynomials,
  stability,
  convergence,
  oscillatory,
  omegaSweep,
  stepRatio,
  volterra,
  fairComparison,
];

function verdicts(claims: readonly Claim[]): string {
  const lines = [
    ["Place", "Claim", "Our result", "Verdict"],
    ...claims.map(({ place, claim, found, agrees }) => [place, claim, found, agrees ? "agrees" : "DIFFERS"]),
  ];
  const widths = lines[0].map((_, i) => Math.max(...lines.map((cells) => cells[i].length)));
  return lines.map((cells) => `${cells.map((cell, i) => cell.padEnd(widths[i])).join("  ").trimEnd()}\n`).join("");
}

await runCommand({
  name: "paper",
  about: "Runs every experiment, and prints each claim of the paper beside our result.",
  flags: OUT_FLAG,
  epilogue: "With --allow-write before the script's name, as in `deno task paper`, saves every CSV and figure too.",
}, async ({ out }) => {
  const saving = allowed("write", out);
  if (!saving) hintAtSaving(out);
  const claims: Claim[] = [];
  for (const experiment of EXPERIMENTS) {
    const report = await experiment.run(parseFlags(experiment.flags, []));
    if (report.remark) note(report.remark);
    if (saving) await save(out, experiment.name, report);
    claims.push(...experiment.claims(report.rows));
  }
  print(verdicts(claims));
});
