import { deepEqual, doesNotMatch, equal, match, ok } from "node:assert/strict";
import { scriptTest } from "./subprocess.ts";

const HEADER = "omega,method,value,error,scaled_error";
const PLOTTED = ["convergence", "fair_comparison", "omega_sweep", "oscillatory", "stability", "step_ratio", "volterra"];

scriptTest("the bare sweep prints its CSV, and says what ran and how to save", async (folder) => {
  const { code, stdout, stderr } = await folder.run("omega_sweep");
  equal(code, 0);
  const lines = stdout.trimEnd().split("\n");
  deepEqual([lines[0], lines.length], [HEADER, 4001]);
  const [omega, method, value, error, scaled] = lines[1].split(",");
  deepEqual([omega, method], ["100", "MHCQ-1"]);
  // The integral is from mpmath.
  ok(Math.abs(Math.abs(+value - 0.0007610371055959677) - +error) < 1e-18);
  equal(+scaled, +error * 1e6);
  match(stderr, /backend cpu, precision f64.*\n.*--allow-write=out /);
  doesNotMatch(stderr, /\r/);
  deepEqual(folder.list("."), []);
});

for (const permissions of ["--allow-write=figures", "--allow-write", "--allow-read --allow-write"]) {
  scriptTest(`the sweep replaces its files under ${permissions}`, async (folder) => {
    Deno.mkdirSync(`${folder.path}/figures`);
    folder.write("figures/omega_sweep.csv", "old\n".repeat(1000));
    const { code, stdout } = await folder.run(`${permissions} omega_sweep`, ["--count", "2", "--out", "figures"]);
    deepEqual([code, stdout], [0, ""]);
    deepEqual(folder.list("figures"), ["omega_sweep.csv", "omega_sweep.svg"]);
    match(folder.read("figures/omega_sweep.csv"), new RegExp(`^${HEADER}\n(\\d.*\n){8}$`));
    match(folder.read("figures/omega_sweep.svg"), /^<svg.*ω⁻¹·⁵.*<\/svg>\n$/);
  });
}

scriptTest("an interrupt during a write leaves a whole file and no draft", async (folder) => {
  Deno.mkdirSync(`${folder.path}/out`);
  folder.write("out/omega_sweep.csv", "old\n");
  using watcher = Deno.watchFs(`${folder.path}/out`);
  const child = folder.spawn("--allow-write=out omega_sweep", ["--count", "20000", "--backend", "cpu"]);
  await child.stdin.close();
  const output = child.output();
  // The first change in the folder is the start of the write.
  const first = await Promise.race([watcher[Symbol.asyncIterator]().next(), output]);
  if ("value" in first) child.kill("SIGINT");
  await output;
  equal(folder.read("out/omega_sweep.csv").split("\n").length, 80_002);
  deepEqual(folder.list("out").filter((name) => name.endsWith(".tmp")), []);
}, true);

scriptTest("a closed pipe ends a script quietly", async (folder) => {
  const child = folder.spawn("omega_sweep", []);
  await Promise.all([child.stdin.close(), child.stdout.cancel()]);
  match(await new Response(child.stderr).text(), /^Swept .*\n$/);
  equal((await child.status).code, 0);
});

scriptTest("paper.ts writes every file, and ends with the verdicts", async (folder) => {
  const { code, stdout } = await folder.run("--allow-write=out paper");
  equal(code, 0);
  deepEqual(
    folder.list("out"),
    [...PLOTTED.flatMap((name) => [`${name}.csv`, `${name}.svg`]), "polynomials.csv"].sort(),
  );
  for (const name of folder.list("out")) doesNotMatch(folder.read(`out/${name}`), /NaN|undefined|Infinity/, name);
  for (const line of stdout.trimEnd().split("\n").slice(1)) match(line, / {2}(agrees|DIFFERS)$/);
  match(stdout, /^Table 2 .* 11 of 14 match +DIFFERS$/m);
});

scriptTest("every script has --help", async (folder) => {
  await Promise.all([...PLOTTED, "polynomials", "paper", "convolve", "work_precision"].map(async (name) => {
    const { code, stdout } = await folder.run(name, ["--help"]);
    equal(code, 0);
    match(stdout, new RegExp(`Usage: deno run experiments/${name}.ts`));
  }));
});

scriptTest("a backward range is one line and a failure", async (folder) => {
  deepEqual(await folder.run("omega_sweep", ["--from", "5000"]), {
    code: 1,
    stdout: "",
    stderr: "error: --to must be above --from, which is 5000: received 3000\n",
  });
});
