/** Finds a table in the first lines of a file: its delimiter, its header and its first row. */
import { quote } from "../streams.ts";
import { withoutComments } from "./decode.ts";
import { isNumber } from "./numbers.ts";
import { type Delimiter, DELIMITERS, splitLine } from "./records.ts";

export interface Layout {
  readonly delimiter: Delimiter;
  /** The rows above the data that may name its columns, nearest first. */
  readonly headers: readonly (readonly string[])[];
  /** The first rows of data. */
  readonly rows: readonly (readonly string[])[];
  readonly usualWidth: number;
  readonly firstLine: number;
}

interface Line {
  readonly number: number;
  readonly text: string;
  readonly cells: string[];
}

/** The layout is judged from this many lines. */
export const HEAD_LINES = 2000;

/** What programs write for a value that is missing. */
const MISSING = /^(?:[-+]?(?:nan|inf|infinity)|n\/?a|null|#.*[!?]|#n\/?[av])$/i;

const isFull = ({ cells }: Line): boolean => cells.filter(isNumber).length >= 2;

/** A row of data, whole or damaged. Passing over a damaged one as a header would shift the lower limit unseen. */
function resemblesData({ cells }: Line): boolean {
  if (cells.some((cell) => isNumber(cell) || MISSING.test(cell))) return true;
  return cells.length >= 2 && cells.every((cell) => /^[-+−]?\.?\p{Nd}/u.test(cell));
}

/** A row that is no title even where text follows it: it begins with a number, or a cell runs on to the next line. */
function isSurelyData(line: Line): boolean {
  return isFull(line) && (isNumber(line.cells[0]) || line.text.split('"').length % 2 === 0);
}

/** `head` is the file's first lines, which follow `skip` lines that were passed over. */
export function findLayout(head: readonly string[], skip: number, given?: Delimiter): Layout {
  const split = (delimiter: Delimiter): Line[] =>
    head.map((text, i) => ({ number: skip + i + 1, text, cells: splitLine(withoutComments(text), delimiter) }))
      .filter(({ cells }) => cells.length > 0);
  const delimiter = given ?? findDelimiter(split);
  const lines = split(delimiter);
  const full = lines.filter(isFull);
  if (full.length === 0) {
    const received = lines.length ? `${quote(lines.at(-1)!.text)} on line ${lines.at(-1)!.number}` : "no rows";
    throw new RangeError(`The file must have rows of two numbers, a time and a value: received ${received}`);
  }

  // A title may hold two numbers too, so the table is known by its usual width.
  const usual = [...Map.groupBy(full, ({ cells }) => cells.length).values()].sort((a, b) => b.length - a.length)[0];
  let start = lines.indexOf(usual[0]);
  while (start > 0 && resemblesData(lines[start - 1])) start--;
  start = lines.findIndex((line, i) => i === start || isSurelyData(line));

  const [firstLine, usualWidth] = [lines[start].number, usual[0].cells.length];
  // NumPy and gnuplot put the header into a comment.
  const headers = head.slice(0, firstLine - skip - 1).reverse()
    .map((text) => splitLine(text.replace(/^\s*#+\s*/, ""), delimiter))
    .filter((cells) => delimiter === "space" ? cells.length === usualWidth : cells.length >= usualWidth);
  return { delimiter, headers, rows: lines.slice(start).map(({ cells }) => cells), usualWidth, firstLine };
}

/** The delimiter that gives the most rows of numbers, and among equals the fewest other cells. */
function findDelimiter(split: (delimiter: Delimiter) => Line[]): Delimiter {
  const [best, second] = (Object.keys(DELIMITERS) as Delimiter[]).map((delimiter) => {
    const lines = split(delimiter);
    const full = lines.filter(isFull);
    const others = full.flatMap(({ cells }) => cells).filter((cell) => !isNumber(cell)).length;
    return { delimiter, full, others, above: lines[lines.indexOf(full[0]) - 1] };
  }).sort((a, b) => b.full.length - a.full.length || a.others - b.others);
  if (best.delimiter !== "comma") return best.delimiter;

  const doubt = (reading: string): RangeError =>
    new RangeError(
      `Line ${best.full[0].number} has ${quote(best.full[0].text)}, whose comma may be a decimal mark: ` +
        `add --delimiter comma if it parts two columns, ${reading}`,
    );
  // "0,5 100" is 0.5 and 100, or 0 and 5100.
  if (best.full.length === second.full.length && best.others === second.others) throw doubt("or --delimiter space");
  if (best.above?.text.includes(",") === false && best.full.every(({ text }) => /^-?\d+,\d+$/.test(text))) {
    throw doubt("or else a column of times");
  }
  return "comma";
}
