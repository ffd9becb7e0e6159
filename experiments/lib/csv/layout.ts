/** Finds the table in a file: its delimiter, its header and its first row. */
import { quote } from "../streams.ts";
import { findDelimiter } from "./delimiter.ts";
import { isBare, isTimeName, isValue } from "./kinds.ts";
import { eitherNumber } from "./numbers.ts";
import { type Delimiter, type Line, records, splitCells } from "./records.ts";
import { canName, findSections, hasNoOwnLabel, type Section, shapeOf } from "./sections.ts";

export interface Layout {
  readonly delimiter: Delimiter;
  /** The lines above the data that may name its columns, nearest first. */
  readonly headers: readonly (readonly string[])[];
  /** The first rows of data. */
  readonly rows: readonly (readonly string[])[];
  /** A row of the commonest shape. */
  readonly usual: readonly string[];
  readonly firstLine: number;
}

export interface LayoutOptions {
  /** The time and the value, each a name or a number from 1. The time may be several of them, joined by `+`. */
  readonly columns?: readonly string[];
  readonly delimiter?: Delimiter;
  /** No row of data is among so many first lines. The header may be. */
  readonly skip?: number;
}

/** How far above the first row a header is sought. */
const HEADER_REACH = 2000;

export function findLayout(lines: readonly string[], options: LayoutOptions): Layout {
  const { skip = 0, columns = [], delimiter = findDelimiter(lines, skip) } = options;
  const sections = findSections(records(lines, delimiter, skip), delimiter);
  if (sections.length === 0) {
    const last = lines.findLastIndex((line) => line.trim() !== "");
    const received = last < skip ? "no rows" : `${quote(lines[last])} on line ${last + 1}`;
    throw new RangeError(`The file must have rows of two numbers, a time and a value: received ${received}`);
  }
  const { rows, usual: [usual] } = chooseSection(sections, columns);
  const firstLine = rows[0].number;
  const above = lines.slice(Math.max(0, firstLine - 1 - HEADER_REACH), firstLine - 1);
  const headers = findHeaders(above, usual, delimiter);
  return { delimiter, headers, rows: rows.map(({ cells }) => cells), usual: usual.cells, firstLine };
}

/**
 * Where the evidence leaves several sections, the first is taken. Reading then stops at the text below it, with a
 * message that says how to choose.
 */
function chooseSection(sections: readonly Section[], columns: readonly string[]): Section {
  const namesOf = ({ headers }: Section): string[] => headers.flatMap(({ cells }) => cells);
  const wanted = columns.filter((column) => !/^\d+$/.test(column)).map((name) => name.toLowerCase());
  const countWanted = (section: Section): number =>
    wanted.filter((name) => namesOf(section).some((cell) => cell.toLowerCase() === name)).length;
  const mostWanted = sections.reduce((most, section) => Math.max(most, countWanted(section)), 0);
  const hasTimeName = (section: Section): boolean => namesOf(section).some(isTimeName);
  const signsOfTable: ((section: Section) => boolean)[] = [
    ({ usual }) => usual.length >= 2,
    (section) => countWanted(section) === mostWanted,
    ({ usual }) => usual.length >= 2 && hasNoOwnLabel(usual[1], usual[0]),
    hasTimeName,
    ({ headers }) => headers.length > 0,
  ];
  const [chosen] = signsOfTable.reduce((left, sign) => left.some(sign) ? left.filter(sign) : left, sections);

  const isNamed = countWanted(chosen) > 0 || hasTimeName(chosen);
  const mayBeItsStart = (section: Section): boolean => {
    const { usual, headers } = section;
    if (shapeOf(usual[0]) !== shapeOf(chosen.usual[0])) return false;
    if (headers.length > 0 && countWanted(section) < countWanted(chosen)) return false;
    const comesLater = firstNumber(usual[usual.length - 1]) >= firstNumber(chosen.usual[0]);
    const isOutweighed = usual.length < 2 || headers.length === 0 && usual.length < chosen.usual.length;
    return !comesLater || !(isNamed || isOutweighed);
  };
  return sections.find((section) => section === chosen || mayBeItsStart(section))!;
}

/** NaN for a date. */
function firstNumber({ cells }: Line): number {
  return eitherNumber(cells.find(isValue)!);
}

function findHeaders(above: readonly string[], row: Line, delimiter: Delimiter): (readonly string[])[] {
  // NumPy and gnuplot put the header into a comment, while a logger may call its first column "#".
  const uncommented = above.map((line) => {
    const bare = line.replace(/^\s*#+\s*/, "");
    const isName = delimiter !== "space" && splitCells(bare, delimiter).length < row.cells.length;
    return isName ? line : bare;
  });
  return [...records(uncommented, delimiter, 0, true)]
    .map(({ cells }) => cells)
    .filter((cells) => canName(cells, row, delimiter) && !isBare(cells))
    .reverse();
}
