/** Numbers as people write them, with a decimal point or a decimal comma and perhaps marks between thousands. */
import { quote } from "../streams.ts";
import { type Cells, Doubt, Misfit } from "./faults.ts";

export type Decimal = "point" | "comma";

function grammar(mark: string, group: string, fraction: string): RegExp {
  const whole = String.raw`(?:\d+|[1-9]\d{0,2}(?:${group}\d{3})+|[1-9]\d{0,2}(?:['’\p{Zs}]\d{3})+)`;
  return new RegExp(String.raw`^[-+−]?(?:${whole}(?:${mark}${fraction})?|${mark}\d+)(?:[eEdD][-+−]?\d+)?$`, "u");
}

/** "2." is a number, but "2," is one with a delimiter after it. */
const GRAMMARS = { point: grammar("\\.", ",", "\\d*"), comma: grammar(",", "\\.", "\\d+") };
const GROUP_MARKS = { point: ",", comma: "." };

export function isNumber(cell: string): boolean {
  return GRAMMARS.point.test(cell) || GRAMMARS.comma.test(cell);
}

/** NaN if the cell is no number with this decimal mark. */
function toNumber(cell: string, decimal: Decimal): number {
  if (!GRAMMARS[decimal].test(cell)) return NaN;
  const plain = decimal === "point" ? cell : cell.replaceAll(".", "").replace(",", ".");
  return Number(plain) || Number(plain.replace(/[,'’\p{Zs}]/gu, "").replaceAll("−", "-").replace(/d/i, "e"));
}

/** The number that a cell holds with one decimal mark or the other, or NaN. */
export function eitherNumber(cell: string): number {
  return toNumber(cell, GRAMMARS.point.test(cell) ? "point" : "comma");
}

export function readNumbers({ label, texts, lines }: Cells, decimal: Decimal): Float64Array {
  return Float64Array.from(texts, (cell, row) => {
    const value = toNumber(cell, decimal);
    if (Number.isFinite(value)) return value;
    throw new Misfit(lines[row], `a finite number with a decimal ${decimal} in ${label}: received ${quote(cell)}`);
  });
}

/**
 * The decimal mark that the columns show. 1,234 and 1.234 can be read both ways, so they count only where another cell
 * settles the matter, or where `customary` does.
 */
export function findDecimal(columns: readonly Cells[], customary: Decimal | undefined): Decimal {
  const cells = columns.flatMap(({ texts }) => texts);
  const settles = (cell: string): boolean => GRAMMARS.point.test(cell) !== GRAMMARS.comma.test(cell);
  const witness = cells.find(settles);
  const decimal = witness === undefined ? customary : GRAMMARS.point.test(witness) ? "point" : "comma";
  const marks = decimal ? [GROUP_MARKS[decimal]] : [",", "."];
  const marked = (cell: string): boolean => marks.some((mark) => cell.includes(mark)) && isNumber(cell);
  // One 1.234 among decimal commas may be a slip. A cell such as 1.234,5 shows that the file marks its thousands.
  const doubtful = cells.findIndex(marked);
  if (doubtful >= 0 && !cells.some((cell) => marked(cell) && settles(cell))) {
    const { lines } = columns[0];
    throw new Doubt(
      `Line ${lines[doubtful % lines.length]} has ${quote(cells[doubtful])}, whose mark may set off decimals or ` +
        "thousands: add --decimal point or --decimal comma",
    );
  }
  return decimal ?? "point";
}
