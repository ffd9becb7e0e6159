/** The spellings of a date, a clock time or both. What a single stamp leaves open is settled in calendar.ts. */

export interface Stamp {
  /** Empty for a clock time alone. */
  readonly date: string;
  /** Hours, minutes and perhaps seconds, or minutes and seconds. Empty for a date alone. */
  readonly clock: readonly number[];
  /** Of a second. */
  readonly fraction: number | undefined;
  readonly half: "am" | "pm" | undefined;
  /** An offset or an abbreviation, or empty. */
  readonly zone: string;
}

export const DATE_ORDERS = ["ymd", "dmy", "mdy"] as const;
export type DateOrder = typeof DATE_ORDERS[number];

/** In English and German. */
const MONTHS = ["jan", "feb", "mar|mär|mrz", "apr", "may|mai", "jun", "jul", "aug", "sep", "oct|okt", "nov", "dec|dez"];
const MONTH = String.raw`(?:${MONTHS.join("|")})[a-z]*\.?`;
const WEEKDAY = String.raw`(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +`;
const DATES = [
  String.raw`\d{1,4}(?<mark>[-/.]) ?\d\d?\k<mark> ?\d{1,4}\.?`,
  String.raw`\d{1,4}[-/. ]*${MONTH}[-/, ]*\d{2,4}`,
  String.raw`${MONTH}[-/ ]*\d\d?[-/, ]+\d{2,4}`,
  String.raw`${MONTH}[- ]\d{4}|\d{4}[-/]\d\d?|\d\d?/\d{4}`,
];
const DATE = new RegExp(String.raw`^[, ]*(?:${WEEKDAY})?(?<date>${DATES.join("|")})(?:[-T_, ]*| at )$`, "i");
const ZONE = String.raw`(?:UTC|GMT)?[-+]\d\d?(?::?\d\d)?|Z|UTC|MES?Z|[A-Z]{2,4}T`;
const CLOCK = new RegExp(
  String.raw`(?<!\d)(?<clock>\d+:\d\d?(?::\d\d?)?)(?:(?:[.,]|:(?=\d{3}))(?<fraction>\d+))?` +
    String.raw`(?:\s*(?<half>[AaPp])\.? ?[Mm]\.?)?(?: ?(?<zone>${ZONE})\b)?`,
);

export function parseStamp(text: string): Stamp | undefined {
  const found = CLOCK.exec(text);
  const rest = found ? text.replace(found[0], "") : text;
  const date = found && rest === "" ? "" : DATE.exec(rest)?.groups?.date;
  if (date === undefined) return undefined;
  const { clock, fraction, half, zone = "" } = found?.groups ?? {};
  return {
    date,
    clock: clock?.split(":").map(Number) ?? [],
    fraction: fraction === undefined ? undefined : Number(`.${fraction}`),
    half: half === undefined ? undefined : /a/i.test(half) ? "am" : "pm",
    zone,
  };
}

export function isStamp(text: string): boolean {
  return parseStamp(text) !== undefined;
}

/** Spellings that pass for a stamp only in the column of the times, each with its usual form. */
const SHORTHANDS: readonly (readonly [RegExp, string])[] = [
  [/^((?:1[89]|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)[T_ ]?/, "$1-$2-$3 "], // 20240224
  [/^(\d{4}) (\d\d?)$/, "$1-$2"], // a column each for the year and the month
  [/^(\d{1,4}) (\d\d?) (\d{1,4})\b/, "$1-$2-$3"], // and for the day
  [/^(\S+) (\d\d?)[. ]?(\d\d)[. ]?(\d\d)(Z?)$/, "$1 $2:$3:$4$5"], // 235900 or 23.59.00
  [/^(\S+) (\d\d?)[.h]?(\d\d)(Z?)$/, "$1 $2:$3$4"], // 2359 or 23.59
  [/^(\S+) (\d\d?) (\d\d?) (\d\d?)$/, "$1 $2:$3:$4"], // a column each for the hour, the minute and the second
  [/^(\S+) (\d\d?) (\d\d?)$/, "$1 $2:$3"],
  [/^(\S+[-/.]\d+) (\d\d?)$/, "$1 $2:00"], // the hour alone
];

export function spellOut(text: string): string {
  return SHORTHANDS.reduce((spelt, [short, usual]) => spelt.replace(short, usual), text);
}

/** Seconds from 1970 to the start of the date, or NaN if there is no such date in this order. */
export function startOfDay(date: string, order: DateOrder): number {
  const fields: string[] = date.match(/\d+|\p{L}+/gu)!;
  if (fields.length === 2) fields.splice(order.indexOf("d"), 0, "1");
  const [year, month, day] = [..."ymd"].map((letter) => fields[order.indexOf(letter)]);
  const named = MONTHS.findIndex((names) => names.split("|").includes(month.slice(0, 3).toLowerCase()));
  // 24-Feb-25 never has its year first.
  const yearPattern = named >= 0 && order === "ymd" ? /^\d{4}$/ : /^(?:\d\d){1,2}$/;
  if (!yearPattern.test(year)) return NaN;

  const monthIndex = named >= 0 ? named : Number(month) - 1;
  // As in POSIX, 69 is 1969 and 68 is 2068.
  const century = year.length === 4 ? 0 : Number(year) < 69 ? 2000 : 1900;
  const start = new Date(Date.UTC(century + Number(year), monthIndex, Number(day)));
  return start.getUTCMonth() === monthIndex && start.getUTCDate() === Number(day) ? start.getTime() / 1000 : NaN;
}
