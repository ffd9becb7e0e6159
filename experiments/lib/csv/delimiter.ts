/** Finds the delimiter. It is judged at the end of the file, since a preamble may be longer than its table. */
import { quote } from "../streams.ts";
import { Doubt } from "./faults.ts";
import { isBare, isFull, isValue } from "./kinds.ts";
import { type Delimiter, DELIMITERS, type Line, records } from "./records.ts";

/** Enough to reach past any footer. */
const TAIL_LINES = 1000;

/** The last unbroken run of rows that a delimiter gives. */
interface Run {
  readonly delimiter: Delimiter;
  readonly rows: readonly Line[];
  /** The line before the rows, unless other rows come before that. */
  readonly above: Line | undefined;
  /** Compared in order: the higher, the likelier. */
  readonly merits: readonly number[];
}

export function findDelimiter(lines: readonly string[], skip: number): Delimiter {
  const start = Math.max(skip, lines.findLastIndex((line) => /\d/.test(line)) - TAIL_LINES);
  const runs = (Object.keys(DELIMITERS) as Delimiter[]).map((delimiter) =>
    lastRun([...records(lines, delimiter, start).take(2 * TAIL_LINES)], delimiter)
  );
  const [best, second] = runs.sort(byMerit);
  if (best.delimiter !== "comma") return best.delimiter;

  const textOf = ({ number }: Line): string => lines[number - 1];
  const doubt = (otherwise: string): Doubt =>
    new Doubt(
      `Line ${best.rows[0].number} has ${quote(textOf(best.rows[0]))}, whose comma may be a decimal mark: ` +
        `add --delimiter comma if it parts two columns, ${otherwise}`,
    );
  // "0,5 100" is 0.5 and 100, or 0 and 5100.
  const mayBeDecimal = best.rows.some((row) => /\d,\d/.test(textOf(row)));
  if (mayBeDecimal && byMerit(best, second) === 0) throw doubt("or --delimiter space");
  const hasOneName = best.above !== undefined && !textOf(best.above).includes(",");
  if (hasOneName && best.rows.every((row) => /^-?\d+,\d+$/.test(textOf(row)))) throw doubt("or else a column of times");
  return "comma";
}

function lastRun(tail: readonly Line[], delimiter: Delimiter): Run {
  const endsPair = (fits: typeof isFull) => (line: Line, i: number) =>
    i > 0 && fits(line.cells) && fits(tail[i - 1].cells);
  const ends = [endsPair(isBare), endsPair(isFull), ({ cells }: Line) => isFull(cells)]
    .map((isEnd) => tail.findLastIndex(isEnd));
  const rank = ends.findIndex((end) => end >= 0);
  if (rank < 0) return { delimiter, rows: [], above: undefined, merits: [-ends.length] };

  const end = ends[rank];
  const before = tail.findLastIndex(({ cells }, i) => i < end && !isFull(cells));
  const rows = tail.slice(before + 1, end + 1);
  const otherCells = rows.flatMap(({ cells }) => cells).filter((cell) => cell !== "" && !isValue(cell)).length;
  const isOnlyRun = !tail.slice(0, before + 1).some(({ cells }) => isFull(cells));
  const above = isOnlyRun ? tail[before] : undefined;
  return { delimiter, rows, above, merits: [-rank, tail[end].number, rows.length, -otherCells] };
}

function byMerit(a: Run, b: Run): number {
  return a.merits.map((merit, i) => b.merits[i] - merit).find((lead) => lead !== 0) ?? 0;
}
