/** Tables 1 to 4 and Conditions 1 to 3: the polynomials of TPHC-k, their roots, and A-stability. */
import { type Complex, hermite } from "../mod.ts";
import { type Claim, tally } from "./lib/claim.ts";
import { type Experiment, runExperiment } from "./lib/experiment.ts";
import { TABLE_1, TABLE_2, TABLE_3, TABLE_4 } from "./lib/printed.ts";

type Row = {
  place: string;
  k: number;
  quantity: string;
  re: number;
  im: number;
  printed_re: number | undefined;
  printed_im: number | undefined;
  agrees: boolean | undefined;
};

export const polynomials: Experiment<Row> = {
  name: "polynomials",
  about: "Tables 1 to 4 beside the printed ones, and Conditions 1 to 3, for TPHC-1 to TPHC-6.",
  flags: {},

  run: () => ({
    rows: [1, 2, 3, 4, 5, 6].flatMap((k) => {
      const method = hermite(k);
      const { delta1, delta2, roots1 } = method;
      const leastRealPart = Math.min(...roots1.map(({ re }) => re));
      // On z = iy, |Δ₁|² − |Δ₂|² is a polynomial in y² with whole coefficients. If none is negative and one is
      // positive, the ratio is below 1 on that axis but for z = 0, and by Condition 1 to the left of it too.
      const lower = squareOnAxis(delta2);
      const excess = squareOnAxis(delta1).map((c, j) => c - (lower[j] ?? 0));
      const [least, most] = [Math.min(...excess), Math.max(...excess)];
      const [atZero, atOne] = [0, 1].map((z) => Math.abs(method.stability(z).re));
      return [
        ...coefficientRows("Table 1", k, "Delta1", delta1, TABLE_1[k - 1]),
        ...rootRows("Table 2", k, "root of Delta1", roots1, TABLE_2[k - 1], 3),
        ...coefficientRows("Table 3", k, "Delta2", delta2, TABLE_3[k - 1]),
        // Up to scaling, hA is the companion matrix of Δ₁.
        ...rootRows("Table 4", k, "eigenvalue of hA", roots1, TABLE_4[k - 1], 1),
        realRow("Condition 1", k, "least real part of a root", leastRealPart, leastRealPart > 0),
        realRow("Condition 2", k, "least coefficient of |Delta1(iy)|^2 - |Delta2(iy)|^2", least, least >= 0),
        realRow("Condition 2", k, "largest coefficient of |Delta1(iy)|^2 - |Delta2(iy)|^2", most, most > 0),
        realRow("Condition 2, exception", k, "|Delta2/Delta1| at z = 0", atZero),
        realRow("Condition 2, exception", k, "|Delta2/Delta1| at z = 1", atOne, atOne === 1, 1),
        realRow("Condition 3", k, "least real part of an eigenvalue", leastRealPart, leastRealPart > 0),
      ];
    }),
  }),

  claims(rows) {
    const judge = (place: string, claim: string, noun: string): Claim => {
      const judged = rows.filter((row) => row.place === place && row.agrees !== undefined);
      return { place, claim, ...tally(judged, (row) => row.agrees === true, noun) };
    };
    return [
      judge("Table 1", "The coefficients of Δ₁", "match"),
      judge("Table 2", "The roots of Δ₁", "match"),
      judge("Table 3", "The coefficients of Δ₂", "match"),
      judge("Table 4", "The eigenvalues of hA", "match"),
      judge("Condition 1", "The roots of Δ₁ lie right of the imaginary axis", "methods"),
      judge("Condition 2", "|Δ₂/Δ₁| < 1 in the left half-plane", "checks pass"),
      { ...judge("Condition 2, exception", "|Δ₂/Δ₁| = 1 at z = 1", "methods"), place: "Condition 2" },
      judge("Condition 3", "The eigenvalues of hA lie right of that axis", "methods"),
    ];
  },
};

/** The coefficients of |p(iy)|² = p(iy) p(−iy), in powers of y². */
function squareOnAxis(p: Float64Array): number[] {
  return [...p].map((_, j) => p.reduce((sum, c, i) => sum + (-1) ** (i + j) * c * (p[2 * j - i] ?? 0), 0));
}

function realRow(place: string, k: number, quantity: string, re: number, agrees?: boolean, printed?: number): Row {
  return { place, k, quantity, re, im: 0, printed_re: printed, printed_im: undefined, agrees };
}

function coefficientRows(place: string, k: number, name: string, ours: Float64Array, printed?: number[]): Row[] {
  return [...ours].map((c, j) => realRow(place, k, `z^${j} in ${name}`, c, printed && c === printed[j], printed?.[j]));
}

/** Each root beside the nearest printed one, which agrees if it is ours rounded to `digits` decimals. */
function rootRows(
  place: string,
  k: number,
  quantity: string,
  roots: readonly Complex[],
  printed: number[][] | undefined,
  digits: number,
): Row[] {
  return roots.map(({ re, im }) => {
    const distance = ([x, y]: number[]): number => Math.max(Math.abs(x - re), Math.abs(y - im));
    const nearest = printed?.toSorted((a, b) => distance(a) - distance(b))[0];
    const agrees = nearest && distance(nearest) <= 0.5 / 10 ** digits;
    return { place, k, quantity, re, im, printed_re: nearest?.[0], printed_im: nearest?.[1], agrees };
  });
}

if (import.meta.main) await runExperiment(polynomials);
