import { deepEqual, throws } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { type CsvOptions, readSignal, type Signal } from "../../experiments/lib/csv/read.ts";

function read(stamps: string[], options: CsvOptions): Signal {
  return readSignal(Buffer.from(stamps.map((stamp, i) => `${stamp};${i}.5`).join("\n")), options);
}

const DAYS: CsvOptions = { timeUnit: "day" };
const HOURS: CsvOptions = { timeUnit: "hour" };
const SECONDS: CsvOptions = { timeUnit: "second" };

const COLUMNS: [stamps: string[], options: CsvOptions, t: number[]][] = [
  [["2024-02-28", "2024-03-01", "2025-03-01"], DAYS, [0, 2, 367]],
  [["28.02.2023", "01.03.2023"], DAYS, [0, 1]],
  [["2/28/24", "3/1/24"], DAYS, [0, 2]],
  [["01/02/2024", "01/03/2024"], { ...DAYS, dateOrder: "dmy" }, [0, 29]],
  [["01/02/2024", "01/03/2024"], { ...DAYS, dateOrder: "mdy" }, [0, 1]],
  [["31-Dec-99", "2-Jan-00"], DAYS, [0, 2]],
  [["Feb 28, 2024", "March 1, 2024"], DAYS, [0, 2]],
  [["20240229", "20240301"], DAYS, [0, 1]],
  [["2024-01", "2024-02", "2024-03"], DAYS, [0, 31, 60]],
  [["2020-01-01", "2024-01-01"], { timeUnit: "year" }, [0, 4]],
  [["2024-12-31 23:59", "2025-01-01 00:01"], { timeUnit: "minute" }, [0, 2]],
  [["2024-12-31;23:00", "2025-01-01;01:30"], HOURS, [0, 2.5]],
  [["5/30/2024 12:00 AM", "5/30/2024 12:00 PM", "5/30/2024 1:30 PM"], HOURS, [0, 12, 13.5]],
  [["2024-05-01T10:00:00.000001Z", "2024-05-01T10:00:00.000002Z"], SECONDS, [0, 1e-6]],
  [["2024-10-27T02:30+02:00", "2024-10-27T02:30+01:00"], HOURS, [0, 1]],
  [["2024-03-31 01:00", "2024-03-31 03:00", "2024-03-31 04:00"], { ...HOURS, timeZone: "Europe/Berlin" }, [0, 1, 2]],
  [["23:59:58", "23:59:59,5", "00:00:01"], SECONDS, [0, 1.5, 3]],
  [["59:30", "61:00"], { ...SECONDS, clock: "mm:ss" }, [0, 90]],
];

for (const [stamps, options, t] of COLUMNS) {
  Deno.test(`the times ${stamps.join(" | ")} are ${t.join(", ")}`, () => deepEqual([...read(stamps, options).t], t));
}

const REFUSED: [stamps: string[], options: CsvOptions, message: RegExp][] = [
  [["2024-01-01", "2024-01-02"], {}, /add --time-unit/],
  [["20240229", "20240301"], {}, /add --time-unit/],
  [["0", "1"], DAYS, /--time-unit needs dates/],
  [["01/02/2024", "01/03/2024"], DAYS, /add --date-order dmy or --date-order mdy/],
  [["2023-02-28", "2023-02-29"], DAYS, /Line 2 must have a real date/],
  [["2024-01-01", "2024-01-03", "2024-01-02"], DAYS, /Line 3 must have a time that follows "2024-01-03"/],
  [["2024-03-31 00:00", "2024-03-31 01:00", "2024-03-31 03:00"], HOURS, /clocks were changed: add --time-zone/],
  [["59:30", "61:00"], SECONDS, /add --clock mm:ss/],
];

for (const [stamps, options, message] of REFUSED) {
  Deno.test(`the times ${stamps.join(" | ")} are refused`, () => throws(() => read(stamps, options), message));
}

Deno.test("a file with its newest row first is turned round", () => {
  const { t, values } = read(["2024-01-04", "2024-01-02", "2024-01-01"], DAYS);
  deepEqual([[...t], [...values]], [[0, 1, 3], [2.5, 1.5, 0.5]]);
});

Deno.test("results at the samples' times keep the file's stamps, and others are in ISO 8601", () => {
  const { calendar } = read(["28.02.2024", "29.02.2024", "02.03.2024"], DAYS);
  deepEqual(calendar!.stampsAt(Float64Array.of(0, 3)), ["28.02.2024", "02.03.2024"]);
  deepEqual(calendar!.stampsAt(Float64Array.of(0, 2.5)), ["2024-02-28 00:00:00", "2024-03-01 12:00:00"]);
});

Deno.test("a comma and a space after a date part two columns", () => {
  const { t, values } = readSignal(Buffer.from("date, flow\n2024-02-28, 0.5\n2024-03-01, 2.5"), DAYS);
  deepEqual([[...t], [...values]], [[0, 2], [0.5, 2.5]]);
});
