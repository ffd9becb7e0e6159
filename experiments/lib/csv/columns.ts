/** Chooses the columns of the time and the value. */
import { quote } from "../streams.ts";
import type { Layout } from "./layout.ts";
import { toNumber } from "./numbers.ts";

export interface Column {
  readonly index: number;
  /** Such as `column 2 ("speed")`. */
  readonly label: string;
}

/** Names of a time, perhaps with a unit. A capital T alone is as likely a temperature. */
const isTime = (name: string): boolean =>
  /^(?:t|(?i:time|seconds|zeit|temps|tiempo|tempo))(?:$|[\s_]*[(\[/_])/.test(name);

/** `wanted` holds two names, or numbers from 1. */
export function chooseColumns(layout: Layout, wanted?: readonly string[]): [time: Column, value: Column] {
  const [time, value] = wanted?.map((name) => findColumn(layout, name)) ?? evidentColumns(layout);
  if (time === value) throw new RangeError(`--columns must name two columns: received column ${time + 1} twice`);
  const describe = (index: number): Column => {
    const name = namesOf(layout)[index];
    return { index, label: `column ${index + 1}${name ? ` (${quote(name)})` : ""}` };
  };
  return [describe(time), describe(value)];
}

/** The row that names the columns. A row of units may stand below it. */
function namesOf({ headers }: Layout): readonly string[] {
  return headers.slice(0, 2).find((cells) => cells.some(isTime)) ?? headers[0] ?? [];
}

export function widthOf(layout: Layout): number {
  return Math.max(layout.usualWidth, namesOf(layout).length);
}

function inventory(layout: Layout): string {
  const names = namesOf(layout);
  const listed = names.slice(0, 8).map(quote).join(", ") + (names.length > 8 ? ", ..." : "");
  return `${widthOf(layout)} columns${listed && ` (${listed})`}`;
}

function findColumn(layout: Layout, wanted: string): number {
  const position = /^\d+$/.test(wanted) ? Number(wanted) : 0;
  if (position >= 1 && position <= widthOf(layout)) return position - 1;
  for (const fold of [(name: string) => name, (name: string) => name.normalize().toLowerCase()]) {
    for (const cells of layout.headers) {
      const matches = cells.flatMap((name, index) => fold(name) === fold(wanted) ? [index] : []);
      if (matches.length === 1) return matches[0];
      if (matches.length > 1) {
        throw new RangeError(`--columns must give a number for a name that repeats: received ${quote(wanted)}`);
      }
    }
  }
  throw new RangeError(`--columns must choose among the file's ${inventory(layout)}: received ${quote(wanted)}`);
}

/** Two columns need no flag, also with empty ones beside them or remarks after them. */
function evidentColumns(layout: Layout): number[] {
  const names = namesOf(layout);
  const holds = (index: number, pattern: RegExp): boolean => layout.rows.some((row) => pattern.test(row[index] ?? ""));
  const used = Array.from({ length: widthOf(layout) }, (_, i) => i).filter((i) => names[i] || holds(i, /./));
  while (used.length > 2 && !holds(used[used.length - 1], /\d/)) used.pop();
  if (used.length !== 2) {
    throw new RangeError(`The file has ${inventory(layout)}: choose the time and the value, as in --columns 1,2`);
  }
  const [first, second] = used.map((index) => names[index] ?? "");
  if (isTime(first) || !isTime(second)) return used;
  // Words between spaces, or a row further up, may be a title such as "Response time" and no header.
  if ((layout.delimiter === "space" || names !== layout.headers[0]) && increases(layout, used[0])) {
    const [a, b] = used.map((index) => index + 1);
    throw new RangeError(`Either column may be the time: add --columns ${a},${b} or --columns ${b},${a}`);
  }
  return used.reverse();
}

/** Whether a column's first rows increase, with either decimal mark. */
function increases({ rows }: Layout, index: number): boolean {
  return (["point", "comma"] as const).some((decimal) => {
    const values = rows.map((row) => toNumber(row[index] ?? "", decimal));
    return values.every((value, i) => i === 0 || value > values[i - 1]);
  });
}
