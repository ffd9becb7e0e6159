/** Cuts a file at its lines of text, into sections that each may be the table. */
import { isBare, isFull, isText, isValue, isWord } from "./kinds.ts";
import type { Delimiter, Line } from "./records.ts";

export interface Section {
  /** The lines of text just above that are wide enough to name the columns. */
  readonly headers: readonly Line[];
  /** From the first row of data on, damaged rows included. */
  readonly rows: readonly Line[];
  /** The rows of the commonest shape. */
  readonly usual: readonly Line[];
}

/** So many rows with no text between them are a table, and the search ends there. */
const SURE_ROWS = 2000;

/** The columns that hold values. */
export function shapeOf({ cells }: Line): string {
  return cells.flatMap((cell, i) => isValue(cell) ? [i] : []).join();
}

/** Whether `cells` could be the header of `row`. Between spaces, only an equal count puts each name in its place. */
export function canName(cells: readonly string[], row: Line, delimiter: Delimiter): boolean {
  return delimiter === "space" ? cells.length === row.cells.length : cells.length > row.cells.findLastIndex(isValue);
}

export function findSections(lines: Iterable<Line>, delimiter: Delimiter): Section[] {
  const parts: { text: Line[]; body: Line[] }[] = [{ text: [], body: [] }];
  let unlabelled = 0;
  for (const line of lines) {
    const { text, body } = parts[parts.length - 1];
    if (!isText(line.cells)) {
      body.push(line);
      if (hasNoOwnLabel(line, body.at(-2)) && ++unlabelled >= SURE_ROWS) break;
    } else if (body.length === 0) text.push(line);
    else {
      parts.push({ text: [line], body: [] });
      unlabelled = 0;
    }
  }
  return parts.filter(({ body }) => body.some(({ cells }) => isFull(cells)))
    .map(({ text, body }) => toSection(text, body, delimiter));
}

/** Each setting has a label of its own. A row of data has none, or that of the row above, such as a station's name. */
export function hasNoOwnLabel({ cells }: Line, above: Line | undefined): boolean {
  return isBare(cells) || isFull(cells) && cells[0] === above?.cells[0];
}

function toSection(text: readonly Line[], body: readonly Line[], delimiter: Delimiter): Section {
  const full = body.filter(({ cells }) => isFull(cells));
  const bare = full.filter(({ cells }) => isBare(cells));
  const usual = commonest(commonest(bare.length >= 2 ? bare : full, shapeOf), ({ cells }) => cells.length);
  const headers = text.filter(({ cells }) => canName(cells, usual[0], delimiter));

  // Right below a header every line is a row. Elsewhere, labelled lines may lead up to the table.
  const firstValue = usual[0].cells.findIndex(isValue);
  const isSetting = ({ cells }: Line): boolean => !isValue(cells[firstValue] ?? "") && cells.some(isWord);
  const isBelowHeader = headers.length > 0 && headers.at(-1) === text.at(-1);
  const start = isBelowHeader ? 0 : body.findIndex((line) => !isSetting(line) || isBare(line.cells));
  return { headers, rows: body.slice(start), usual };
}

function commonest(lines: readonly Line[], key: (line: Line) => string | number): Line[] {
  return [...Map.groupBy(lines, key).values()].reduce((best, group) => group.length >= best.length ? group : best);
}
