/** Your own convolution, fractional derivative or Volterra equation, from formulas or CSV files. */
import { caputo, convolve, type Input, type Options, type Result, samples, solveVolterra, timeDomain } from "../mod.ts";
import { runCommand } from "./lib/command.ts";
import { CONVOLVE, type ConvolveFlags } from "./lib/convolve_command.ts";
import { CSV_FLAGS } from "./lib/csv/flags.ts";
import type { Signal } from "./lib/csv/read.ts";
import { accuracyRemarks, type Curves, showCurves } from "./lib/curves.ts";
import { firstGiven, refuseBeside } from "./lib/flags.ts";
import { parseKernel } from "./lib/formulas.ts";
import { KERNEL_CSV_FLAGS, readInput, readKernelFile } from "./lib/inputs.ts";
import { chosenTimes } from "./lib/outputs.ts";
import { quote } from "./lib/streams.ts";

interface Operator {
  readonly title: string;
  readonly apply: (g: Input, options: Options) => Result;
}

function checkFlags(flags: ConvolveFlags): void {
  const { kernel, kernelCsv, caputo, csv, T, times, logTimes } = flags;
  refuseBeside(flags, "caputo", ["kernel", "kernelCsv", "solve", "nonlinearity", "abscissa", "bandwidth"]);
  refuseBeside(flags, "kernelCsv", ["kernel", "abscissa", "bandwidth"]);
  if ((kernel ?? kernelCsv ?? caputo) === undefined) {
    throw new TypeError("One of --kernel-csv, --kernel or --caputo must be given: --help has examples");
  }
  if (flags.nonlinearity !== undefined && flags.solve === 1) {
    throw new TypeError("--nonlinearity makes an equation of the second kind: leave out --solve 1");
  }
  const forKernel = firstGiven(flags, Object.keys(KERNEL_CSV_FLAGS));
  if (forKernel && !kernelCsv) throw new TypeError(`${forKernel} describes a kernel's file: add --kernel-csv`);
  const forInput = firstGiven(flags, Object.keys(CSV_FLAGS));
  if (forInput && kernelCsv && !csv) {
    throw new TypeError(
      `${forInput} describes the file of --csv: for the kernel's, write --kernel-${forInput.slice(2)}`,
    );
  }
  if (csv === "-" && kernelCsv === "-") throw new TypeError("Only one of --csv and --kernel-csv can read stdin");
  if (flags.g !== undefined && (T ?? times ?? logTimes ?? kernelCsv) === undefined) {
    throw new TypeError("--g needs the length of its interval: add --T, as in --T 10");
  }
}

function chooseOperator(flags: ConvolveFlags, kernelFile: Signal | undefined): Operator {
  const { caputo: alpha, nonlinearity, abscissa, bandwidth } = flags;
  if (alpha !== undefined) {
    return { title: `Caputo derivative of order ${alpha}`, apply: (g, options) => caputo(alpha, g, options) };
  }
  const kernel = kernelFile
    ? timeDomain(samples(kernelFile.t, kernelFile.values))
    : parseKernel(flags.kernel!, { abscissa, bandwidth });
  const f = `f = ${flags.kernel ?? quote(flags.kernelCsv!)}`;
  if (nonlinearity !== undefined) {
    return {
      title: `u = g + f∗(${nonlinearity}), ${f}`,
      apply: (g, options) => solveVolterra(kernel, g, { ...options, kind: 2, nonlinearity }),
    };
  }
  const kind = flags.solve;
  if (kind === undefined) return { title: `y = f∗g, ${f}`, apply: (g, options) => convolve(kernel, g, options) };
  return {
    title: `${kind === 1 ? "f∗y = g" : "y = g + f∗y"}, ${f}`,
    apply: (g, options) => solveVolterra(kernel, g, { ...options, kind }),
  };
}

/** The times of the input's file up to T after the first, or else those of the kernel's. */
function ownTimes(file: Signal | undefined, T = Infinity): Float64Array {
  if (!file) throw new TypeError("--times samples needs a file: add --csv or --kernel-csv, or list the times");
  const end = file.t[0] + T;
  return file.t.filter((time) => time <= end + 4 * Number.EPSILON * Math.abs(end));
}

async function solve(flags: ConvolveFlags): Promise<Curves> {
  const { N, tolerance, kernelCsv } = flags;
  const chosen = chosenTimes(flags);
  const kernelFile = kernelCsv === undefined ? undefined : await readKernelFile(kernelCsv, flags);
  const { title, apply } = chooseOperator(flags, kernelFile);
  const { g, name, file } = await readInput(flags);

  const times = chosen === "samples" ? ownTimes(file ?? kernelFile, flags.T) : chosen;
  const T = flags.T ?? (file || times ? undefined : kernelFile?.t.at(-1));
  const result = apply(g, { T, N, times, tolerance });
  const calendar = file?.calendar;
  return {
    title,
    subtitle: `g = ${name}`,
    x: {
      name: "t",
      values: result.t,
      title: calendar && `t, in ${calendar.scale}`,
      labels: calendar?.stampsAt(result.t),
    },
    y: { y: result.y },
    remarks: [kernelFile && `Kernel: ${kernelFile.summary}`, file?.summary, ...accuracyRemarks(result)],
  };
}

await runCommand(CONVOLVE, (flags) => {
  checkFlags(flags);
  return showCurves(flags, () => solve(flags));
});
