/** Walks down the table, and takes the time and the value from each row. */
import { quote } from "../streams.ts";
import { isStamp, spellOut } from "../time/stamps.ts";
import { type Field, textOf, widthOf } from "./columns.ts";
import { type Cells, Misfit } from "./faults.ts";
import { isMissing, isText, isValue, isWord } from "./kinds.ts";
import type { Layout } from "./layout.ts";
import { eitherNumber, isNumber } from "./numbers.ts";
import { type Line, records } from "./records.ts";

/** Short rows could fit into a file by the tens of millions, and each takes far more memory than file. */
const MOST_ROWS = 2 ** 22 + 1;

export interface RowOptions {
  /** The table ends after so many rows. */
  readonly rows?: number;
  /** Rows whose value is this code, or is empty or NaN, are left out. */
  readonly missing?: string;
}

export interface Table {
  readonly time: Cells;
  readonly value: Cells;
  /** The rows left out for a missing value. */
  readonly gaps: number;
}

export function readRows(
  text: readonly string[],
  layout: Layout,
  [time, value]: readonly Field[],
  { rows = Infinity, missing }: RowOptions,
): Table {
  const [times, values, lines]: [string[], string[], number[]] = [[], [], []];
  const width = widthOf(layout);
  let gaps = 0;

  function take({ number, cells }: Line): void {
    const [when, what] = [textOf(cells, time.indices), textOf(cells, value.indices)];
    const count = lines.length + gaps;
    const misfit = (wanted: string): Misfit => {
      const way = count >= 2 ? `. If the table ends above, add --rows ${count}` : "";
      return new Misfit(number, wanted + way, number + 1);
    };
    if (isShifted(cells, layout, width)) {
      throw misfit(`${layout.usual.length} cells like the other rows: received ${cells.length}`);
    }
    if (!isValue(when) && !isStamp(spellOut(when))) throw misfit(`a time in ${time.label}: received ${show(when)}`);
    if (missing !== undefined && isGap(what, missing)) gaps++;
    else if (!isNumber(what)) {
      // A cell with digits is a reading in a spelling that we do not know.
      const code = isMissing(what) ? "NaN" : quote(what);
      const way = /\p{Nd}/u.test(code) ? "" : `. To leave out such rows, add --missing ${code}`;
      const wanted = `a number in ${value.label}: received ${show(what)}${way}`;
      throw new Misfit(number, wanted, count === 0 ? number + 1 : undefined);
    } else {
      times.push(when);
      values.push(what);
      lines.push(number);
    }
    if (lines.length > MOST_ROWS) throw new RangeError(`The file may have at most ${MOST_ROWS} rows: received more`);
  }

  for (const line of withoutFooter(records(text, layout.delimiter, layout.firstLine - 1), layout)) {
    take(line);
    if (lines.length + gaps === rows) break;
  }
  if (lines.length < 2) throw new RangeError(`The file must have at least 2 rows of data: received ${lines.length}`);
  return {
    time: { label: time.label, texts: times, lines },
    value: { label: value.label, texts: values, lines },
    gaps,
  };
}

/** Whether cells may have moved out of their columns. A remark that runs on past the last column moves none. */
function isShifted(cells: readonly string[], { delimiter, usual }: Layout, width: number): boolean {
  // Between spaces a gap leaves no trace, except that the cells after it move up.
  if (delimiter === "space" && cells.length < usual.length) return true;
  return cells.length > width && cells.some((cell, i) => isValue(cell) !== isValue(usual[i] ?? ""));
}

function show(cell: string): string {
  return cell ? quote(cell) : "a gap";
}

function isGap(cell: string, code: string): boolean {
  return isMissing(cell) || cell === code || eitherNumber(cell) === eitherNumber(code);
}

/** Drops the text and the totals that end a file, and the header where a logger repeats it. */
function* withoutFooter(lines: Iterable<Line>, { usual, headers }: Layout): Generator<Line> {
  const firstValue = usual.findIndex(isValue);
  const repeats = new Set(headers.filter(isText).map((cells) => cells.join()));
  const mayBeFooter = (cells: readonly string[]): boolean => {
    if (isValue(cells[firstValue] ?? "")) return isTotal(cells[0]) && !isTotal(usual[0]);
    return isText(cells) || cells.slice(0, firstValue + 1).some(isWord);
  };
  let held: Line[] = [];
  for (const line of lines) {
    if (!mayBeFooter(line.cells)) {
      yield* held;
      yield line;
      held = [];
    } else if (!repeats.has(line.cells.join())) held.push(line);
  }
}

/** A row of totals can have a number in the column of the times, so only its label gives it away. */
function isTotal(label: string): boolean {
  return /^(?:total|sum|summe|mean|average|avg|median|min|minimum|max|maximum|std|count):?$/i.test(label);
}
