import { assertUserOutput, ROOT, run, testOutside, userProgram } from "./support.ts";

/** No DOM, so no WebGPU typings, and the package's own declarations are checked too. */
const COMPILER_OPTIONS = { strict: true, module: "nodenext", target: "es2022", lib: ["es2022"] };

const TOOLS = ["typescript@5.9.3", "@types/node@20"];

const TYPE_CHECKS = `
  // @ts-expect-error The declarations must be real ones, which know the backends.
  export const misspelt = () => sweep(besselFamily(0), [1], "t", { T: 1, N: 1, backend: "gup" });
`;

testOutside("The package from deno pack installs and runs in Node, with types", ["node", "npm"], async (folder) => {
  const { name } = JSON.parse(await Deno.readTextFile(new URL("deno.json", ROOT)));
  await run(ROOT, [Deno.execPath(), "pack", "--allow-dirty", "--output", `${folder}/library.tgz`]);
  await Deno.writeTextFile(`${folder}/package.json`, JSON.stringify({ private: true, type: "module" }));
  await Deno.writeTextFile(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  await Deno.writeTextFile(`${folder}/main.ts`, userProgram(name) + TYPE_CHECKS);
  await run(folder, ["npm", "install", "--no-audit", "--no-fund", "./library.tgz", ...TOOLS]);
  await run(folder, ["node", "node_modules/typescript/bin/tsc"]);
  assertUserOutput(await run(folder, ["node", "main.js"]));
});

testOutside("deno publish accepts the package in a dry run", [], async () => {
  await run(ROOT, [Deno.execPath(), "publish", "--dry-run", "--allow-dirty"]);
});
