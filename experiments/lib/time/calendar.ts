/** A column of dates or clock times as numbers, and numbers as such times again. */
import { type Cells, Doubt, Misfit } from "../csv/faults.ts";
import { isNumber } from "../csv/numbers.ts";
import { quote } from "../streams.ts";
import { type DateOrder, isStamp, parseStamp, spellOut, type Stamp } from "./stamps.ts";
import { type ClockForm, DAY, readClocks, readDates } from "./wall_clock.ts";
import { HOUR, localOffsets, refuseClockChange, statedOffsets } from "./zones.ts";

/** In seconds. The year is the Julian one. */
export const TIME_UNITS = { second: 1, minute: 60, hour: HOUR, day: DAY, year: 365.25 * DAY } as const;
export type TimeUnit = keyof typeof TIME_UNITS;

export interface CalendarOptions {
  readonly timeUnit?: TimeUnit;
  readonly dateOrder?: DateOrder;
  readonly clock?: ClockForm;
  /** For stamps that name none. */
  readonly timeZone?: string;
}

export interface Calendar {
  /** Increasing from 0. */
  readonly t: Float64Array;
  readonly isNewestFirst: boolean;
  /** How the stamps were read. */
  readonly form: string;
  /** What t counts, such as "days from 2024-02-24". */
  readonly scale: string;
  /** The file's own stamps if every time is a sample's, and otherwise ISO 8601. */
  stampsAt(times: Float64Array): string[];
}

/** Whether the times are stamps. 20240229 is one, since read as a number it would lie 72 days before 20240301. */
export function holdsStamps({ label, texts }: Cells, { timeUnit }: CalendarOptions): boolean {
  const isDated = !isNumber(texts[0]) || texts.every((text) => isStamp(spellOut(text)));
  if (isDated && timeUnit === undefined) {
    throw new Doubt(
      `The times in ${label} are dates or clock times, such as ${quote(texts[0])}: ` +
        "add --time-unit second, minute, hour, day or year, for the unit of t",
    );
  }
  if (!isDated && timeUnit !== undefined) {
    throw new RangeError(`--time-unit needs dates or clock times in ${label}: received numbers, such as ${texts[0]}`);
  }
  return isDated;
}

export function readCalendar(cells: Cells, options: CalendarOptions): Calendar {
  const { timeUnit = "second" } = options;
  const stamps = parseAll(cells);
  const hasDates = stamps[0].date !== "";
  const wall = hasDates ? readDates(stamps, cells, options.dateOrder) : readClocks(stamps, cells, options.clock);
  const offsets = findOffsets(stamps, wall.seconds, cells, options.timeZone);

  // Whole seconds and fractions are subtracted apart, since their sum would round to 2e-7 s.
  const between = (from: number, to: number): number =>
    (wall.seconds[to] - offsets[to]) - (wall.seconds[from] - offsets[from]) +
    ((stamps[to].fraction ?? 0) - (stamps[from].fraction ?? 0));
  const rows = stamps.map((_, row) => row);
  const isNewestFirst = hasDates && between(0, 1) < 0 && between(0, rows.length - 1) < 0;
  refuseDisorder(cells, (row) => row > 0 && (isNewestFirst ? -1 : 1) * between(row - 1, row) <= 0);
  if (isNewestFirst) rows.reverse();
  const t = Float64Array.from(rows, (row) => between(rows[0], row) / TIME_UNITS[timeUnit]);

  function stampsAt(times: Float64Array): string[] {
    // Each time is told from the sample before it, and so in that sample's zone.
    let i = 0;
    const moments = Array.from(times, (time) => {
      const slack = 4 * Number.EPSILON * time;
      while (t[i + 1] <= time + slack) i++;
      return { row: rows[i], since: time - t[i] > slack ? (time - t[i]) * TIME_UNITS[timeUnit] : 0 };
    });
    if (moments.every(({ since }) => since === 0)) return moments.map(({ row }) => cells.texts[row]);
    return moments.map(({ row, since }) => {
      const { fraction = 0, zone } = stamps[row];
      const text = isoText(wall.seconds[row], fraction + since, hasDates);
      return text + (zone ? zone.replace(/^\w{2}/, " $&") : options.timeZone ? isoOffset(offsets[row]) : "");
    });
  }
  return { t, isNewestFirst, form: wall.form, scale: `${timeUnit}s from ${cells.texts[rows[0]]}`, stampsAt };
}

function parseAll({ label, texts, lines }: Cells): Stamp[] {
  const stamps = texts.map((text) => parseStamp(text) ?? parseStamp(spellOut(text)));
  const odd = stamps.findIndex((stamp) => !stamp || !stamp.date !== !stamps[0]!.date);
  if (odd < 0) return stamps as Stamp[];
  const wanted = `a time like ${quote(texts[0])} in ${label}: received ${quote(texts[odd])}`;
  throw new Misfit(lines[odd], wanted, lines[odd]);
}

function findOffsets(stamps: readonly Stamp[], wall: readonly number[], cells: Cells, timeZone?: string): number[] {
  const zones = stamps.map(({ zone }) => zone);
  const isLocal = stamps[0].date !== "" && zones.every((zone) => zone === "");
  if (timeZone !== undefined) {
    if (isLocal) return localOffsets(wall, timeZone, cells);
    throw new RangeError(`--time-zone needs dates that name no zone: received ${quote(cells.texts[0])}`);
  }
  if (isLocal) refuseClockChange(wall, cells);
  return statedOffsets(zones, cells);
}

function refuseDisorder({ label, texts, lines }: Cells, isOutOfOrder: (row: number) => boolean): void {
  const row = lines.findIndex((_, row) => isOutOfOrder(row));
  if (row < 0) return;
  const wanted = `a time that follows ${quote(texts[row - 1])} in ${label}: received ${quote(texts[row])}`;
  throw new Misfit(lines[row], wanted, lines.findLast((_, row) => isOutOfOrder(row)));
}

/** To the microsecond. */
function isoText(whole: number, rest: number, withDate: boolean): string {
  const microseconds = BigInt(whole) * 1_000_000n + BigInt(Math.round(1e6 * rest));
  const moment = Temporal.Instant.fromEpochNanoseconds(1000n * microseconds).toZonedDateTimeISO("UTC");
  return withDate ? moment.toPlainDateTime().toString().replace("T", " ") : moment.toPlainTime().toString();
}

function isoOffset(seconds: number): string {
  return `${seconds < 0 ? "-" : "+"}${isoText(Math.abs(seconds), 0, false).slice(0, 5)}`;
}
