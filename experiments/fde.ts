/** Your own fractional differential equation, or a system of them. */
import { solveFde } from "../mod.ts";
import { runCommand } from "./lib/command.ts";
import { accuracyRemarks, type Curves, PLOT_FLAGS, showCurves } from "./lib/curves.ts";
import type { Reader, Values } from "./lib/flags.ts";
import { constant } from "./lib/formulas.ts";
import { constants, splitOutside } from "./lib/lists.ts";
import { chosenTimes, TIMES_FLAGS, TOLERANCE_FLAG } from "./lib/outputs.ts";

const formulas: Reader<string[]> = (text) => splitOutside(text, /[,;]/);
const states: Reader<number[][]> = (text, flag) => text.split(";").map((state) => constants(state, flag));

const FLAGS = {
  alpha: { placeholder: "ORDERS", help: "The order, or one for each component", read: constants },
  f: { placeholder: "FORMULAS", help: "f in t and y; for a system one each, in t and y1, y2, …", read: formulas },
  y0: { placeholder: "VALUES", help: "y(0), one number for each component", read: constants },
  derivatives: { placeholder: "VALUES", help: "For orders above 1: y′(0); y″(0); …, each like --y0", read: states },
  T: { placeholder: "TIME", help: "The last time", read: constant },
  N: { placeholder: "STEPS", help: "The equal steps to print (default: 100)", read: constant },
  ...TIMES_FLAGS,
  ...TOLERANCE_FLAG,
  ...PLOT_FLAGS,
};

function solve(flags: Values<typeof FLAGS>): Curves {
  const { alpha, f, y0, derivatives = [], T, N, tolerance } = flags;
  if (!alpha || !f || !y0) throw new TypeError("--alpha, --f and --y0 must all be given: --help has examples");
  const times = chosenTimes(flags);
  if (T === undefined && !times) throw new TypeError("The last time must be given: add --T, as in --T 10");
  const wrong = [y0, ...derivatives].find((state) => state.length !== f.length);
  if (wrong) {
    const flag = wrong === y0 ? "--y0" : "Each part of --derivatives between semicolons";
    throw new RangeError(
      `${flag} must have as many numbers as --f has formulas, ${f.length}: received ${wrong.length}`,
    );
  }
  const needed = Math.ceil(Math.max(...alpha)) - 1;
  if (needed >= 0 && derivatives.length !== needed) {
    throw new RangeError(
      `These orders need ${needed} of y′(0); y″(0); … in --derivatives: received ${derivatives.length}`,
    );
  }

  const options = { T, N, times, tolerance };
  const result = f.length === 1 && alpha.length === 1
    ? solveFde(alpha[0], f[0], y0[0], { ...options, initialDerivatives: derivatives.flat() })
    : solveFde(alpha.length === 1 ? alpha[0] : alpha, f, y0, { ...options, initialDerivatives: derivatives });
  return {
    title: `Dᵅy = ${f.join("; ")}`,
    subtitle: `α = ${alpha.join(", ")}; y(0) = ${y0.join(", ")}`,
    x: { name: "t", values: result.t },
    y: Array.isArray(result.y) ? Object.fromEntries(result.y.map((y, i) => [`y${i + 1}`, y])) : { y: result.y },
    remarks: accuracyRemarks(result),
  };
}

await runCommand({
  name: "fde",
  about: "Solves Dᵅy = f(t, y) with Caputo's derivative, and prints y as CSV. The error estimate goes to stderr.",
  flags: FLAGS,
  epilogue: `Examples:
  deno run experiments/fde.ts --alpha 0.6 --f "-10y" --y0 1 --log-times 1e-6,1e6
  deno run experiments/fde.ts --alpha 1.8 --f "-y - y^3" --y0 1 --derivatives 0 --T 30
  deno run experiments/fde.ts --alpha 0.7 --f "1 - 4y1 + y1^2 y2; 3y1 - y1^2 y2" --y0 1.2,2.8 --T 30`,
}, (flags) => showCurves(flags, () => solve(flags)));
