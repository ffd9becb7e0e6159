/** The flags that say how a CSV file is read. */
import { anyText, integerIn, oneOf, type Reader } from "../flags.ts";
import { quote } from "../streams.ts";
import { TIME_UNITS, type TimeUnit } from "../time/calendar.ts";
import { DATE_ORDERS } from "../time/stamps.ts";
import { CLOCK_FORMS } from "../time/wall_clock.ts";
import { type Delimiter, DELIMITERS, splitCells } from "./records.ts";

/** A name that holds a comma goes in double quotes, as in the file. */
const columns: Reader<string[]> = (text, flag) => {
  const names = splitCells(text, "comma");
  if (names.length === 2 && !names.includes("")) return names;
  throw new RangeError(`${flag} must be two names or numbers, as in 1,3: received ${quote(text)}`);
};

const delimiter: Reader<Delimiter> = (text, flag) => {
  const names = Object.keys(DELIMITERS) as Delimiter[];
  return names.find((name) => DELIMITERS[name] === text.replace("\\t", "\t")) ?? oneOf(names)(text, flag);
};

const timeUnit: Reader<TimeUnit> = (text, flag) => {
  const units = Object.keys(TIME_UNITS) as TimeUnit[];
  return units.find((unit) => `${unit}s` === text) ?? oneOf(units)(text, flag);
};

const timeZone: Reader<string> = (text, flag) => {
  try {
    return Temporal.Now.zonedDateTimeISO(text).timeZoneId;
  } catch (cause) {
    throw new RangeError(`${flag} must be a zone such as Europe/Berlin or UTC: received ${quote(text)}`, { cause });
  }
};

export const CSV_FLAGS = {
  columns: { placeholder: "TIME,VALUE", help: "The file's columns, by name or by number from 1", read: columns },
  delimiter: { placeholder: "NAME", help: "comma, semicolon, tab, space or pipe", read: delimiter, mayBeBlank: true },
  decimal: { placeholder: "MARK", help: "point or comma", read: oneOf(["point", "comma"]) },
  skip: { placeholder: "LINES", help: "The rows of data begin below so many lines", read: integerIn(0, 1e9) },
  rows: { placeholder: "COUNT", help: "The table ends after so many rows", read: integerIn(2, 1e9) },
  missing: { placeholder: "CODE", help: "Leave out rows whose value is this, empty or NaN", read: anyText },
  timeUnit: {
    placeholder: "UNIT",
    help: "For dates, the unit of t: second, minute, hour, day or year",
    read: timeUnit,
  },
  dateOrder: { placeholder: "ORDER", help: "ymd, dmy or mdy", read: oneOf(DATE_ORDERS) },
  clock: { placeholder: "FORM", help: "What 05:30 means: hh:mm or mm:ss", read: oneOf(CLOCK_FORMS) },
  timeZone: {
    placeholder: "ZONE",
    help: "Such as Europe/Berlin, if the clocks change within the file",
    read: timeZone,
  },
};
