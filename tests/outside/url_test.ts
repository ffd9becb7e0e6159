import { assertUserOutput, readmeCommand, ROOT, run, serving, testOutside, userProgram } from "./support.ts";

async function sourceFile(request: Request): Promise<Response> {
  const text = await Deno.readTextFile(new URL(`.${new URL(request.url).pathname}`, ROOT)).catch(() => null);
  return new Response(text, { status: text ? 200 : 404, headers: { "content-type": "application/typescript" } });
}

testOutside(
  "mod.ts imports over HTTP, with and without a package.json",
  [],
  (folder) =>
    serving(sourceFile, async (host) => {
      await Deno.writeTextFile(`${folder}/main.ts`, userProgram(`http://${host}/mod.ts`));
      // An earlier run may have had the same port, and left its sources in Deno's cache.
      const reload = `--reload=http://${host}/`;
      assertUserOutput(await run(folder, [Deno.execPath(), "run", `--allow-import=${host}`, reload, "main.ts"]));
      await Deno.writeTextFile(`${folder}/package.json`, "{}");
      assertUserOutput(await run(folder, readmeCommand("deno run --node-modules-dir")));
    }),
);
