/** What a cell or a line looks like, before anything is known of the table. */
import { isStamp } from "../time/stamps.ts";
import { isNumber } from "./numbers.ts";

/** What programs write for a value that is missing. */
const MISSING = /^(?:|[-+]?(?:nan|inf|infinity)|n\/?a|null|none|#.*[!?]|#n\/?[av]|#+|-+)$/i;
const STARTS_AS_NUMBER = /^[-+−]?\.?\p{Nd}/u;
/** The row of widths and types, such as `5s 20d 14n`, below the header of a river gauge's RDB file. */
const RDB_FORMAT = /^\d+[sdn]$/;

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** A number, a date or a clock time. */
export function isValue(cell: string): boolean {
  return isNumber(cell) || isStamp(cell);
}

/** Text that is no damaged value either. "12 rows" is such text. */
export function isWord(cell: string): boolean {
  if (isMissing(cell) || isValue(cell)) return false;
  return !STARTS_AS_NUMBER.test(cell) || /^\d+ \p{L}{4}/u.test(cell);
}

/** Whether the cells could give a time and a value. */
export function isFull(cells: readonly string[]): boolean {
  return cells.some(isNumber) && cells.filter(isValue).length >= 2;
}

/** A full row with no label before it. Settings and totals have one. */
export function isBare(cells: readonly string[]): boolean {
  return isFull(cells) && isValue(cells.find((cell) => cell !== "")!);
}

/** Neither a row of data nor a damaged one. Passing over a damaged one would shift the lower limit unseen. */
export function isText(cells: readonly string[]): boolean {
  if (cells.some(isValue)) return false;
  const isFormats = cells.every((cell) => RDB_FORMAT.test(cell)) && cells.some((cell) => cell.endsWith("n"));
  return isFormats || cells.some(isWord) || cells.every((cell) => /^-*$/.test(cell));
}

/** The name of a time, perhaps with a unit. A capital T alone is as likely a temperature. */
export function isTimeName(name: string): boolean {
  return /^(?:t|(?i:time|timestamp|date|datetime|elapsed|seconds|zeit|datum|temps|tiempo|tempo))(?:$|[\s_]*[(\[/_])/
    .test(name);
}
