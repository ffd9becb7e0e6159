/** Chooses the columns of the time and the value. */
import { quote } from "../streams.ts";
import { isStamp } from "../time/stamps.ts";
import { Doubt } from "./faults.ts";
import { isMissing, isTimeName, isValue, isWord } from "./kinds.ts";
import type { Layout } from "./layout.ts";
import { eitherNumber, isNumber } from "./numbers.ts";

/** One column, or the several that make up a date. */
export interface Field {
  readonly indices: readonly number[];
  /** Such as `column 2 ("speed")`. */
  readonly label: string;
}

/** Names, units and a logger's way of averaging may each have a row. */
const HEADER_ROWS = 3;
const MOST_LISTED = 8;

export function textOf(cells: readonly string[], indices: readonly number[]): string {
  return indices.length === 1 ? cells[indices[0]] ?? "" : indices.map((i) => cells[i] ?? "").join(" ").trim();
}

export function chooseFields(layout: Layout, wanted?: readonly string[]): [time: Field, value: Field] {
  const names = namesOf(layout, wanted);
  const [time, value] = wanted
    ? [findTime(layout, wanted[0]), [findColumn(layout, wanted[1])]]
    : evidentFields(layout, names);
  if (time.includes(value[0])) {
    throw new RangeError(`--columns must name two columns: received column ${value[0] + 1} twice`);
  }
  const describe = (indices: readonly number[]): Field => {
    const name = textOf(names, indices);
    const numbers = indices.map((index) => index + 1).join("+");
    return { indices, label: `column ${numbers}${name ? ` (${quote(name)})` : ""}` };
  };
  return [describe(time), describe(value)];
}

/** The row that names the columns. Rows of units may stand below it. */
function namesOf({ headers }: Layout, wanted: readonly string[] = []): readonly string[] {
  const asked = headers.find((cells) => cells.includes(wanted[1]));
  return asked ?? headers.slice(0, HEADER_ROWS).find((cells) => cells.some(isTimeName)) ?? headers[0] ?? [];
}

export function widthOf(layout: Layout): number {
  return Math.max(layout.usual.length, namesOf(layout).length);
}

function inventory(layout: Layout): string {
  const names = namesOf(layout);
  const listed = names.slice(0, MOST_LISTED).map(quote).join(", ") + (names.length > MOST_LISTED ? ", ..." : "");
  return `${widthOf(layout)} columns${listed && ` (${listed})`}`;
}

function findTime(layout: Layout, wanted: string): number[] {
  const isOneName = !wanted.includes("+") || layout.headers.some((cells) => cells.includes(wanted));
  if (isOneName) return wholeStamp(layout, findColumn(layout, wanted));
  return wanted.split("+").map((name) => findColumn(layout, name.trim()));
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

/** A column, with the neighbours that complete its stamp: a date, a clock time, AM or PM, a zone. */
function wholeStamp({ usual }: Layout, index: number): number[] {
  const indices = [index];
  if (!isStamp(usual[index] ?? "")) return indices;
  const mayJoin = (i: number): boolean => Boolean(usual[i]) && !isNumber(usual[i]);
  for (let i = index - 1; mayJoin(i) && isStamp(textOf(usual, [i, ...indices])); i--) indices.unshift(i);
  for (let i = index + 1; mayJoin(i) && isStamp(textOf(usual, [...indices, i])); i++) indices.push(i);
  return indices;
}

/** A time and a value need no flag, also among columns that are empty or hold text. */
function evidentFields(layout: Layout, names: readonly string[]): number[][] {
  const { usual, rows } = layout;
  const holdsData = (i: number): boolean => {
    const filled = rows.map((row) => row[i] ?? "").filter((cell) => !isWord(cell) && !isMissing(cell));
    // An oscilloscope lists its settings beside the first rows, in columns with no name.
    return isValue(usual[i] ?? "") || filled.length > (names[i] ? 0 : rows.length / 2);
  };
  const used = Array.from({ length: widthOf(layout) }, (_, i) => i).filter(holdsData);
  const stamp = used.find((i) => isStamp(usual[i] ?? ""));
  const time = wholeStamp(layout, stamp ?? used[0]);
  const others = used.filter((i) => !time.includes(i));
  if (others.length !== 1) {
    const example = `${time[0] + 1},${(others.find((i) => i > time[0]) ?? others[0] ?? time[0] + 1) + 1}`;
    throw new Doubt(`The file has ${inventory(layout)}: choose the time and the value, as in --columns ${example}`);
  }
  const [first, second] = used.map((index) => names[index] ?? "");
  if (stamp !== undefined || isTimeName(first) || !isTimeName(second)) return [time, others];

  // Words between spaces, or a row further up, may be a title such as "Response time" and no header.
  const mayBeTitle = layout.delimiter === "space" || names !== layout.headers[0];
  if (mayBeTitle && increases(rows.map((row) => eitherNumber(textOf(row, time))))) {
    const [a, b] = used.map((index) => index + 1);
    throw new Doubt(`Either column may be the time: add --columns ${a},${b} or --columns ${b},${a}`);
  }
  return [others, time];
}

function increases(values: readonly number[]): boolean {
  return values.every((value, i) => i === 0 || !(value <= values[i - 1]));
}
