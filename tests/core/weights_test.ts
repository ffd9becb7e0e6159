import {
  bdf,
  besselJ,
  convolve,
  exponential,
  fractional,
  hermite,
  laplace,
  laplaceFamily,
  sweepWeights,
  weights,
} from "../../mod.ts";
import { assertAllClose } from "./support.ts";

type Matrix = number[][];

const product = (a: Matrix, b: Matrix) =>
  a.map((row) => b[0].map((_, j) => row.reduce((s, x, i) => s + x * b[i][j], 0)));

function inverse(matrix: Matrix): Matrix {
  const n = matrix.length, rows = matrix.map((row, i) => [...row, ...row.map((_, j) => +(i === j))]);
  for (let i = 0; i < n; i++) {
    const pivot = rows.slice(i).reduce((a, b) => Math.abs(b[i]) > Math.abs(a[i]) ? b : a);
    rows[rows.indexOf(pivot)] = rows[i];
    rows[i] = pivot.map((x) => x / pivot[i]);
    for (let r = 0; r < n; r++) if (r !== i) rows[r] = rows[r].map((x, j) => x - rows[r][i] * rows[i][j]);
  }
  return rows.map((row) => row.slice(n));
}

/** hδ(ζ) = A + ζB for derivatives scaled by h, with ζ as the shift of N + 1 nodes: one dense block matrix. */
function denseSymbol(k: number, N: number): Matrix {
  const { delta1, delta2 } = hermite(k), size = (k + 1) * (N + 1);
  return Array.from({ length: size }, (_, r) =>
    Array.from({ length: size }, (_, c) => {
      const lag = Math.floor(r / (k + 1)) - Math.floor(c / (k + 1)), i = r % (k + 1), j = c % (k + 1);
      return i < k ? +(lag === 0 && j === i + 1) : lag === 0 ? delta1[j] : lag === 1 ? delta2[j] : 0;
    }));
}

/** M^(−1/2), by the iteration of Denman and Beavers. */
function inverseRoot(M: Matrix): Matrix {
  const mean = (a: Matrix, b: Matrix) => a.map((row, i) => row.map((x, j) => (x + b[i][j]) / 2));
  let [Y, Z] = [M, M.map((row, i) => row.map((_, j) => +(i === j)))];
  for (let step = 0; step < 12; step++) [Y, Z] = [mean(Y, inverse(Z)), mean(Z, inverse(Y))];
  return Z;
}

Deno.test("The weights are the first rows of F(δ(ζ)), evaluated densely", () => {
  for (const k of [1, 2, 3]) {
    for (const N of [1, 2, 5]) {
      const T = 1.5, h = T / N, delta = denseSymbol(k, N).map((row) => row.map((x) => x / h));
      const plus = (M: Matrix, c: number) => M.map((row, i) => row.map((x, j) => i === j ? x + c : x));
      const cases = [
        [exponential(0.7), inverse(plus(delta, 0.7))],
        [fractional(0.5), inverseRoot(delta)],
        [laplace("1/(s^2+9)"), inverse(plus(product(delta, delta), 9))],
      ] as const;
      for (const [kernel, F] of cases) {
        const expected = Array.from(
          { length: N + 1 },
          (_, n) => F[n * (k + 1)].slice(0, k + 1).map((w, j) => w * h ** j),
        );
        const found = weights(kernel, { T, N, method: hermite(k) }).flatMap((row) => [...row]);
        assertAllClose(found, expected.flat(), 1e-12, `${kernel.name}, k = ${k}, N = ${N}`);
      }
    }
  }
});

Deno.test("The weights of BDF1 for s^(−α) are those of Grünwald and Letnikov", () => {
  const expected = [(1 / 300) ** 0.4];
  for (let n = 1; n <= 300; n++) expected.push(expected[n - 1] * (n - 0.6) / n);
  assertAllClose(weights(fractional(0.4), { T: 1, N: 300, method: bdf(1) }).map(([w]) => w), expected, 1e-14);
});

Deno.test("Without a correction, convolve is the sum (2.11) of the weights", () => {
  const options = { T: 2, N: 37, method: hermite(2) }, kernel = besselJ(1, 30), W = weights(kernel, options);
  const { t, y } = convolve(kernel, "exp(-2t)", { ...options, correction: "none" });
  const sum = (n: number) =>
    W.slice(0, n + 1).reduce((s, row, m) => s + (row[0] - 2 * row[1] + 4 * row[2]) * Math.exp(-2 * t[n - m]), 0);
  assertAllClose(y.slice(1), t.slice(1).map((_, n) => sum(n + 1)), 1e-13);
});

Deno.test("On a long grid, where the symbol is interpolated, the weights equal those of the whole plan", async () => {
  const options = { T: 1, N: 2 ** 14, method: hermite(2) };
  for (const F of ["1/sqrt(s)", "1/sqrt(s^2+9000^2)", "1/(s+1) + 1e-9*s/(s^2+1e8)"]) {
    const whole = (await sweepWeights(laplaceFamily(F), [0], { ...options, backend: "cpu" })).weights;
    assertAllClose(weights(laplace(F), options).flatMap((row) => [...row]), whole, 1e-12, F);
  }
});
