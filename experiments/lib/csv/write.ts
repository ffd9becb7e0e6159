/** Rows as CSV. Numbers keep every digit. */

/** A missing value is an empty cell. */
export type Cell = string | number | boolean | undefined;
export type Row = Readonly<Record<string, Cell>>;

const CHUNK_LENGTH = 1 << 16;

/** The CSV text in pieces, so that a long table is never held twice. The first row's keys are the header. */
export function* csvChunks(rows: Iterable<Row>): Generator<string> {
  let columns: string[] | undefined;
  let chunk = "";
  for (const row of rows) {
    if (!columns) chunk = line(columns = Object.keys(row));
    chunk += line(columns.map((column) => row[column]));
    if (chunk.length > CHUNK_LENGTH) {
      yield chunk;
      chunk = "";
    }
  }
  yield chunk;
}

function line(cells: readonly Cell[]): string {
  return `${cells.map(format).join(",")}\n`;
}

function format(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  // A spreadsheet would run such text as a formula.
  const text = /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
