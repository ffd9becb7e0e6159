import { expectCurve, expectRefusal, scriptTest } from "./subprocess.ts";

scriptTest("hankel.ts transforms a formula over all radii, and a file over its own", async (folder) => {
  const gaussian = (omega: number) => Math.exp(-(omega ** 2) / 4) / 2;
  const first = ["--order", "1", "--g", "t exp(-t^2)", "--log-omegas", "0.01,10"];
  expectCurve(await folder.run("hankel", first), (omega) => omega / 2 * gaussian(omega), 31, "omega,y");
  const rows = Array.from({ length: 301 }, (_, i) => `${i / 50},${Math.exp(-((i / 50) ** 2))}\n`).join("");
  expectCurve(await folder.run("hankel", ["--csv", "-", "--omegas", "0:1:5"], rows), gaussian, 6, "omega,y");
  expectRefusal(await folder.run("hankel", ["--g", "1"]), /--omegas or --log-omegas/);
});
