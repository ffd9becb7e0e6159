import { deepEqual, match, ok } from "node:assert/strict";
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { assertUserOutput, copyCheckout, readmeCommand, ROOT, run, testOutside, userProgram } from "./support.ts";

/** No DOM, so no WebGPU typings, and the package's own declarations are checked too. */
const COMPILER_OPTIONS = { strict: true, module: "nodenext", target: "es2022", lib: ["es2022"] };

const TOOLS = ["typescript@5.9.3", "@types/node@20.19.0"];

const TYPE_CHECKS = `
  // @ts-expect-error The declarations must be real ones, which know the backends.
  export const misspelt = () => sweep(besselFamily(0), [1], "t", { T: 1, N: 1, backend: "gup" });
`;

testOutside("The package installs and runs in Node, with types and no paths", ["node", "npm"], async (folder) => {
  const { name } = JSON.parse(await Deno.readTextFile(new URL("deno.json", ROOT)));
  const checkout = copyCheckout(folder);
  const install = readmeCommand("npm install");
  await run(checkout, readmeCommand("deno task pack"));
  await Deno.rename(`${checkout}/${install.at(-1)}`, `${folder}/${install.at(-1)}`);
  await Deno.remove(checkout, { recursive: true });

  await Deno.writeTextFile(`${folder}/package.json`, JSON.stringify({ private: true, type: "module" }));
  await Deno.writeTextFile(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  await Deno.writeTextFile(`${folder}/main.ts`, userProgram(name) + TYPE_CHECKS);
  await run(folder, [...install, "--no-audit", "--no-fund", ...TOOLS]);
  await run(folder, ["node", "node_modules/typescript/bin/tsc"]);
  assertUserOutput(await run(folder, ["node", "main.js"]));

  const installed = `${folder}/node_modules/${name}`;
  const read = (file: string) => Deno.readTextFileSync(`${installed}/${file}`);
  const files = readdirSync(installed, { recursive: true, encoding: "utf8" }).filter((file) => /\.[jt]s$/.test(file));
  ok(files.includes("browser.js") && files.includes("mod.d.ts"));
  match(read("browser.js"), /Fedor Indutny/);
  // A source map would hold the paths in base 64, and a bundle those of Deno's cache.
  const paths = new RegExp(`${basename(folder)}|sourceMappingURL|/npm/`);
  deepEqual(files.filter((file) => paths.test(read(file))), []);
});

testOutside("deno publish accepts the package in a dry run", [], async () => {
  await run(ROOT, [Deno.execPath(), "publish", "--dry-run", "--allow-dirty"]);
});
