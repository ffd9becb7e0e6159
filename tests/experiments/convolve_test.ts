import { deepEqual, equal, match, ok } from "node:assert/strict";
import { MOST_BYTES } from "../../experiments/lib/csv/read.ts";
import { type Outcome, scriptTest } from "./subprocess.ts";

const INTEGRAL = ["--kernel", "fractional(1)"];

function expectCurve({ code, stdout, stderr }: Outcome, exact: (t: number) => number, count: number): void {
  equal(code, 0, stderr);
  const [header, ...lines] = stdout.trimEnd().split("\n");
  deepEqual([header, lines.length], ["t,y", count]);
  for (const [t, y] of lines.map((line) => line.split(",").map(Number))) {
    ok(Math.abs(y - exact(t)) < 1e-8, `y(${t}) = ${y}`);
  }
}

function expectRefusal({ code, stdout, stderr }: Outcome, message: RegExp): void {
  deepEqual([code, stdout], [1, ""]);
  match(stderr, /^error: .*\n$/);
  match(stderr, message);
}

const CURVES: [args: string[], exact: (t: number) => number][] = [
  [[...INTEGRAL, "--g", "-t^2"], (t) => -(t ** 3) / 3],
  [["--kernel", "laplace(1/(s+1))", "--g", "e^-t"], (t) => t * Math.exp(-t)],
  [["--kernel", "exponential(1)", "--solve", "1", "--g", "t"], (t) => 1 + t],
  [[...INTEGRAL, "--solve", "2", "--g", "1"], Math.exp],
  [["--caputo", "1/2", "--g", "1 + t"], (t) => 2 * Math.sqrt(t / Math.PI)],
];

for (const [args, exact] of CURVES) {
  scriptTest(`convolve.ts ${args.join(" ")}`, async (folder) => {
    const outcome = await folder.run("convolve", [...args, "--T", "2"]);
    expectCurve(outcome, exact, 101);
    match(outcome.stderr, /^Estimated largest error: \d\.\de[-+]\d+\n$/);
  });
}

scriptTest("convolve.ts reads samples from stdin and from a file", async (folder) => {
  const text = Array.from({ length: 101 }, (_, i) => `${1 + i / 50};${Math.cos(1 + i / 50)}\r\n`).join("");
  const exact = (t: number): number => Math.sin(t) - Math.sin(1);
  expectCurve(await folder.run("convolve", [...INTEGRAL, "--csv", "-"], text.replaceAll(".", ",")), exact, 101);
  folder.write("g.csv", text);
  expectCurve(await folder.run("--allow-read=g.csv convolve", [...INTEGRAL, "--csv", "g.csv", "--N", "50"]), exact, 51);
});

scriptTest("convolve.ts plots with permission for the one file, and a file's name stays text", async (folder) => {
  folder.write("a&b.csv", "0,1\n1,1\n2,1\n");
  const args = [...INTEGRAL, "--csv", "a&b.csv", "--plot", "y.svg"];
  expectCurve(await folder.run("--allow-read --allow-write=y.svg convolve", args), (t) => t, 3);
  match(folder.read("y.svg"), /^<svg.*a&amp;b\.csv/);
});

const MISTAKES: [script: string, args: string[], message: RegExp][] = [
  ["convolve", [], /--kernel or --caputo/],
  ["convolve", [...INTEGRAL, "--g", "t"], /add --T/],
  ["convolve", [...INTEGRAL, "--g", "sin(t", "--T", "1"], /sin\(t/],
  ["convolve", [...INTEGRAL, "--g", "t", "--T", "-1"], /received -1/],
  ["convolve", [...INTEGRAL, "--g", "sin(t)", "--T", "1", "--tolerance", "1e-20"], /out of reach.*--tolerance/],
  ["convolve", [...INTEGRAL, "--caputo", "1", "--g", "t", "--T", "1"], /--kernel cannot be used with --caputo/],
  ["convolve", [...INTEGRAL, "--csv", "g.csv"], /add --allow-read=g\.csv /],
  ["convolve", [...INTEGRAL, "--g", "t", "--T", "1", "--plot", "y.svg"], /add --allow-write=y\.svg /],
  ["--allow-read convolve", [...INTEGRAL, "--csv", "missing.csv"], /Cannot read "missing\.csv"/],
];

for (const [script, args, message] of MISTAKES) {
  scriptTest(`convolve.ts refuses in one line: ${args.join(" ")}`, async (folder) => {
    expectRefusal(await folder.run(script, args), message);
  });
}

scriptTest("convolve.ts refuses a file past the limit by its size", async (folder) => {
  folder.write("g.csv", "");
  Deno.truncateSync(`${folder.path}/g.csv`, MOST_BYTES + 1);
  const outcome = await folder.run("--allow-read convolve", [...INTEGRAL, "--csv", "g.csv"]);
  expectRefusal(outcome, /at most 256 MiB: received 268435457 bytes/);
});
