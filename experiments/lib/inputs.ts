/** The input g from a formula or a file, and a kernel from a file. */
import { type Input, samples } from "../../mod.ts";
import { CSV_FLAGS } from "./csv/flags.ts";
import { type CsvOptions, MOST_BYTES, readSignal, type Signal } from "./csv/read.ts";
import { readBytes } from "./files.ts";
import { type Flag, refuseBeside, spelling, type Values } from "./flags.ts";
import { quote } from "./streams.ts";

type InputFlags = Values<typeof CSV_FLAGS> & { readonly g?: string; readonly csv?: string };

export interface GivenInput {
  readonly g: Input;
  /** What titles call it. */
  readonly name: string;
  readonly file?: Signal;
}

const CSV_NAMES = Object.keys(CSV_FLAGS) as (keyof typeof CSV_FLAGS)[];

export async function readInput(flags: InputFlags): Promise<GivenInput> {
  refuseBeside(flags, "g", ["csv", ...CSV_NAMES]);
  if (flags.g !== undefined) return { g: flags.g, name: flags.g };
  if (flags.csv === undefined) throw new TypeError("Either --g or --csv must be given: --help has examples");
  const file = readSignal(await readBytes(flags.csv, MOST_BYTES), flags);
  return { g: samples(file.t, file.values), name: quote(flags.csv), file };
}

/** `timeUnit` has the twin `kernelTimeUnit`. */
function twinOf(name: string): string {
  return `kernel${name[0].toUpperCase()}${name.slice(1)}`;
}

/** The kernel's file has its own twin of each flag, such as --kernel-skip. */
export const KERNEL_CSV_FLAGS: Readonly<Record<string, Flag<unknown>>> = Object.fromEntries(
  CSV_NAMES.map((name) => [twinOf(name), { ...CSV_FLAGS[name], isHidden: true }]),
);

const CSV_SPELLINGS = new RegExp(`(?:${CSV_NAMES.map(spelling).join("|")})\\b`, "g");

export async function readKernelFile(path: string, flags: Readonly<Record<string, unknown>>): Promise<Signal> {
  const bytes = await readBytes(path, MOST_BYTES);
  const options = Object.fromEntries(CSV_NAMES.map((name) => [name, flags[twinOf(name)]])) as CsvOptions;
  try {
    return readSignal(bytes, options);
  } catch (cause) {
    const advice = (cause as Error).message.replace(CSV_SPELLINGS, (flag) => `--kernel-${flag.slice(2)}`);
    throw new RangeError(`In the kernel's file: ${advice}`, { cause });
  }
}
