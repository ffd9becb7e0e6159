/** Error against computing time for standard fractional equations, with the estimate beside the true error. */
import { AccuracyError, fractional, type Result, solveFde, solveVolterra } from "../mod.ts";
import { type Experiment, runExperiment } from "./lib/experiment.ts";
import type { Figure, Panel } from "./lib/figure.ts";

type Row = { problem: string; tolerance: number; met: string; milliseconds: number; error: number; estimate: number };

interface Problem {
  readonly name: string;
  solve(tolerance: number): Result<Float64Array | Float64Array[]>;
  /** The first component: everywhere, or at T only. */
  readonly exact: ((t: number) => number) | number;
}

const DIETHELM = "40320/gamma(8.5)*t^7.5 - 3*gamma(5.25)/gamma(4.75)*t^3.75 + 9/4*gamma(1.5) + " +
  "(1.5*t^0.25 - t^4)^3 - abs(y)^1.5";

/** The first value is a Mittag-Leffler function, from mpmath. The other two are digits on which two solvers agree. */
const PROBLEMS: readonly Problem[] = [
  {
    name: "Relaxation, order 0.6",
    solve: (tolerance) => solveFde(0.6, (_, y) => -10 * y, 1, { T: 5, tolerance }),
    exact: 0.017402877449557267,
  },
  {
    name: "Diethelm's equation, order 0.5",
    solve: (tolerance) => solveFde(0.5, DIETHELM, 0, { T: 1, tolerance }),
    exact: (t) => (1.5 * t ** 0.25 - t ** 4) ** 2,
  },
  {
    name: "Robertson's kinetics, order 0.8",
    solve: (tolerance) =>
      solveFde(0.8, ["-0.04y1 + 1e4y2*y3", "0.04y1 - 1e4y2*y3 - 3e7y2^2", "3e7y2^2"], [1, 0, 0], {
        T: 1000,
        tolerance,
      }),
    exact: 0.560058550441974,
  },
  {
    name: "Brusselator, order 0.7",
    solve: (tolerance) => solveFde(0.7, ["1 - 4y1 + y1^2*y2", "3y1 - y1^2*y2"], [1.2, 2.8], { T: 100, tolerance }),
    exact: 0.85383156742386,
  },
  {
    name: "Oscillator, order 2",
    solve: (tolerance) => solveFde(2, "-y", 1, { T: 100, tolerance, initialDerivatives: [0] }),
    exact: Math.cos,
  },
  {
    name: "Cubic Abel equation",
    solve: (tolerance) =>
      solveVolterra(fractional(0.5), "sqrt(t) + 3*sqrt(pi)/8*t^2", { kind: 2, T: 4, tolerance, nonlinearity: "-u^3" }),
    exact: Math.sqrt,
  },
];

const TOLERANCES = Array.from({ length: 10 }, (_, i) => Number(`1e-${4 + i}`));
/** A time is the least of so many rounds through all the calls, so that neither warming up nor a busy spell shows. */
const ROUNDS = 12;
/** A logarithmic axis has no place for an error of 0, so smaller ones are drawn at this. */
const LEAST_ERROR = 1e-17;

export const workPrecision: Experiment<Row> = {
  name: "work_precision",
  about: "The error of solveFde and solveVolterra, and its estimate, against the time taken, at tolerances to 1e-13.",
  flags: {},

  run() {
    const round = (): Row[] =>
      PROBLEMS.flatMap((problem) => TOLERANCES.map((tolerance) => measure(problem, tolerance)));
    const rounds = Array.from({ length: ROUNDS }, round);
    const rows = rounds[0].map((row, i) => ({
      ...row,
      milliseconds: Math.min(...rounds.map((own) => own[i].milliseconds)),
    }));
    return { rows, figure: figure(rows) };
  },

  claims: () => [],
};

function measure({ name, solve, exact }: Problem, tolerance: number): Row {
  const { result: { t, y, error }, met, milliseconds } = timed(() => solve(tolerance));
  const components = Array.isArray(y) ? y : [y];
  const size = Math.max(...components.flatMap((values) => [...values].map(Math.abs)));
  const [first] = components;
  const gaps = typeof exact === "number"
    ? [first[t.length - 1] - exact]
    : Array.from(t, (time, n) => first[n] - exact(time));
  return {
    problem: name,
    tolerance,
    met: met ? "yes" : "no",
    milliseconds,
    error: Math.max(...gaps.map(Math.abs)) / size,
    estimate: error! / size,
  };
}

type Solution = ReturnType<Problem["solve"]>;

function timed(solve: () => Solution): { result: Solution; met: boolean; milliseconds: number } {
  const start = performance.now();
  try {
    return { result: solve(), met: true, milliseconds: performance.now() - start };
  } catch (thrown) {
    if (!(thrown instanceof AccuracyError)) throw thrown;
    return { result: thrown.best, met: false, milliseconds: performance.now() - start };
  }
}

function figure(rows: readonly Row[]): Figure {
  const panels = [...Map.groupBy(rows, ({ problem }) => problem)].map(([title, own]): Panel => ({
    title,
    x: { title: "Time in ms", log: true },
    y: { title: "Relative error", log: true, domain: [LEAST_ERROR, 1e-4] },
    size: [240, 240],
    series: [
      { name: "Estimate", style: "rings", points: own.map((row) => [row.milliseconds, row.estimate]) },
      {
        name: "True error",
        style: "dots",
        points: own.map((row) => [row.milliseconds, Math.max(row.error, LEAST_ERROR)]),
      },
    ],
  }));
  return {
    title: "Error against time, at tolerances from 1e-4 to 1e-13",
    panels: [panels.slice(0, 3), panels.slice(3)],
  };
}

if (import.meta.main) await runExperiment(workPrecision);
