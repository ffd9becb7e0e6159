/** Splits text into records, through csv-parse. */
import { CsvError, parse } from "npm:csv-parse@7.0.3/sync";

export const DELIMITERS = { tab: "\t", semicolon: ";", pipe: "|", comma: ",", space: " " } as const;
export type Delimiter = keyof typeof DELIMITERS;

/** Calls `visit` with the trimmed cells of each record that is not blank. `text` begins on line `firstLine`. */
export function forEachRecord(
  text: string,
  delimiter: Delimiter,
  firstLine: number,
  visit: (cells: string[], line: number) => void,
): void {
  let line = firstLine;
  try {
    parse(delimiter === "space" ? text.replace(/[ \t]+/g, " ").replace(/^ | $/gm, "") : text, {
      delimiter: DELIMITERS[delimiter],
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      // Blanks may stand before a quote, unless they are the delimiter.
      ltrim: delimiter !== "tab" && delimiter !== "space",
      on_record(record, { lines }) {
        const cells = record.map((cell) => cell.trim());
        while (cells.at(-1) === "") cells.pop();
        if (cells.length > 0) visit(cells, line);
        line = firstLine + lines;
        return null;
      },
    });
  } catch (cause) {
    if (!(cause instanceof CsvError)) throw cause;
    throw new SyntaxError(`Line ${line} must close each quote that it opens: received a stray one`, { cause });
  }
}

/** The cells of one line. If its quotes do not close, as in a title or a cell of several lines, they are ignored. */
export function splitLine(text: string, delimiter: Delimiter): string[] {
  let found: string[] = [];
  try {
    forEachRecord(text, delimiter, 1, (cells) => found = cells);
  } catch (error) {
    if (!(error instanceof SyntaxError) || !text.includes('"')) throw error;
    return splitLine(text.replaceAll('"', ""), delimiter);
  }
  return found;
}
