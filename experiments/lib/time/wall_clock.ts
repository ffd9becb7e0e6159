/** What the clock on the wall showed at each stamp, in whole seconds. The column as a whole settles what is open. */
import { type Cells, Doubt, Misfit } from "../csv/faults.ts";
import { quote } from "../streams.ts";
import { DATE_ORDERS, type DateOrder, type Stamp, startOfDay } from "./stamps.ts";
import { HOUR } from "./zones.ts";

export const DAY = 24 * HOUR;
export const CLOCK_FORMS = ["hh:mm", "mm:ss"] as const;
export type ClockForm = typeof CLOCK_FORMS[number];

export interface WallClock {
  readonly seconds: readonly number[];
  /** How the stamps were read, for the user to check. */
  readonly form: string;
}

const ORDER_NAMES = { ymd: "year-month-day", dmy: "day-month-year", mdy: "month-day-year" };

/** Seconds from 1970. */
export function readDates(stamps: readonly Stamp[], cells: Cells, given: DateOrder | undefined): WallClock {
  const dates = [...new Set(stamps.map(({ date }) => date))];
  const readings = (given ? [given] : DATE_ORDERS).map((order) => {
    const days = dates.map((date) => startOfDay(date, order));
    return { order, days, valid: days.filter((day) => !Number.isNaN(day)).length };
  });
  const most = Math.max(...readings.map(({ valid }) => valid));
  const possible = readings.filter(({ valid }) => valid === most);
  const sorted = possible.filter(({ days }) => isMonotonic(days));
  const [{ order, days }, ...others] = sorted.length > 0 ? sorted : possible;

  const starts = new Map(dates.map((date, i) => [date, days[i]]));
  const seconds = stamps.map((stamp, row) => {
    const time = stamp.clock.length > 0 ? secondsOf(stamp, "hh:mm") : 0;
    const start = starts.get(stamp.date)!;
    if (time <= DAY && !Number.isNaN(start)) return start + time;
    const wanted = `a real date and time, as ${ORDER_NAMES[order]}, in ${cells.label}`;
    throw new Misfit(cells.lines[row], `${wanted}: received ${quote(cells.texts[row])}`);
  });

  // Within one day the order changes no interval.
  const rivals = others.filter((other) => other.days.some((day, i) => day - other.days[0] !== days[i] - days[0]));
  if (rivals.length > 0) {
    const flags = [order, ...rivals.map((rival) => rival.order)].map((name) => `--date-order ${name}`).join(" or ");
    throw new Doubt(
      `Line ${cells.lines[0]} has ${quote(cells.texts[0])}, whose day and month are unclear: add ${flags}`,
    );
  }
  return { seconds, form: ORDER_NAMES[order] };
}

/** Seconds from the first row's midnight. A clock that falls back by more than half its round has gone round. */
export function readClocks(stamps: readonly Stamp[], cells: Cells, given: ClockForm | undefined): WallClock {
  const form = given ?? evidentForm(stamps, cells);
  const hasSeconds = stamps.some(({ clock }) => clock.length === 3);
  const round = form === "mm:ss" && !hasSeconds ? HOUR : DAY;
  let [previous, passed] = [0, 0];
  const seconds = stamps.map((stamp, row) => {
    const time = secondsOf(stamp, form);
    if (Number.isNaN(time)) {
      throw new Misfit(cells.lines[row], `a real clock time in ${cells.label}: received ${quote(cells.texts[row])}`);
    }
    if (previous <= round && previous - time > round / 2) passed += round;
    previous = time;
    return passed + time;
  });
  return { seconds, form: hasSeconds ? "hh:mm:ss" : form };
}

/** What 05:30 means. It is a time of day, unless the file shows signs of a stopwatch. */
function evidentForm(stamps: readonly Stamp[], { label, texts, lines }: Cells): ClockForm {
  const short = stamps.filter(({ clock }) => clock.length === 2);
  if (/(?<!:)\bm\w*:s/i.test(label) || short.some(({ fraction }) => fraction !== undefined)) return "mm:ss";
  const row = stamps.findIndex(({ clock }) => clock.length === 2 && clock[0] > 24);
  if (row < 0) return "hh:mm";
  throw new Doubt(
    `Line ${lines[row]} has ${quote(texts[row])}, which is no time of day: add --clock mm:ss or --clock hh:mm`,
  );
}

/** NaN if no clock shows this. */
function secondsOf({ clock, half }: Stamp, form: ClockForm): number {
  if (clock.length === 2 && form === "mm:ss") return clock[1] < 60 ? 60 * clock[0] + clock[1] : NaN;
  const [shown, minutes, seconds = 0] = clock;
  if (minutes > 59 || seconds > 59 || half && shown > 12) return NaN;
  const hours = half ? shown % 12 + (half === "pm" ? 12 : 0) : shown;
  return hours * HOUR + minutes * 60 + seconds;
}

function isMonotonic(values: readonly number[]): boolean {
  const direction = Math.sign(values[values.length - 1] - values[0]);
  return values.every((value, i) => i === 0 || direction * (value - values[i - 1]) >= 0);
}
