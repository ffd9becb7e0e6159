/** Lists of numbers as people type them on a command line. */
import type { Reader } from "./flags.ts";
import { constant } from "./formulas.ts";
import { quote } from "./streams.ts";

/** The library takes no longer list of times. */
const MOST_NUMBERS = 2 ** 22 + 1;
/** Enough for a smooth curve. */
const PER_DECADE = 10;
/** Computed numbers keep so many digits, so that 3 × 0.1 prints as 0.3. */
const DIGITS = 15;

/** The parts of a text between separators that stand outside any brackets. */
export function splitOutside(text: string, separator: RegExp): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    if (character === "(") depth++;
    if (character === ")") depth--;
    if (depth === 0 && separator.test(character)) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim());
}

/** Such as `1, 2/3, 2pi`. */
export const constants: Reader<number[]> = (text, flag) => splitOutside(text, /,/).map((part) => constant(part, flag));

/** The same, where an entry may be a range FROM:STEP:TO. */
export const numberList: Reader<number[]> = (text, flag) => {
  let room = MOST_NUMBERS;
  return splitOutside(text, /,/).flatMap((entry) => {
    const numbers = entry.includes(":") ? range(entry, flag, room) : [constant(entry, flag)];
    room -= numbers.length;
    return numbers;
  });
};

function range(text: string, flag: string, room: number): number[] {
  const [from, step, to, ...others] = text.split(":").map((part) => constant(part, flag));
  if (others.length > 0 || !(step > 0 && to >= from)) {
    throw new RangeError(`A range in ${flag} must be FROM:STEP:TO and rise, as in 0:0.5:10: received ${quote(text)}`);
  }
  const slack = 4 * Number.EPSILON * (Math.abs(from) + Math.abs(to));
  const count = Math.floor((to - from + slack) / step) + 1;
  if (count > room) throw new RangeError(`${flag} may hold ${MOST_NUMBERS} numbers: received more`);
  return Array.from({ length: count }, (_, i) => i === 0 ? from : Math.min(to, tidy(from + i * step)));
}

/** FROM,TO or FROM,TO,COUNT, for numbers in equal ratios. */
export const logList: Reader<number[]> = (text, flag) => {
  const [from, to, given, ...others] = constants(text, flag);
  if (others.length > 0 || !(from > 0 && to > from)) {
    throw new RangeError(`${flag} must be FROM,TO or FROM,TO,COUNT, with 0 < FROM < TO: received ${quote(text)}`);
  }
  const first = Math.log10(from);
  const decades = Math.log10(to) - first;
  const count = given ?? Math.max(1, Math.round(PER_DECADE * decades)) + 1;
  if (!Number.isInteger(count) || count < 2 || count > MOST_NUMBERS) {
    throw new RangeError(`The count in ${flag} must be an integer from 2 to ${MOST_NUMBERS}: received ${count}`);
  }
  const inner = Array.from({ length: count - 2 }, (_, i) => tidy(10 ** (first + decades * (i + 1) / (count - 1))));
  return [from, ...inner, to];
};

function tidy(value: number): number {
  return Number(value.toPrecision(DIGITS));
}
