import { ok } from "node:assert/strict";
import { judge } from "./judge.ts";
import { randomCase } from "./kernels.ts";

/** The last ones hide a faint delay: two with an output on it, and two with a fast resonance behind it. */
const SEEDS = [...Array.from({ length: 10 }, (_, i) => 101 + i), 649, 835, 3734, 4653];

Deno.test("Random kernels are right, unless a hidden delay has them refused", () => {
  for (const seed of SEEDS) {
    const own = randomCase(seed);
    const { kind, detail } = judge(own);
    const mayRefuse = own.hasDelay && typeof own.F !== "string";
    ok(kind === "right" || kind === "refused" && mayRefuse, `seed ${seed}, ${own.text}: ${detail}`);
  }
});

Deno.test("The judge notices a wrong result", () => {
  const own = { ...randomCase(1), F: "1/s", g: "1", options: { T: 1 } };
  ok(judge({ ...own, exact: (t) => [t, 0] }).kind === "right");
  ok(judge({ ...own, exact: (t) => [t + 1e-9, 0] }).kind === "wrong");
});
