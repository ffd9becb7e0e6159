import { deepEqual, equal, throws } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { type CsvOptions, readSignal } from "../../experiments/lib/csv/read.ts";
import { csvChunks } from "../../experiments/lib/csv/write.ts";

function read(file: string | Uint8Array, options?: CsvOptions): number[][] {
  const { t, values } = readSignal(typeof file === "string" ? Buffer.from(file) : file, options);
  return [[...t], [...values]];
}

const SIGNAL = [[0, 0.5, 1], [1234.5, -2, 0.003]];
const BODY = "0,1234.5\n0.5,-2\n1,0.003\n";
const PLAIN = `t,value\n${BODY}`;
const GERMAN = "Zeit;Größe\n0;1234,5\n0,5;-2\n1;0,003\n";
const WIDE = "index,Größe,time\n1,1234.5,0\n2,-2,0.5\n3,0.003,1\n";

const FORMS: Record<string, [file: string | Uint8Array, options?: CsvOptions]> = {
  "a header": [PLAIN],
  "no header and no last line end": [BODY.trim()],
  "a title and export details": [`Run 7, "cold\nRate,100\nRange,0,10\n\n${PLAIN}`],
  "a title with numbers, between spaces": [`Run 5 of 7\n${PLAIN.replaceAll(",", " ")}`],
  "a comment that mentions time": [`# elapsed time and voltage\n${BODY.replaceAll(",", " ")}`],
  "a row of units": [`value,t\nV,s\n1234.5,0\n-2,0.5\n0.003,1`],
  "a header in a comment": [`# value time\n1234.5 0\n-2 0.5\n0.003 1`],
  "a header over two lines": [`"time\n(s)",value\n${BODY}`],
  "comments": ['# a, "b\n#####\nt,value\n0,1234.5 # first\n#0.2,7\n0.5,-2\n1,0.003\n# end'],
  "empty rows": ["\n\nt,value\n0,1234.5\n \n,\n0.5,-2\n1,0.003\n,,\n\n"],
  "empty columns": [",t,value,\n,0,1234.5,\n,0.5,-2,\n,1,0.003,\n"],
  "remarks": ['t,value,note\n0,1234.5,"a, b\nc"\n0.5,-2\n1,0.003,the " sign'],
  "a code fence": [`\`\`\`csv\n${PLAIN}\`\`\`\n`],
  "semicolons": [PLAIN.replaceAll(",", ";")],
  "tabs": [PLAIN.replaceAll(",", "\t")],
  "aligned spaces": ["   t   value\n   0  1234.5\n 0.5\t    -2\n   1   0.003 \n"],
  "spaces around commas": [PLAIN.replaceAll(",", " , ")],
  "quotes": [PLAIN.replace(/[^,\n]+/g, ' "$&"')],
  "decimal commas": [GERMAN],
  "decimal commas between spaces": [GERMAN.replaceAll(";", " ")],
  "decimal commas in quotes": ['0,"1234,5"\n"0,5",-2\n1,"0,003"'],
  "thousands commas": [PLAIN.replace("1234.5", '"1,234.5"')],
  "thousands points": [GERMAN.replace("1234", "1.234")],
  "thousands spaces": [GERMAN.replace("1234", "1\u00a0234")],
  "exponents and signs": ["+0.0E0,1.2345D+03\n.5,−2.\n1e0,3e-3"],
  "CRLF": [PLAIN.replaceAll("\n", "\r\n")],
  "CR": [PLAIN.replaceAll("\n", "\r")],
  "a BOM": [`\ufeff${BODY}`],
  "UTF-16": [Buffer.from(`\ufeff${BODY}`, "utf16le")],
  "UTF-16, big-endian": [Buffer.from(`\ufeff${BODY}`, "utf16le").swap16()],
  "UTF-16 without a mark": [Buffer.from(BODY, "utf16le")],
  "Windows-1252": [Buffer.from(WIDE, "latin1"), { columns: ["time", "größe"] }],
  "columns by number": [WIDE, { columns: ["3", "2"] }],
  "lines to skip": [`3,2\n${BODY}`, { skip: 1 }],
};

for (const [name, [file, options]] of Object.entries(FORMS)) {
  Deno.test(`a CSV file with ${name} is read`, () => deepEqual(read(file, options), SIGNAL));
}

const FAULTS: Record<string, [file: string, message: RegExp, options?: CsvOptions]> = {
  "a gap": ["t,y\n0,1\n\n# note\n1,\n2,3", /Line 5 must have a number in column 2 \("y"\): received a gap/],
  "a gap in the first row": ["0,\n1,2\n2,3", /Line 1 .* a gap.*--skip 1/],
  "a first row of NaN": ["t,y\nNaN,NaN\n1,2\n2,3", /Line 2 .*"NaN"/],
  "a first row with units": ["0s,1V\n1,2\n2,3", /Line 1 .*"0s"/],
  "a gap between spaces": ["0 1 5\n1 6\n2 3 7", /Line 2 must have 3 cells/, { columns: ["1", "2"] }],
  "a word": ["t,y\n0,1\n1,high\n2,3", /Line 3 .*"high"/],
  "a word after a quoted line end": ['0,1,"a\nb"\n1,2,c\n2,x,d\n3,4,e', /Line 4 .*"x"/],
  "a spreadsheet's error": ["0,1\n#N/A,2\n2,3", /Line 2 .*"#N\/A"/],
  "a second header": ["0,1\nt,y\n1,2\n2,3", /Line 2 .*"t"/],
  "a hexadecimal number": ["0,1\n1,0x10\n2,3", /Line 2 .*"0x10"/],
  "an overflow": ["0,1\n1,1e999", /Line 2 must have a finite number/],
  "a time out of order": ["0,1\n2,2\n1,3", /Line 3 must have a time after 2 in column 1: received 1/],
  "a repeated time": ["0,1\n0,2", /Line 2 must have a time after 0/],
  "an unquoted thousands comma": ["0,900\n1,1,200.5\n2,800", /Line 2 must have 2 cells .*received 3/],
  "both decimal marks": ["0;1,5\n1;2.5", /Line 2 .* decimal comma .*"2.5"/],
  "one point among decimal commas": ["0;1,5\n1;2.125", /Line 2 has "2.125".*--decimal/],
  "an open quote": ['0,1\n1,2\n2,"3\n3,4', /Line 3 must have a number in column 2: received "\\"3"/],
  "three columns": [WIDE, /3 columns \("index", "Größe", "time"\).*--columns/],
  "dates before two columns": ["2024-01-01,1,5\n2024-01-02,2,6", /3 columns.*--columns/],
  "a title that may be a header": ["# Response time\n0 1\n1 2", /Either column may be the time/],
  "an unknown column": [PLAIN, /received "speed"/, { columns: ["t", "speed"] }],
  "a repeated name": ["t,y,y\n0,1,2\n1,2,3", /name that repeats/, { columns: ["t", "y"] }],
  "one column chosen twice": [PLAIN, /column 1 twice/, { columns: ["t", "1"] }],
  "one column": ["y\n1\n2", /rows of two numbers.*"2" on line 3/],
  "one column with decimal commas": ["y\n0,5\n1,25", /Line 2 has "0,5", whose comma may be a decimal mark/],
  "one row": ["t,y\n0,1", /at least 2 rows of data: received 1/],
  "nothing": ["", /received no rows/],
  "binary data": ["PK\x03\x04", /must be text/],
};

for (const [name, [file, message, options]] of Object.entries(FAULTS)) {
  Deno.test(`a CSV file with ${name} is refused`, () => throws(() => read(file, options), message));
}

Deno.test("a mark that may set off decimals or thousands needs --decimal", () => {
  const file = "0;1,234\n1;2,500";
  throws(() => read(file), /Line 1 has "1,234".*--decimal/);
  deepEqual(read(file, { decimal: "comma" })[1], [1.234, 2.5]);
  deepEqual(read(file, { decimal: "point" })[1], [1234, 2500]);
  deepEqual(read("0,1.234\n1,2.500")[1], [1.234, 2.5]);
});

Deno.test("rows that split at commas or at spaces need --delimiter", () => {
  const file = "0,5 100\n1,5 200";
  throws(() => read(file), /Line 1 .*--delimiter/);
  deepEqual(read(file, { delimiter: "space" }), [[0.5, 1.5], [100, 200]]);
  deepEqual(read("0, 100\n1, 200"), [[0, 1], [100, 200]]);
});

Deno.test("a fault far below the first rows names its line", () => {
  const rows = Array.from({ length: 5000 }, (_, i) => `${i},${i === 4321 ? "" : 1}`);
  throws(() => read(`t,y\n${rows.join("\n")}`), /Line 4323 /);
});

Deno.test("written text stays text, and numbers keep every digit", () => {
  const rows = [{ name: "=1+1", value: -1 / 3 }, { name: 'a "b", c', value: undefined }];
  equal([...csvChunks(rows)].join(""), `name,value\n'=1+1,-0.3333333333333333\n"a ""b"", c",\n`);
});
