/** Constants and kernels as people type them on a command line. */
import { besselJ, convolve, exponential, fractional, type Kernel, laplace, timeDomain } from "../../mod.ts";
import type { Reader } from "./flags.ts";
import { quote } from "./streams.ts";

/** Such as 2024-04-05 or 5/4/2024, which would pass for arithmetic. */
const DATE = /^\s*(\d{4}([-/])\d\d?\2\d\d?|\d\d?([-/])\d\d?\3\d{4})(?!\d)/;

/** A number, or an expression such as `2/3` or `2pi*50`. */
export const constant: Reader<number> = (text, flag) => {
  if (text.trim() && Number.isFinite(Number(text))) return Number(text);
  if (DATE.test(text)) {
    throw new RangeError(
      `${flag} must be a number, not a date; times count from the first sample: received ${quote(text)}`,
    );
  }
  const refusal = `${flag} must be a finite number, such as 0.5, 2/3 or 2pi: received ${quote(text)}`;
  if (/(?<![a-z])t(?![a-z])/i.test(text)) throw new RangeError(refusal);
  try {
    // The integral of order 0 is g itself, so the library's parser reads constants too.
    return convolve(fractional(0), text, { T: 1, N: 1 }).y[0];
  } catch (cause) {
    throw new RangeError(refusal, { cause });
  }
};

export interface Hints {
  readonly abscissa?: number;
  readonly bandwidth?: number;
}

const NUMERIC_KERNELS = [
  { name: "fractional", parameters: ["alpha"], make: fractional },
  { name: "exponential", parameters: ["rate"], make: exponential },
  { name: "besselJ", parameters: ["m", "omega"], make: besselJ },
] satisfies { name: string; parameters: string[]; make: (...values: number[]) => Kernel }[];

/** The kernel that `text` calls for. Only `laplace` takes hints. */
export function parseKernel(text: string, hints: Hints): Kernel {
  const [, called = "", inside = ""] = /^\s*(\w+)\s*\((.*)\)\s*$/s.exec(text) ?? [];
  const unquoted = (argument: string): string => argument.trim().replace(/^["'“‘](.*)["'”’]$/s, "$1");
  if (called.toLowerCase() === "laplace") return laplace(unquoted(inside), hints);
  if (hints.abscissa !== undefined || hints.bandwidth !== undefined) {
    throw new RangeError(`--abscissa and --bandwidth need a laplace kernel: received ${quote(text)}`);
  }
  if (called.toLowerCase() === "timedomain") return timeDomain(unquoted(inside));

  const signature = ({ name, parameters }: typeof NUMERIC_KERNELS[0]): string => `${name}(${parameters.join(", ")})`;
  const kernel = NUMERIC_KERNELS.find(({ name }) => name.toLowerCase() === called.toLowerCase());
  const values = inside.split(",").map(unquoted);
  if (values.length !== kernel?.parameters.length) {
    const forms = kernel
      ? signature(kernel)
      : `${NUMERIC_KERNELS.map(signature).join(", ")}, timeDomain(f) or laplace(F)`;
    throw new RangeError(`--kernel must be ${forms}: received ${quote(text)}`);
  }
  const make: (...values: number[]) => Kernel = kernel.make;
  return make(...values.map((value, i) => constant(value, `In --kernel, ${kernel.parameters[i]}`)));
}
