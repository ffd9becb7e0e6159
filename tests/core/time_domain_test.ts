import { ok, throws } from "node:assert/strict";
import { convolve, hermite, samples, timeDomain, weights } from "../../mod.ts";
import { assertClose, assertSolves, dampedSine } from "./support.ts";

const { exp, max, min, PI, sin, sqrt } = Math;
const grid = (steps: number, T: number) => Array.from({ length: steps + 1 }, (_, i) => i * T / steps);
const sampled = (t: number[], f: (t: number) => number) => samples(t, t.map(f));
const decay = (t: number) => exp(-t);

Deno.test("A kernel in time may be an expression or a function, be singular, and end", () => {
  for (const f of ["exp(-t)", decay]) assertSolves(convolve(timeDomain(f), "sin(t)", { T: 20 }), dampedSine, 1e-10);
  const abel = convolve(timeDomain("1/sqrt(t)"), "1/sqrt(t)", { T: 1 });
  assertSolves(abel, () => PI, 1e-10);
  assertClose(abel.y[0], PI, 1e-12);
  const boxes = convolve(timeDomain("step(1-t)"), (t) => +(t < 1.5), { T: 3 });
  assertSolves(boxes, (t) => max(0, min(t, 1, 2.5 - t)), 1e-10);
});

Deno.test("Samples meet samples on one grid, on two, and at any times", () => {
  const t = grid(2000, 10), uneven = grid(1500, 1).map((x) => 5 * x * (1 + x));
  const f = timeDomain(sampled(t, decay));
  assertSolves(convolve(f, sampled(t, sin)), dampedSine, 1e-12);
  assertSolves(convolve(f, sampled(uneven, sin)), dampedSine, 1e-12);
  assertSolves(convolve(f, sampled(t, sin), { times: uneven }), dampedSine, 1e-12);
  assertSolves(convolve(f, sampled(t, sin), { N: 3 }), dampedSine, 1e-12);
});

Deno.test("A singular formula meets samples, on either side", () => {
  const t = grid(2000, 20), exact = (x: number) => 4 / 3 * x * sqrt(x);
  assertSolves(convolve(timeDomain("1/sqrt(t)"), samples(t, t)), exact, 1e-13);
  assertSolves(convolve(timeDomain(samples(t, t)), "1/sqrt(t)"), exact, 1e-13);
});

Deno.test("The error shows how little coarse samples of the kernel tell", () => {
  const coarse = convolve(timeDomain(sampled(grid(12, 6), decay)), "sin(t)");
  assertSolves(coarse, dampedSine, 1e-3);
  ok(coarse.error! > 1e-7);
  throws(
    () => convolve(timeDomain(sampled(grid(12, 6), decay)), "sin(t)", { tolerance: 1e-12 }),
    /samples of the kernel/,
  );
});

Deno.test("A kernel in time is refused with its cause", () => {
  throws(
    () => convolve(timeDomain(sampled(grid(10, 1), decay)), "1", { T: 2 }),
    /must reach T = 2: they stop at t = 1/,
  );
  throws(() => timeDomain(samples([1, 2], [0, 0])), /must start at t = 0/);
  throws(() => timeDomain("exp(-s)"), /kernel f/);
  throws(() => convolve(timeDomain("1/t"), "1", { T: 1 }), /kernel f cannot be integrated at t = 0/);
  throws(() => convolve(timeDomain("1/(t-0.5)"), "1", { T: 1 }), /the kernel .* t = 0.5: it has a pole/);
  throws(() => convolve(timeDomain("t"), "1", { T: 1, method: hermite(2) }), /belongs to equal steps/);
  throws(() => weights(timeDomain("t"), { T: 1, N: 4 }), /given in time/);
});
