import { equal, match } from "node:assert/strict";
import { assertNear, ROOT, run, testOutside } from "./support.ts";

/** Integral (4.6) at ω = 100, by mpmath in 60 digits. */
const INTEGRAL_AT_100 = 7.610371055959677e-4;

testOutside("A fresh clone runs the README's two commands", ["git", "npx"], async (folder) => {
  await run(folder, ["git", "clone", "--quiet", ROOT.href, "."]);
  const block = (await Deno.readTextFile(`${folder}/README.md`)).match(/```sh\n(.*?)```/s)?.[1] ?? "";
  const commands = block.split("\n").filter((line) => line.startsWith("npx "));
  equal(commands.length, 2);

  const [header, ...rows] = (await run(folder, ["sh", "-c", commands[0]])).split("\n");
  equal(header, "omega,method,value,error,scaled_error");
  const value = rows.find((row) => row.startsWith("100,MHCQ-2,"))?.split(",")[2];
  // MHCQ-2 with five steps is off by 1.08e-9 there.
  assertNear(Number(value), INTEGRAL_AT_100, 2e-9);

  // The command grants no permission, so it skips this test instead of cloning again.
  match(await run(folder, ["sh", "-c", commands[1]]), /^ok \| [1-9]\d* passed.* \| 0 failed/m);
});
