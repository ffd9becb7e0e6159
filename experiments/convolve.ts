/** Your own convolution, fractional derivative or Volterra equation, from a formula or a CSV file. */
import {
  AccuracyError,
  caputo,
  convolve,
  type Input,
  type Options,
  type Result,
  samples,
  solveVolterra,
} from "../mod.ts";
import { runCommand } from "./lib/command.ts";
import { CONVOLVE, type ConvolveFlags } from "./lib/convolve_command.ts";
import { CSV_FLAGS } from "./lib/csv/flags.ts";
import { spelling } from "./lib/flags.ts";
import { MOST_BYTES, readSignal, type Signal } from "./lib/csv/read.ts";
import { csvChunks, type Row } from "./lib/csv/write.ts";
import type { Figure } from "./lib/figure.ts";
import { readBytes, writeWhole } from "./lib/files.ts";
import { parseKernel } from "./lib/formulas.ts";
import { requirePermission } from "./lib/permissions.ts";
import { renderSvg } from "./lib/plot.ts";
import { note, print, quote } from "./lib/streams.ts";

interface Operator {
  readonly title: string;
  readonly apply: (g: Input, options: Options) => Result;
}

function refuse(flags: ConvolveFlags, others: readonly string[], beside: string): void {
  const clash = others.find((name) => flags[name as keyof ConvolveFlags] !== undefined);
  if (clash) throw new TypeError(`${spelling(clash)} cannot be used with ${beside}: received both`);
}

function chooseOperator(flags: ConvolveFlags): Operator {
  const { kernel: text, caputo: alpha, solve: kind, abscissa, bandwidth } = flags;
  if (alpha !== undefined) {
    refuse(flags, ["kernel", "solve", "abscissa", "bandwidth"], "--caputo");
    return { title: `Caputo derivative of order ${alpha}`, apply: (g, options) => caputo(alpha, g, options) };
  }
  if (text === undefined) throw new TypeError("Either --kernel or --caputo must be given: --help has examples");
  const kernel = parseKernel(text, { abscissa, bandwidth });
  if (kind === undefined) return { title: `y = f∗g, f = ${text}`, apply: (g, options) => convolve(kernel, g, options) };
  return {
    title: `${kind === 1 ? "f∗y = g" : "y = g + f∗y"}, f = ${text}`,
    apply: (g, options) => solveVolterra(kernel, g, { ...options, kind }),
  };
}

/** The input, and for a file what was taken from it. */
async function readInput(flags: ConvolveFlags): Promise<{ g: Input; file?: Signal }> {
  if (flags.g !== undefined) {
    refuse(flags, ["csv", ...Object.keys(CSV_FLAGS)], "--g");
    if (flags.T === undefined) throw new TypeError("--g needs the length of its interval: add --T, as in --T 10");
    return { g: flags.g };
  }
  if (flags.csv === undefined) throw new TypeError("Either --g or --csv must be given: --help has examples");
  const file = readSignal(await readBytes(flags.csv, MOST_BYTES), flags);
  return { g: samples(file.t, file.values), file };
}

function compute({ apply }: Operator, g: Input, options: Options): Result {
  try {
    return apply(g, options);
  } catch (cause) {
    if (!(cause instanceof AccuracyError)) throw cause;
    throw new Error(`${cause.message}. --tolerance sets another goal`, { cause });
  }
}

function* rows({ t, y }: Result, stamps?: readonly string[]): Generator<Row> {
  for (let n = 0; n < t.length; n++) yield { t: stamps?.[n] ?? t[n], y: y[n] };
}

function figure(title: string, input: string, { t, y }: Result): Figure {
  const series = [{ name: "y", points: Array.from(t, (time, n) => [time, y[n]] as const) }];
  return {
    title,
    panels: [[{ title: `g = ${input}`, x: { title: "t" }, y: { title: "y" }, size: [640, 360], series }]],
  };
}

await runCommand(CONVOLVE, async (flags) => {
  const { T, N, tolerance, plot } = flags;
  const operator = chooseOperator(flags);
  if (plot) requirePermission("write", plot);
  const { g, file } = await readInput(flags);
  const result = compute(operator, g, { T, N, tolerance });
  // The plot comes first, since a reader that closes the pipe ends the script.
  if (plot) await writeWhole(plot, await renderSvg(figure(operator.title, flags.g ?? quote(flags.csv!), result)));
  for (const chunk of csvChunks(rows(result, file?.calendar?.stampsAt(result.t)))) print(chunk);
  if (file) note(file.summary);
  if (result.warning) note(`warning: ${result.warning}.`);
  note(
    result.error === undefined
      ? "No error estimate: --N alone takes exactly that many steps. Add --tolerance for one."
      : `Estimated largest error: ${result.error.toExponential(1)}`,
  );
});
