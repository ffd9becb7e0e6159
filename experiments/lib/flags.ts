/** A script's flags, declared once for both parsing and `--help`. */
import { parseArgs } from "node:util";
import { quote } from "./streams.ts";

export interface Flag<Value> {
  /** Stands for the value in `--help`. */
  readonly placeholder: string;
  readonly help: string;
  /** The text that is read when the flag is absent. */
  readonly fallback?: string;
  readonly read: Reader<Value>;
  /** Whether a space or a tab counts as a value. */
  readonly mayBeBlank?: boolean;
  /** Whether `--help` leaves it to the text below its table. */
  readonly isHidden?: boolean;
}

/** Turns a flag's text into its value, or throws an error that names the flag. */
export type Reader<Value> = (text: string, flag: string) => Value;

export type Flags = Readonly<Record<string, Flag<unknown>>>;

export type Values<Declared extends Flags> = {
  readonly [Name in keyof Declared]:
    | ReturnType<Declared[Name]["read"]>
    | (Declared[Name] extends { fallback: string } ? never : undefined);
};

export const anyText: Reader<string> = (text) => text;

function numberReader(wanted: string, accepts: (value: number) => boolean): Reader<number> {
  return (text, flag) => {
    if (!accepts(Number(text))) throw new RangeError(`${flag} must be ${wanted}: received ${quote(text)}`);
    return Number(text);
  };
}

export function numberIn(least: number, most: number): Reader<number> {
  return numberReader(`a number from ${least} to ${most}`, (x) => x >= least && x <= most);
}

export function integerIn(least: number, most: number): Reader<number> {
  return numberReader(`an integer from ${least} to ${most}`, (x) => Number.isInteger(x) && x >= least && x <= most);
}

export function oneOf<const Choice extends string | number>(choices: readonly Choice[]): Reader<Choice> {
  return (text, flag) => {
    const choice = choices.find((candidate) => String(candidate) === text);
    if (choice !== undefined) return choice;
    throw new RangeError(`${flag} must be one of ${choices.join(", ")}: received ${quote(text)}`);
  };
}

/** A flag as it is typed: `timeUnit` is `--time-unit`. */
export function spelling(name: string): string {
  return `--${name.replace(/(?<=[a-z])[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** Reads `--name value` and `--name=value`. A value may start with a minus, as in `--g "-t^2"`. */
export function parseFlags<Declared extends Flags>(flags: Declared, args: readonly string[]): Values<Declared> {
  const names = Object.keys(flags);
  const options = Object.fromEntries(names.map((name) => [spelling(name).slice(2), { type: "string" as const }]));
  const given = new Map<string, string>();
  // Strict mode would refuse the leading minus, so the tokens are checked here.
  for (const token of parseArgs({ args: [...args], options, strict: false, tokens: true }).tokens) {
    if (token.kind === "option-terminator") continue;
    if (token.kind === "positional") {
      throw new TypeError(`A value must follow a flag, in quotes if it has spaces: received ${quote(token.value)}`);
    }
    const { rawName, value = "" } = token;
    const name = names.find((name) => spelling(name) === `--${token.name}`);
    if (name === undefined) throw unknownFlag(rawName, names.filter((name) => !flags[name].isHidden));
    const isEmpty = (flags[name].mayBeBlank ? value : value.trim()) === "";
    if (isEmpty || /^--[a-z]/i.test(value)) throw new TypeError(`${rawName} must have a value: received none`);
    if (given.has(name)) throw new TypeError(`${rawName} may be given once: received it twice`);
    given.set(name, value);
  }
  return Object.fromEntries(names.map((name) => {
    const text = given.get(name) ?? flags[name].fallback;
    return [name, text === undefined ? undefined : flags[name].read(text, spelling(name))];
  })) as Values<Declared>;
}

/** The spelling of the first of these flags that was given, if any was. */
export function firstGiven(values: object, names: readonly string[]): string | undefined {
  const given = Object.entries(values).find(([name, value]) => value !== undefined && names.includes(name));
  return given && spelling(given[0]);
}

/** Throws if the flag `name` was given together with one of `others`. */
export function refuseBeside(values: object, name: string, others: readonly string[]): void {
  const clash = firstGiven(values, [name]) && firstGiven(values, others);
  if (clash) throw new TypeError(`${clash} cannot be used with ${spelling(name)}: received both`);
}

function unknownFlag(flag: string, names: readonly string[]): TypeError {
  const wanted = flag.startsWith("--allow-")
    ? "A permission must stand before the script's name"
    : `A flag must be one of ${[...names, "help"].map(spelling).join(", ")}`;
  return new TypeError(`${wanted}: received ${quote(flag)}`);
}

/** The table of flags in `--help`. */
export function describeFlags(flags: Flags): string {
  const rows = Object.entries(flags).filter(([, flag]) => !flag.isHidden).map((
    [name, { placeholder, help, fallback }],
  ) => [
    `${spelling(name)} ${placeholder}`,
    fallback === undefined ? help : `${help} (default: ${fallback})`,
  ]);
  rows.push(["--help", "Show this text"]);
  const width = Math.max(...rows.map(([flag]) => flag.length));
  return rows.map(([flag, help]) => `  ${flag.padEnd(width)}  ${help}\n`).join("");
}
