/** Times and values from a CSV file, as people save it. What is damaged or ambiguous is an error that names its line. */
import { quote } from "../streams.ts";
import { chooseColumns, type Column, widthOf } from "./columns.ts";
import { decode, withoutComments } from "./decode.ts";
import { findLayout, HEAD_LINES } from "./layout.ts";
import { type Decimal, findDecimal, isNumber, toNumber } from "./numbers.ts";
import { type Delimiter, forEachRecord } from "./records.ts";

export const MOST_BYTES = 2 ** 28;
/** Short rows could fit into MOST_BYTES by the tens of millions, and each takes far more memory than file. */
export const MOST_ROWS = 2 ** 22 + 1;

/** Each of these settles what the file leaves open. */
export interface CsvOptions {
  readonly columns?: readonly string[];
  readonly delimiter?: Delimiter;
  readonly decimal?: Decimal;
  readonly skip?: number;
}

export interface Signal {
  readonly t: Float64Array;
  readonly values: Float64Array;
  readonly columns: readonly [time: Column, value: Column];
}

export function readSignal(bytes: Uint8Array, options: CsvOptions = {}): Signal {
  const skip = options.skip ?? 0;
  const text = dropLines(decode(bytes), skip);
  const layout = findLayout(text.split("\n", HEAD_LINES), skip, options.delimiter);
  const { delimiter, firstLine } = layout;
  const columns = chooseColumns(layout, options.columns);
  const width = widthOf(layout);

  /** Each row's time, then its value. */
  const cells: string[] = [];
  const lines: number[] = [];
  const damaged = (line: number, problem: string): RangeError => {
    const way = line === firstLine ? ` (if it is no row of data, add --skip ${line})` : "";
    return new RangeError(`Line ${line} must have ${problem}${way}`);
  };
  forEachRecord(withoutComments(dropLines(text, firstLine - skip - 1)), delimiter, firstLine, (record, line) => {
    if (lines.push(line) > MOST_ROWS) {
      throw new RangeError(`The file may have at most ${MOST_ROWS} rows: received more`);
    }
    // Between spaces a gap leaves no trace, except that the cells after it move up.
    if (record.length > width || delimiter === "space" && record.length < layout.usualWidth) {
      throw damaged(line, `${layout.usualWidth} cells like the other rows: received ${record.length}`);
    }
    for (const { index, label } of columns) {
      const cell = record[index] ?? "";
      if (!isNumber(cell)) throw damaged(line, `a number in ${label}: received ${cell ? quote(cell) : "a gap"}`);
      cells.push(cell);
    }
  });
  if (lines.length < 2) throw new RangeError(`The file must have at least 2 rows of data: received ${lines.length}`);

  // Semicolons and tabs are what a spreadsheet saves where the decimal mark is a comma.
  const customary = delimiter === "semicolon" || delimiter === "tab" ? undefined : "point";
  const decimal = options.decimal ?? findDecimal(cells, (i) => lines[i >> 1], customary);
  const [t, values] = columns.map(({ label }, side) =>
    Float64Array.from(lines, (line, row) => {
      const cell = cells[2 * row + side];
      const value = toNumber(cell, decimal);
      if (Number.isFinite(value)) return value;
      throw damaged(line, `a finite number with a decimal ${decimal} in ${label}: received ${quote(cell)}`);
    })
  );

  const late = t.findIndex((time, row) => row > 0 && time <= t[row - 1]);
  if (late > 0) {
    const way = options.columns ? "" : " (--columns chooses another time)";
    const problem = `a time after ${t[late - 1]} in ${columns[0].label}: received ${t[late]}${way}`;
    throw damaged(lines[late], problem);
  }
  return { t, values, columns };
}

function dropLines(text: string, count: number): string {
  let start = 0;
  for (let i = 0; i < count && start < text.length; i++) start = text.indexOf("\n", start) + 1 || text.length;
  return text.slice(start);
}
