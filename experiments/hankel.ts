/** Your own Hankel transform, from a formula or a CSV file. */
import { hankel } from "../mod.ts";
import { runCommand } from "./lib/command.ts";
import { CSV_FLAGS } from "./lib/csv/flags.ts";
import { accuracyRemarks, type Curves, PLOT_FLAGS, showCurves } from "./lib/curves.ts";
import { anyText, refuseBeside, type Values } from "./lib/flags.ts";
import { constant } from "./lib/formulas.ts";
import { readInput } from "./lib/inputs.ts";
import { logList, numberList } from "./lib/lists.ts";
import { TOLERANCE_FLAG } from "./lib/outputs.ts";

const FLAGS = {
  order: { placeholder: "M", help: "The order of the Bessel function", fallback: "0", read: constant },
  g: { placeholder: "FORMULA", help: "The input, as an expression that calls the radius t", read: anyText },
  csv: { placeholder: "FILE", help: "The input, as rows of a radius and a value; - reads stdin", read: anyText },
  T: { placeholder: "RADIUS", help: "The upper limit; by default infinity, or the last sample", read: constant },
  omegas: { placeholder: "LIST", help: "The frequencies, as in 1,2,5 or 0:0.5:10", read: numberList },
  logOmegas: {
    placeholder: "FROM,TO",
    help: "Frequencies in equal ratios: ten to a decade, or as many as a third number says",
    read: logList,
  },
  ...TOLERANCE_FLAG,
  ...PLOT_FLAGS,
  ...CSV_FLAGS,
};

async function transform(flags: Values<typeof FLAGS>): Promise<Curves> {
  const { order, T, tolerance } = flags;
  refuseBeside(flags, "omegas", ["logOmegas"]);
  const omegas = flags.omegas ?? flags.logOmegas;
  if (!omegas) throw new TypeError("Either --omegas or --log-omegas must be given: --help has examples");
  const { g, name, file } = await readInput(flags);
  const result = await hankel(order, g, omegas, { T, tolerance });
  return {
    title: `Hankel transform of order ${order}`,
    subtitle: `g = ${name}`,
    x: { name: "omega", title: "ω", values: omegas },
    y: { y: result.y },
    remarks: [file?.summary, ...accuracyRemarks(result)],
  };
}

await runCommand({
  name: "hankel",
  about: "Prints y(ω) = ∫ g(r) J_m(ωr) r dr over [0, T] as CSV. The error estimate goes to stderr.",
  flags: FLAGS,
  epilogue: `Examples:
  deno run experiments/hankel.ts --g "exp(-t^2)" --omegas 0:0.1:10
  deno run experiments/hankel.ts --order 1 --g "t" --T 1 --log-omegas 0.01,1e4
  deno run experiments/hankel.ts --csv - --omegas 0:1:50 < profile.csv`,
}, (flags) => showCurves(flags, () => transform(flags)));
