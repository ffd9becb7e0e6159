import { assertUserOutput, ROOT, run, serving, testOutside, userProgram } from "./support.ts";

async function sourceFile(request: Request): Promise<Response> {
  const text = await Deno.readTextFile(new URL(`.${new URL(request.url).pathname}`, ROOT)).catch(() => null);
  return new Response(text, { status: text ? 200 : 404, headers: { "content-type": "application/typescript" } });
}

testOutside(
  "mod.ts imports over HTTP, with no config and no other permission",
  [],
  (folder) =>
    serving(sourceFile, async (host) => {
      await Deno.writeTextFile(`${folder}/main.ts`, userProgram(`http://${host}/mod.ts`));
      // An earlier run may have had the same port, and left its sources in Deno's cache.
      const flags = ["--no-config", `--allow-import=${host}`, `--reload=http://${host}/`];
      assertUserOutput(await run(folder, [Deno.execPath(), "run", ...flags, "main.ts"]));
    }),
);
