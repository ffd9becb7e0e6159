import { ok, throws } from "node:assert/strict";
import { oscillatoryIntegral } from "../../experiments/lib/reference/oscillatory.ts";
import { directIntegral } from "../../experiments/lib/reference/quadrature.ts";
import { volterraSolution } from "../../experiments/lib/reference/volterra.ts";

function expectClose(actual: number, expected: number): void {
  ok(Math.abs(actual / expected - 1) < 2e-15, `${actual} is not ${expected}`);
}

Deno.test("the reference for (4.6) holds over the whole range of the flags", () => {
  // From mpmath in 30 digits or more: by quadrature on [0, 1], or for large ω along rotated contours.
  const values = [
    [0.001, 0.813300492592792],
    [1, 0.739072911966706],
    [6.279183927899223, -4.851594258838484e-18], // The double nearest to a zero.
    [10, 0.023230116116276563],
    [49.999, 0.00116399256381498],
    [50, 0.0011648859405845027],
    [100, 0.0007610371055959677],
    [1234.5, 0.0001267442094806646],
    [3000, 5.049324746596832e-5],
    [123456.789, 1.1315768845416449e-6],
    [1e8, 1.411814892212537e-9],
  ];
  for (const [omega, value] of values) expectClose(oscillatoryIntegral(omega), value);
});

Deno.test("the reference for (4.1) holds, and refuses frequencies below its range", () => {
  // From mpmath in 60 digits.
  const values = [[100, 36.78687799867212], [400, 147.15133943336915], [1600, 588.6069926955101]];
  for (const [omega, value] of values) expectClose(volterraSolution(omega), value);
  throws(() => volterraSolution(10), /at least 50/);
});

Deno.test("direct quadrature gives closed forms, also with a singular kernel", () => {
  expectClose(directIntegral(Math.exp, Math.cos, 1), (Math.E + Math.sin(1) - Math.cos(1)) / 2);
  expectClose(directIntegral((s) => 1 / Math.cbrt(s), (t) => t, 1 / 8), 0.9 / 32);
});
