import { deepEqual, match } from "node:assert/strict";
import { MOST_BYTES } from "../../experiments/lib/csv/read.ts";
import { expectCurve, expectRefusal, scriptTest } from "./subprocess.ts";

const INTEGRAL = ["--kernel", "fractional(1)"];

const CURVES: [args: string[], exact: (t: number) => number][] = [
  [[...INTEGRAL, "--g", "-t^2"], (t) => -(t ** 3) / 3],
  [["--kernel", "laplace(1/(s+1))", "--g", "e^-t"], (t) => t * Math.exp(-t)],
  [["--kernel", "exponential(1)", "--solve", "1", "--g", "t"], (t) => 1 + t],
  [[...INTEGRAL, "--solve", "2", "--g", "1"], Math.exp],
  [["--kernel", "timeDomain(1/sqrt(t))", "--g", "1"], (t) => 2 * Math.sqrt(t)],
  [[...INTEGRAL, "--nonlinearity", "-u^2", "--g", "1"], (t) => 1 / (1 + t)],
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

scriptTest("convolve.ts prints at listed times, log-spaced ones, and the samples' own", async (folder) => {
  const timesFor = async (args: string[], count: number, input?: string) =>
    expectCurve(await folder.run("convolve", [...INTEGRAL, ...args], input), (t) => t, count);
  deepEqual(await timesFor(["--g", "1", "--times", "0:0.1:0.3,2pi"], 5), [0, 0.1, 0.2, 0.3, 2 * Math.PI]);
  deepEqual(await timesFor(["--g", "1", "--log-times", "1e-3,1e3,4"], 4), [1e-3, 0.1, 10, 1e3]);
  deepEqual(await timesFor(["--csv", "-", "--times", "samples", "--T", "5"], 3, "0,1\n0.1,1\n5,1\n7,1"), [0, 0.1, 5]);

  const dated = ["--csv", "-", "--times", "samples", "--time-unit", "day"];
  const { stdout } = await folder.run("convolve", [...INTEGRAL, ...dated], "2024-02-27,0\n2024-02-28,0\n2024-03-05,0");
  deepEqual(stdout, "t,y\n2024-02-27,0\n2024-02-28,0\n2024-03-05,0\n");
});

scriptTest("convolve.ts reads a kernel from a file, with flags of its own", async (folder) => {
  folder.write("f.csv", "n,t,f\n1,0,0\n2,0.5,1\n3,2,4\n4,3,6\n");
  const run = (...args: string[]) =>
    folder.run("--allow-read convolve", ["--kernel-csv", "f.csv", "--g", "1", ...args]);
  expectRefusal(await run(), /kernel's file: .*--kernel-columns/);
  expectRefusal(await run("--columns", "t,f"), /write --kernel-columns/);
  deepEqual(expectCurve(await run("--kernel-columns", "t,f", "--N", "3"), (t) => t * t, 4), [0, 1, 2, 3]);
});

scriptTest("convolve.ts passes on a warning", async (folder) => {
  const { stderr } = await folder.run("convolve", [...INTEGRAL, "--g", "sin(t)", "--T", "100", "--N", "4"]);
  match(stderr, /^warning: N = 4 is too few steps/);
});

const MISTAKES: [script: string, args: string[], message: RegExp][] = [
  ["convolve", [], /--kernel or --caputo/],
  ["convolve", [...INTEGRAL, "--g", "t"], /add --T/],
  ["convolve", [...INTEGRAL, "--g", "sin(t", "--T", "1"], /sin\(t/],
  ["convolve", [...INTEGRAL, "--g", "t", "--T", "-1"], /received -1/],
  ["convolve", [...INTEGRAL, "--g", "sin(t)", "--T", "1", "--tolerance", "1e-20"], /out of reach.*--tolerance/],
  ["convolve", [...INTEGRAL, "--caputo", "1", "--g", "t", "--T", "1"], /--kernel cannot be used with --caputo/],
  ["convolve", [...INTEGRAL, "--g", "t", "--times", "1,2", "--N", "4"], /--N cannot be used with --times/],
  ["convolve", [...INTEGRAL, "--g", "t", "--times", "samples"], /needs a file/],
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
