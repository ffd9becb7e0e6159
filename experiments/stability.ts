/** Figure 1: where a step of TPHC-k damps y, and a wider view with the region where it does not. */
import { hermite, type HermiteMethod } from "../mod.ts";
import { tally } from "./lib/claim.ts";
import { type Experiment, runExperiment } from "./lib/experiment.ts";
import { type Figure, type Point, seriesBy } from "./lib/figure.ts";
import { evenlySpaced } from "./lib/rates.ts";

type Row = { view: "figure 1" | "boundary"; k: number; re: number; im: number; modulus: number };

const ORDERS = [1, 2, 3, 4];

/** On the imaginary axis the modulus is 1 − O(|z|^(2k+2)), so points much nearer to 0 would round to 1. */
const WINDOW = evenlySpaced(-4, 0, 9).flatMap((re) => evenlySpaced(-3, 3, 13).map((im): Point => [re, im]));

export const stability: Experiment<Row> = {
  name: "stability",
  about: "Figure 1: |Δ₂/Δ₁| of TPHC-1 to TPHC-4 on the paper's window, and the curve on which it equals 1.",
  flags: {},

  run() {
    const rows = ORDERS.flatMap((k) => {
      const method = hermite(k);
      const rowsOf = (view: Row["view"], points: readonly Point[]): Row[] =>
        points.map(([re, im]) => ({ view, k, re, im, modulus: modulus(method, [re, im]) }));
      return [...rowsOf("figure 1", WINDOW), ...rowsOf("boundary", boundary(method))];
    });
    return { rows, figure: figure(rows) };
  },

  claims(rows) {
    const points = rows.filter(({ view, re, im }) => view === "figure 1" && (re !== 0 || im !== 0));
    const claim = "The window is stable but for z = 0";
    return [{ place: "Figure 1", claim, ...tally(points, (row) => row.modulus < 1, "points") }];
  },
};

function modulus(method: HermiteMethod, [x, y]: Point): number {
  const { re, im } = method.stability({ re: x, im: y });
  return Math.hypot(re, im);
}

/** The edge of the unstable region, by bisection along rays from a point among its poles. */
function boundary(method: HermiteMethod): Point[] {
  const centre = method.roots1[0].re;
  return evenlySpaced(0, 2 * Math.PI, 241).map((angle) => {
    const at = (radius: number): Point => [centre + radius * Math.cos(angle), radius * Math.sin(angle)];
    let [inside, outside] = [0, 100];
    while (outside - inside > 1e-13) {
      const middle = (inside + outside) / 2;
      if (modulus(method, at(middle)) > 1) inside = middle;
      else outside = middle;
    }
    return at(outside);
  });
}

function figure(rows: readonly Row[]): Figure {
  const series = (chosen: Row[], style: "dots" | "region") =>
    seriesBy(chosen, ({ k }) => `TPHC-${k}`, ({ re, im }) => [re, im], style);
  const stable = series(rows.filter((row) => row.view === "figure 1" && row.modulus < 1), "dots");
  return {
    title: "Stability of TPHC-k at z = hλ",
    panels: [
      stable.map((dots) => ({
        title: `${dots.name}: a dot is stable`,
        x: { title: "Re z", domain: [-4.25, 0.25] },
        y: { title: "Im z", domain: [-3.25, 3.25] },
        size: [135, 195],
        series: [dots],
      })),
      [{
        title: "A wider view: only the shaded regions are unstable",
        x: { title: "Re z", domain: [-15, 45] },
        y: { title: "Im z", domain: [-20, 20] },
        size: [690, 460],
        series: series(rows.filter(({ view }) => view === "boundary"), "region"),
      }],
    ],
  };
}

if (import.meta.main) await runExperiment(stability);
