import { deepEqual, match, throws } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { CSV_FLAGS } from "../../experiments/lib/csv/flags.ts";
import { readSignal } from "../../experiments/lib/csv/read.ts";
import { parseFlags } from "../../experiments/lib/flags.ts";

const TIMES = [0, 1, 2, 3, 4];
const SIGNAL = [TIMES, TIMES.map((t) => 3 * t + 0.5)];

const rows = (line: (t: number, value: number) => string) => TIMES.map((t) => line(t, 3 * t + 0.5));
const many = (count: number, line: (i: number) => string) => Array.from({ length: count }, (_, i) => line(i));
const PLAIN = rows((t, v) => `${t},${v}`);

function read(lines: string[], flags: string[] = []): number[][] {
  const { t, values } = readSignal(Buffer.from(lines.join("\n")), parseFlags(CSV_FLAGS, flags));
  return [[...t], [...values]];
}

const FILES: Record<string, [lines: string[], ...flags: string[]]> = {
  "3,000 settings": [[...many(3000, (i) => `Gain ${i},${i},${2 * i}`), "t,v", ...PLAIN]],
  "settings with another delimiter": [[...many(40, (i) => `Range ${i}: 0 10`), "t;v", ...rows((t, v) => `${t};${v}`)]],
  "a calibration table above": [["raw,volts", "0,0", "512,5", "1024,10", "", "time,v", ...PLAIN]],
  "bare numbers above the header": [["5,2", "100,1", "x,v", ...PLAIN]],
  "a second table that --columns names": [["t,u", "0,7", "1,8", "", "t,v", ...PLAIN], "--columns", "t,v"],
  "tagged settings and an indented table": [
    [
      "AREA\tQUANT\t1.0\t2.0",
      "CURVE\tTABLE",
      "\tPt\tT\tVf\tOver",
      "\t#\ts\tV\tbits",
      ...rows((t, v) => `\t9\t${t}\t${v}\t..`),
    ],
    "--columns",
    "T,Vf",
  ],
  "settings beside the first rows": [rows((t, v) => `${["Record Length,5", "Interval,1"][t] ?? ","},,${t},${v},`)],
  "a name with a comma": [['t,"v, in V",w', ...rows((t, v) => `${t},${v},1`)], "--columns", 't,"v, in V"'],
  "a repeated header": [["t,v", ...PLAIN.slice(0, 2), "t,v", ...PLAIN.slice(2)]],
  "a footer": [["t,v", ...PLAIN, "", "Total,32.5", "5 rows exported"]],
  "two ditto marks": [["t,v,note", ...rows((t, v) => `${t},${v},${t % 2 ? '"' : "dry"}`)]],
  "ditto marks in the first column": [["site,t,v", ...rows((t, v) => `${t ? '"' : "pier"},${t},${v}`)]],
  "ditto marks on both sides": [["a,t,v,b", ...rows((t, v) => `${t ? '"' : "x"},${t},${v},${t ? '"' : "y"}`)]],
  "a remark that opens a quote, and a later inch mark": [
    rows((t, v) => `${t},${v},${['"wet', "", 'pipe 2"'][t] ?? ""}`),
  ],
  "spaces after closing quotes": [rows((t, v) => `"${t}" ,"${v}"  `)],
  "a literal tab as the delimiter": [rows((t, v) => `${t}\t${v}`), "--delimiter", "\t"],
  "a literal space as the delimiter": [rows((t, v) => `${t} ${v}`), "--delimiter", " "],
  "codes for no reading": [["-2,-999", "-1,", ...PLAIN], "--missing", "-999"],
};

for (const [name, [lines, ...flags]] of Object.entries(FILES)) {
  Deno.test(`a file with ${name} is read`, () => deepEqual(read(lines, flags), SIGNAL));
}

const ADVISED: Record<string, [lines: string[], flag: string]> = {
  "numbers right above the rows": [["7,2", "9,1", "8,1", ...PLAIN], "--skip"],
  "two runs, one after the other": [["t,v", "0,9", "1,9", "Run 2", "t,v", ...PLAIN], "--skip"],
  "a damaged first row": [["t,v", "0 s,1 V", ...PLAIN], "--skip"],
  "a second table below": [["t,v", ...PLAIN, "Peaks", "1,2", "3,4"], "--rows"],
  "a code for no reading": [[...PLAIN, "5,-9999"], "--missing"],
  "a gap": [[...PLAIN.slice(0, 2), "1.5,", ...PLAIN.slice(2)], "--missing"],
  "a third column": [rows((t, v) => `${t},${v},7`), "--columns"],
};

for (const [name, [lines, flag]] of Object.entries(ADVISED)) {
  Deno.test(`for a file with ${name}, the ${flag} that the message gives works`, () => {
    throws(() => read(lines), ({ message }: Error) => {
      const advice = new RegExp(`${flag} (\\S+)`);
      match(message, advice);
      deepEqual(read(lines, [flag, advice.exec(message)![1]]), SIGNAL);
      return true;
    });
  });
}
