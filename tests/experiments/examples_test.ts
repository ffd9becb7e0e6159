import { deepEqual, equal, ok } from "node:assert/strict";
import { cpSync } from "node:fs";
import { scriptTest } from "./subprocess.ts";

const DOCS = new URL("../../docs/", import.meta.url);
const NUMBER = /-?\d+(?:\.\d+)?(?:e-?\d+)?/g;
/** A picture keeps tenths of a pixel, and rounding may tip either way. */
const PIXEL_SLACK = 0.11;

scriptTest("Each command of the worked examples draws the picture shown below it", async (folder) => {
  cpSync(new URL("examples", DOCS), `${folder.path}/docs/examples`, { recursive: true });
  const page = Deno.readTextFileSync(new URL("examples.md", DOCS));
  const examples = [...page.matchAll(/^deno run (.*) experiments\/(\w+)\.ts (.*)\n```\n\n!\[.*\]\((.*)\)$/gm)];
  equal(examples.length, page.match(/^## /gm)!.length);
  for (const [, permissions, script, flags, picture] of examples) {
    const shown = folder.read(`docs/${picture}`);
    folder.write(`docs/${picture}`, "");
    const args = flags.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', ""));
    const { code, stderr } = await folder.run(`${permissions} ${script}`, args);
    equal(code, 0, stderr);

    const drawn = folder.read(`docs/${picture}`);
    deepEqual(drawn.split(NUMBER), shown.split(NUMBER), picture);
    const numbers = shown.match(NUMBER)!.map(Number);
    ok(drawn.match(NUMBER)!.every((text, i) => Math.abs(Number(text) - numbers[i]) < PIXEL_SLACK), picture);
  }
});
