/** The result of a user's own problem: its rows on stdout, its picture, and what is known of its error. */
import { AccuracyError } from "../../mod.ts";
import { csvChunks, type Row } from "./csv/write.ts";
import type { Figure } from "./figure.ts";
import { writeWhole } from "./files.ts";
import { oneOf, type Reader, type Values } from "./flags.ts";
import { requirePermission } from "./permissions.ts";
import { renderSvg } from "./plot.ts";
import { note, print, quote } from "./streams.ts";

export interface Curves {
  readonly title: string;
  readonly subtitle: string;
  /** `name` heads the column and `title` the axis. `labels` are printed in place of the values. */
  readonly x: { name: string; values: ArrayLike<number>; title?: string; labels?: readonly string[] };
  /** By the name of their column. */
  readonly y: Readonly<Record<string, ArrayLike<number>>>;
  /** Lines for stderr. */
  readonly remarks: readonly (string | undefined)[];
}

const svgPath: Reader<string> = (text, flag) => {
  if (/\.svg$/i.test(text)) return text;
  throw new RangeError(`${flag} must name an .svg file: received ${quote(text)}`);
};

export const PLOT_FLAGS = {
  plot: { placeholder: "FILE.svg", help: "Draw the result as well", read: svgPath },
  log: {
    placeholder: "AXES",
    help: "The plot's log axes: x, y, xy or none; by default those that span decades",
    read: oneOf(["x", "y", "xy", "none"]),
  },
};
type PlotFlags = Values<typeof PLOT_FLAGS>;

/** Numbers span decades if the largest is this many times the least. */
const DECADES = 100;
/** Times are spread over them if half lie below this share of the last. On a linear axis those would be a blur. */
const CROWDED = 0.1;
const SIZE = [640, 360] as const;

/** Solves and shows. Nothing is printed unless all went well. */
export async function showCurves(flags: PlotFlags, solve: () => Promise<Curves> | Curves): Promise<void> {
  const { plot, log } = flags;
  if (log && !plot) throw new TypeError("--log chooses the axes of a picture: add --plot FILE.svg");
  if (plot) requirePermission("write", plot);
  const curves = await withAdvice(solve);
  // The plot comes first, since a reader that closes the pipe ends the script.
  if (plot) await writeWhole(plot, await renderSvg(figureOf(curves, log)));
  for (const chunk of csvChunks(rowsOf(curves))) print(chunk);
  for (const remark of curves.remarks) if (remark) note(remark);
}

/** What to say of a result's accuracy. */
export function accuracyRemarks({ error, warning }: { error?: number; warning?: string }): (string | undefined)[] {
  return [
    warning && `warning: ${warning}.`,
    error === undefined
      ? "No error estimate: --N alone takes exactly that many steps. Add --tolerance for one."
      : `Estimated largest error: ${error.toExponential(1)}`,
  ];
}

async function withAdvice(solve: () => Promise<Curves> | Curves): Promise<Curves> {
  try {
    return await solve();
  } catch (cause) {
    if (!(cause instanceof AccuracyError && /tolerance/.test(cause.message))) throw cause;
    throw new Error(`${cause.message}. --tolerance sets another goal`, { cause });
  }
}

function* rowsOf({ x, y }: Curves): Generator<Row> {
  const columns = Object.entries(y);
  for (let n = 0; n < x.values.length; n++) {
    const row: Record<string, string | number> = { [x.name]: x.labels?.[n] ?? x.values[n] };
    for (const [name, values] of columns) row[name] = values[n];
    yield row;
  }
}

export function figureOf({ title, subtitle, x, y }: Curves, log?: PlotFlags["log"]): Figure {
  const places = Array.from(x.values);
  const series = Object.entries(y).map(([name, values]) => ({
    name,
    points: places.map((place, n) => [place, values[n]] as const).sort(([a], [b]) => a - b),
  }));
  // A log axis leaves out the point at 0, so the value there has no say.
  const heights = series.flatMap(({ points }) => points.filter(([place]) => place !== 0).map(([, height]) => height));
  const isLogX = log ? log.includes("x") : isSpreadOverDecades(series[0].points.map(([place]) => place));
  const isLogY = log ? log.includes("y") : isLogX && spansDecades(heights);
  if (isLogY && heights.some((height) => height < 0)) {
    throw new RangeError("A log axis cannot show the negative values of y: choose --log x or --log none");
  }
  const axes = { x: { title: x.title ?? x.name, log: isLogX }, y: { title: "y", log: isLogY } };
  return { title, panels: [[{ title: subtitle, ...axes, size: SIZE, series }]] };
}

function isSpreadOverDecades(increasing: readonly number[]): boolean {
  const median = increasing[(increasing.length - 1) >> 1];
  return median <= CROWDED * increasing.at(-1)! && spansDecades(increasing.filter((place) => place !== 0));
}

function spansDecades(values: readonly number[]): boolean {
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  return least > 0 && values.some((value) => value >= DECADES * least);
}
