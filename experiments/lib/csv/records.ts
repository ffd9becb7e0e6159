/**
 * Splits lines into cells. A CSV library would let an opening quote run on to the next one, and so drop the rows between
 * two ditto marks. Here a quote counts only if it closes its cell, and never across a row of data.
 */
import { isValue } from "./kinds.ts";

export const DELIMITERS = { tab: "\t", semicolon: ";", pipe: "|", comma: ",", space: " " } as const;
export type Delimiter = keyof typeof DELIMITERS;

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  readonly cells: readonly string[];
}

/** A quote that stays open for longer is a stray one. */
const MOST_LINES_IN_CELL = 100;

/** A `#` that opens a comment, and not a spreadsheet's error value such as #N/A. */
const HASH = String.raw`#(?!N/?[AV]\b|DIV/0!|[A-Z]+[!?][,;\t]|#*[,;\t][-+]?\d)`;
const COMMENT_OR_FENCE = new RegExp(String.raw`^[ \t]*(?:"?${HASH}|\x60{3})`);
const TRAILING_COMMENT = new RegExp(String.raw`^([^"#]*\d)[ \t]+${HASH}.*`);

/** The lines that hold a cell, from the index `start` on. */
export function* records(
  lines: readonly string[],
  delimiter: Delimiter,
  start: number,
  withComments = false,
): Generator<Line> {
  for (let i = start; i < lines.length; i++) {
    if (!withComments && COMMENT_OR_FENCE.test(lines[i])) continue;
    const number = i + 1;
    const last = lastLineOfRecord(lines, i, delimiter);
    const text = last === i ? lines[i].replace(TRAILING_COMMENT, "$1") : lines.slice(i, last + 1).join(" ");
    const cells = splitCells(text, delimiter);
    if (cells.length > 0) yield { number, cells };
    i = last;
  }
}

/** A quoted cell, or a plain one. In `",5,"` the quotes stand alone: they are two ditto marks. */
const CELL_PATTERNS = new Map(
  Object.values(DELIMITERS).map((mark) => {
    const dittos = `"[${mark}](?:[^"]*[${mark}])?"`;
    const blanks = mark === " " ? "" : " *";
    const quoted = `${blanks}(?!${dittos})"((?:[^"]|"")*)"${blanks}`;
    return [mark, new RegExp(`(?:${quoted}|([^${mark}]*))(?:[${mark}]|$)`, "g")];
  }),
);

/** Trimmed cells, without the empty ones at the end. */
export function splitCells(line: string, delimiter: Delimiter): string[] {
  const mark = DELIMITERS[delimiter];
  const text = delimiter === "space" ? line.trim().replace(/[ \t]+/g, " ") : line;
  const raw = text.includes('"')
    ? Array.from(text.matchAll(CELL_PATTERNS.get(mark)!), ([, quoted, plain]) => plain ?? quoted.replaceAll('""', '"'))
    : text.split(mark);
  const cells = raw.map((cell) => cell.trim());
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

/** The index of the line that ends the record, which is `first` unless a quoted cell holds line ends. */
function lastLineOfRecord(lines: readonly string[], first: number, delimiter: Delimiter): number {
  const countQuotes = (text: string): number => text.split('"').length - 1;
  if (!lines[first].includes('"') || countQuotes(lines[first]) % 2 === 0) return first;
  const cells = splitCells(lines[first], delimiter);
  const opening = cells.findLastIndex((cell) => cell.startsWith('"'));
  const hidesOwnRow = !cells.slice(0, opening).some(isValue) && cells.slice(opening).some(isValue);
  if (opening < 0 || hidesOwnRow) return first;

  let isOpen = true;
  for (let i = first + 1; i < Math.min(lines.length, first + MOST_LINES_IN_CELL); i++) {
    const inside = lines[i].split('"')[0].split(DELIMITERS[delimiter]);
    const hidesRow = inside.length > 1 && inside.some((cell) => isValue(cell.trim()));
    if (hidesRow) break;
    if (countQuotes(lines[i]) % 2 === 1) isOpen = !isOpen;
    if (!isOpen) return i;
  }
  return first;
}
