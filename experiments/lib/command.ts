/** What every script does around its work: flags, `--help`, and one line for any failure. */
import { describeFlags, type Flags, parseFlags, type Values } from "./flags.ts";
import { note, print } from "./streams.ts";

export interface Command<Declared extends Flags> {
  /** The script's file name, without its extension. */
  readonly name: string;
  readonly about: string;
  readonly flags: Declared;
  /** Ends `--help`. */
  readonly epilogue: string;
}

export async function runCommand<Declared extends Flags>(
  { name, about, flags, epilogue }: Command<Declared>,
  work: (values: Values<Declared>) => Promise<void>,
): Promise<void> {
  try {
    if (Deno.args.includes("--help") || Deno.args.includes("-h")) {
      print(`${about}\n\nUsage: deno run experiments/${name}.ts [flags]\n\n${describeFlags(flags)}\n${epilogue}\n`);
    } else await work(parseFlags(flags, Deno.args));
  } catch (error) {
    note(`error: ${error instanceof Error ? error.message : error}`);
    Deno.exit(1);
  }
}
