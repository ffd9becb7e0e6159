import { deepEqual, equal, match } from "node:assert/strict";
import { scriptTest } from "./subprocess.ts";

const PLOT = ["--kernel", "fractional(1)", "--g", "1", "--T", "1", "--plot", "y.svg"];

for (const permissions of ["--allow-write", "--allow-read --allow-write"]) {
  scriptTest(`a replaced file keeps its mode under ${permissions}`, async (folder) => {
    folder.write("y.svg", "old");
    Deno.chmodSync(`${folder.path}/y.svg`, 0o660);
    equal((await folder.run(`${permissions} convolve`, PLOT)).code, 0);
    match(folder.read("y.svg"), /^<svg/);
    equal(Deno.statSync(`${folder.path}/y.svg`).mode! & 0o777, 0o660);
  }, true);
}

scriptTest("a replaced file keeps its other names", async (folder) => {
  folder.write("y.svg", "old");
  Deno.linkSync(`${folder.path}/y.svg`, `${folder.path}/twin.svg`);
  await folder.run("--allow-read --allow-write convolve", PLOT);
  match(folder.read("twin.svg"), /^<svg/);
}, true);

scriptTest("under nohup, a hang-up after a write is still ignored", async (folder) => {
  const child = folder.spawn("--allow-write convolve", [...PLOT, "--N", "50000"], ["nohup"]);
  await child.stdin.close();
  // The rows follow the plot, and are more than a pipe holds.
  let lines = 0;
  for await (const chunk of child.stdout) {
    if (lines === 0) child.kill("SIGHUP");
    lines += chunk.filter((byte) => byte === 10).length;
  }
  await child.stderr.cancel();
  deepEqual([(await child.status).code, lines], [0, 50_002]);
}, true);

/** Deno cannot make a pipe non-blocking. Perl, which comes with git, can. */
const NON_BLOCKING = ["perl", "-MFcntl", "-e", "fcntl(STDOUT, F_SETFL, O_NONBLOCK) or die; exec @ARGV"];

for (const width of [10, 5000]) {
  scriptTest(`a slow non-blocking pipe gets every line of ${width} characters, once`, async (folder) => {
    const text = Array.from({ length: 300_000 / width }, (_, i) => `${i}\n`.padStart(width, "x")).join("");
    const streams = import.meta.resolve("../../experiments/lib/streams.ts");
    folder.write("main.ts", `import { print } from "${streams}"; print(${JSON.stringify(text)});`);
    const [program, ...args] = [...NON_BLOCKING, Deno.execPath(), "run", "main.ts"];
    const child = new Deno.Command(program, { args, cwd: folder.path, stdout: "piped" }).spawn();
    let received = "";
    for await (const chunk of child.stdout.pipeThrough(new TextDecoderStream())) {
      received += chunk;
      await new Promise((resume) => setTimeout(resume, 20));
    }
    deepEqual([(await child.status).code, received.length, received === text], [0, text.length, true]);
  }, true);
}
