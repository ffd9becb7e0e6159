import { match } from "node:assert/strict";
import { expectCurve, expectRefusal, scriptTest } from "./subprocess.ts";

scriptTest("fde.ts solves one equation, with its further initial values", async (folder) => {
  const args = ["--alpha", "2", "--f", "-y", "--y0", "0", "--T", "3"];
  expectCurve(await folder.run("fde", [...args, "--derivatives", "1"]), Math.sin, 101);
  expectRefusal(await folder.run("fde", args), /need 1 of .* in --derivatives: received 0/);
});

scriptTest("fde.ts gives each component of a system a column and a curve", async (folder) => {
  const args = ["--alpha", "1/2,1", "--f", "max(1, 0); -y2", "--times", "1:1:4", "--plot", "y.svg"];
  const exact = (t: number) => [2 * Math.sqrt(t / Math.PI), Math.exp(-t)];
  expectCurve(await folder.run("--allow-write fde", [...args, "--y0", "0,1"]), exact, 4, "t,y1,y2");
  match(folder.read("y.svg"), />y1<.*>y2</s);
  expectRefusal(await folder.run("--allow-write fde", [...args, "--y0", "0"]), /--y0 must have as many numbers/);
});
