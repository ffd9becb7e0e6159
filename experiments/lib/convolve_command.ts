/** The flags and the help text of convolve.ts. */
import type { Command } from "./command.ts";
import { CSV_FLAGS } from "./csv/flags.ts";
import { anyText, oneOf, type Reader, type Values } from "./flags.ts";
import { constant } from "./formulas.ts";
import { quote } from "./streams.ts";

const svgPath: Reader<string> = (text, flag) => {
  if (/\.svg$/i.test(text)) return text;
  throw new RangeError(`${flag} must name an .svg file: received ${quote(text)}`);
};

const flags = {
  kernel: { placeholder: "KERNEL", help: "The kernel f, as listed below", read: anyText },
  g: { placeholder: "FORMULA", help: "The input, as an expression in t", read: anyText },
  T: { placeholder: "TIME", help: "The length of the interval; for a file, its whole span by default", read: constant },
  csv: { placeholder: "FILE", help: "The input, as rows of a time and a value; - reads stdin", read: anyText },
  N: { placeholder: "STEPS", help: "Steps to take; with --tolerance, steps to print", read: constant },
  tolerance: { placeholder: "SIZE", help: "Refine until the error, relative to max|y|, is below this", read: constant },
  solve: { placeholder: "1|2", help: "Solve f*y = g (1) or y = g + f*y (2) for y", read: oneOf([1, 2]) },
  caputo: { placeholder: "ALPHA", help: "The Caputo derivative of g, in place of --kernel", read: constant },
  plot: { placeholder: "FILE.svg", help: "Draw y as well", read: svgPath },
  abscissa: { placeholder: "RATE", help: "For laplace: F has no singularity right of this", read: constant },
  bandwidth: { placeholder: "OMEGA", help: "For laplace: the kernel's highest frequency", read: constant },
  ...CSV_FLAGS,
};

export type ConvolveFlags = Values<typeof flags>;

export const CONVOLVE: Command<typeof flags> = {
  name: "convolve",
  about: "Prints y(t) = ∫ f(t − τ) g(τ) dτ over [0, t] as CSV. The error estimate and all messages go to stderr.",
  flags,
  epilogue: `Kernels:
  fractional(alpha)  The Riemann–Liouville integral; a negative alpha gives the derivative
  exponential(rate)  exp(−rate·t)
  besselJ(m, omega)  J_m(omega·t)
  laplace(F)         The kernel whose Laplace transform is F, an expression in s

Examples:
  deno run experiments/convolve.ts --kernel "fractional(0.5)" --g "sin(t)" --T 10
  deno run experiments/convolve.ts --kernel "laplace(exp(-sqrt(s)))" --g "-t^2" --T 2 --N 4 --tolerance 1e-12
  deno run experiments/convolve.ts --kernel "besselJ(0, 100)" --solve 1 --g "t e^-t" --T 1
  deno run experiments/convolve.ts --caputo 1/2 --csv - < data.csv
  deno run --allow-read --allow-write experiments/convolve.ts --caputo 1/2 --csv data.csv --plot y.svg`,
};
