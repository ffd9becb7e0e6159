/** Times and values from a CSV file, as people save it. What is damaged or ambiguous is an error that names its line. */
import { quote } from "../streams.ts";
import { type Calendar, type CalendarOptions, holdsStamps, readCalendar } from "../time/calendar.ts";
import { chooseFields } from "./columns.ts";
import { decodeLines } from "./decode.ts";
import { type Cells, Doubt, Misfit } from "./faults.ts";
import { findLayout, type LayoutOptions } from "./layout.ts";
import { type Decimal, findDecimal, readNumbers } from "./numbers.ts";
import { readRows, type RowOptions } from "./rows.ts";

export const MOST_BYTES = 2 ** 28;

/** How many false starts are passed in search of a --skip that works. */
const MOST_ATTEMPTS = 100;
/** -999, 9999.9 and the like stand for "no reading" in weather records, and 9.9e37 for an overload. */
const MISSING_CODE = /^(?:-?9{3,}(?:\.9+)?|-99\.9+|-?9\.91?e\+37)$/;
/** Such a number is taken for a code if it is this many times as large as every other. */
const CODE_RATIO = 3;

/** Each of these settles what the file leaves open. */
export interface CsvOptions extends LayoutOptions, RowOptions, CalendarOptions {
  readonly decimal?: Decimal;
}

export interface Signal {
  /** For dates and clock times, counted from the first. */
  readonly t: Float64Array;
  readonly values: Float64Array;
  /** Set for dates and clock times. */
  readonly calendar: Calendar | undefined;
  /** What was taken from where. */
  readonly summary: string;
}

export function readSignal(bytes: Uint8Array, options: CsvOptions = {}): Signal {
  const lines = decodeLines(bytes);
  try {
    return readTable(lines, options);
  } catch (cause) {
    const skip = workingSkip(lines, options, cause);
    if (skip === undefined) throw cause;
    throw new RangeError(`${(cause as Misfit).message}. If the table begins further down, add --skip ${skip}`, {
      cause,
    });
  }
}

/** A --skip is suggested only once it has been tried. */
function workingSkip(lines: readonly string[], options: CsvOptions, fault: unknown): number | undefined {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    if (!(fault instanceof Misfit) || fault.resume === undefined) return undefined;
    const skip = fault.resume - 1;
    try {
      readTable(lines, { ...options, skip });
      return skip;
    } catch (next) {
      if (next instanceof Doubt) return skip;
      fault = next;
    }
  }
}

function readTable(lines: readonly string[], options: CsvOptions): Signal {
  const layout = findLayout(lines, options);
  const { time, value, gaps } = readRows(lines, layout, chooseFields(layout, options.columns), options);
  const isDated = holdsStamps(time, options);

  // Semicolons and tabs are what a spreadsheet saves where the decimal mark is a comma.
  const customary = layout.delimiter === "semicolon" || layout.delimiter === "tab" ? undefined : "point";
  const decimal = options.decimal ?? findDecimal(isDated ? [value] : [time, value], customary);
  const values = readNumbers(value, decimal);
  const calendar = isDated ? readCalendar(time, options) : undefined;
  const t = calendar?.t ?? readTimes(time, decimal, options);
  if (options.missing === undefined) refuseMissingCode(value, values);
  if (calendar?.isNewestFirst) values.reverse();

  const summary = `Read ${t.length} samples from lines ${time.lines[0]} to ${time.lines.at(-1)}` +
    `${gaps ? `, less ${gaps} with no value` : ""}: times from ${time.label}${calendar ? ` as ${calendar.form}` : ""}` +
    `, values from ${value.label}.`;
  return { t, values, calendar, summary };
}

function readTimes(time: Cells, decimal: Decimal, { columns }: CsvOptions): Float64Array {
  const t = readNumbers(time, decimal);
  const isEarly = (_: number, row: number): boolean => row > 0 && t[row] <= t[row - 1];
  const row = t.findIndex(isEarly);
  if (row < 0) return t;
  const way = columns ? "" : " (--columns chooses another time)";
  const wanted = `a time after ${t[row - 1]} in ${time.label}: received ${t[row]}${way}`;
  throw new Misfit(time.lines[row], wanted, time.lines[t.findLastIndex(isEarly)]);
}

function refuseMissingCode({ texts, lines }: Cells, values: Float64Array): void {
  const extreme = values.reduce((best, value) => Math.abs(value) > Math.abs(best) ? value : best);
  const others = values.reduce((most, value) => value === extreme ? most : Math.max(most, Math.abs(value)), 0);
  const standsOut = values.some((value) => value !== extreme) && Math.abs(extreme) > CODE_RATIO * others;
  if (!standsOut || !MISSING_CODE.test(String(extreme))) return;
  const row = values.indexOf(extreme);
  throw new Doubt(
    `Line ${lines[row]} has ${quote(texts[row])}, which may be a code for a missing value: add --missing ${extreme} ` +
      "to leave out such rows, or --missing NaN if it is a reading",
  );
}
