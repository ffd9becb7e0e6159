/** The flags and the help text of convolve.ts. */
import type { Command } from "./command.ts";
import { CSV_FLAGS } from "./csv/flags.ts";
import { PLOT_FLAGS } from "./curves.ts";
import { anyText, oneOf, type Reader, type Values } from "./flags.ts";
import { constant } from "./formulas.ts";
import { KERNEL_CSV_FLAGS } from "./inputs.ts";
import { numberList } from "./lists.ts";
import { TIMES_FLAGS, TOLERANCE_FLAG } from "./outputs.ts";

const timesOrSamples: Reader<number[] | "samples"> = (text, flag) => text === "samples" ? text : numberList(text, flag);

const flags = {
  kernel: { placeholder: "KERNEL", help: "The kernel f, as listed below", read: anyText },
  kernelCsv: { placeholder: "FILE", help: "The kernel f, as rows of a time from 0 on and a value", read: anyText },
  g: { placeholder: "FORMULA", help: "The input, as an expression in t", read: anyText },
  T: { placeholder: "TIME", help: "The length of the interval; for a file, its whole span by default", read: constant },
  csv: { placeholder: "FILE", help: "The input, as rows of a time and a value; - reads stdin", read: anyText },
  N: { placeholder: "STEPS", help: "Steps to take; with --tolerance, steps to print", read: constant },
  ...TIMES_FLAGS,
  times: { ...TIMES_FLAGS.times, help: `${TIMES_FLAGS.times.help}; "samples" takes the file's`, read: timesOrSamples },
  ...TOLERANCE_FLAG,
  solve: { placeholder: "1|2", help: "Solve f*y = g (1) or y = g + f*y (2) for y", read: oneOf([1, 2]) },
  nonlinearity: { placeholder: "FORMULA", help: "G in t and u: solve u = g + f*G(t, u) for u", read: anyText },
  caputo: { placeholder: "ALPHA", help: "The Caputo derivative of g, in place of --kernel", read: constant },
  ...PLOT_FLAGS,
  abscissa: { placeholder: "RATE", help: "For laplace: F has no singularity right of this", read: constant },
  bandwidth: { placeholder: "OMEGA", help: "For laplace: the kernel's highest frequency", read: constant },
  ...CSV_FLAGS,
  ...KERNEL_CSV_FLAGS,
};

export type ConvolveFlags = Values<typeof flags>;

export const CONVOLVE: Command<typeof flags> = {
  name: "convolve",
  about: "Prints y(t) = ∫ f(t − τ) g(τ) dτ over [0, t] as CSV. The error estimate and all messages go to stderr.",
  flags,
  epilogue:
    `The flags from --columns on describe the file of --csv. For that of --kernel-csv, write --kernel-columns and so on.

Kernels:
  fractional(alpha)  The Riemann–Liouville integral; a negative alpha gives the derivative
  exponential(rate)  exp(−rate·t)
  besselJ(m, omega)  J_m(omega·t)
  laplace(F)         The kernel whose Laplace transform is F, an expression in s
  timeDomain(f)      The kernel f itself, an expression in t

Examples:
  deno run experiments/convolve.ts --kernel "fractional(0.5)" --g "sin(t)" --T 10
  deno run experiments/convolve.ts --kernel "laplace(exp(-sqrt(s)))" --g "-t^2" --T 2 --N 4 --tolerance 1e-12
  deno run experiments/convolve.ts --kernel "besselJ(0, 100)" --solve 1 --g "t e^-t" --T 1
  deno run experiments/convolve.ts --kernel "timeDomain(1/(1+t))" --g "log(t)" --log-times 1e-3,1e6
  deno run experiments/convolve.ts --kernel "fractional(1/2)" --nonlinearity "-u^4" --g 1 --T 10
  deno run experiments/convolve.ts --caputo 1/2 --csv - --times samples < data.csv
  deno run --allow-read --allow-write experiments/convolve.ts --caputo 1/2 --csv data.csv --plot y.svg`,
};
