/**
 * The numbers printed in Hao Ren, Junjie Ma and Huilan Liu, "A convolution quadrature using derivatives and its
 * application" (2024), slips included. They are only ever compared with, never computed from. Row i is for k = i + 1.
 */

/** Δ₁ and Δ₂, in ascending powers of z. */
export const TABLE_1 = [[-6, 4, -1], [60, -36, 9, -1], [-840, 480, -120, 16, -1], [15120, -8400, 2100, -300, 25, -1]];
export const TABLE_3 = [[6, 2], [-60, -24, -3], [840, 360, 60, 4], [-15120, -6720, -1260, -120, -5]];

/** The roots of Δ₁ and the eigenvalues of hA, as real and imaginary parts. */
export const TABLE_2 = [
  [[2, 1.414], [2, -1.414]],
  [[2.681, 3.05], [2.618, -3.05], [3.638, 0]],
  [[3.213, 4.773], [3.213, -4.773], [4.787, 1.568], [4.787, -1.568]],
  [[3.656, 6.544], [3.656, -6.544], [6.287, 0], [5.701, 3.21], [5.701, -3.21]],
];
export const TABLE_4 = [
  [[2, 1.4], [2, -1.4]],
  [[3.6, 0], [2.7, 3.1], [2.7, -3.1]],
  [[3.2, 4.8], [3.2, -4.8], [4.8, 1.6], [4.8, -1.6]],
  [[6.3, 0], [3.7, 6.5], [3.7, -6.5], [5.7, 3.2], [5.7, -3.2]],
];

/** The N of Tables 5 and 6. Their orders begin at the second. */
export const STEPS = [4, 8, 12, 16, 20, 24, 28, 32];

export const TABLE_5 = {
  errors: [
    [2.83e-4, 4.22e-5, 1.33e-5, 5.82e-6, 3.04e-6, 1.78e-6, 1.13e-6, 7.64e-7],
    [1.58e-5, 4.85e-7, 6.37e-8, 1.51e-8, 4.95e-9, 1.99e-9, 9.21e-10, 4.72e-10],
    [1.02e-7, 7.75e-10, 4.49e-11, 5.97e-12, 1.25e-12, 3.48e-13, 1.17e-13, 4.62e-14],
  ],
  orders: [
    [2.75, 2.84, 2.88, 2.91, 2.93, 2.94, 2.95],
    [5.03, 5.01, 5, 5, 5, 5, 5],
    [7.04, 7.02, 7.02, 7, 7.01, 7.08, 6.95],
  ],
};

export const TABLE_6 = {
  errors: [
    [5.95e-4, 7.45e-5, 2.2e-5, 9.28e-6, 4.75e-6, 2.75e-6, 1.73e-6, 1.16e-6],
    [5.41e-6, 1.64e-7, 2.14e-8, 5.07e-9, 1.66e-9, 6.67e-10, 3.09e-10, 1.58e-10],
    [3.62e-8, 2.84e-10, 1.66e-11, 2.22e-12, 4.65e-13, 1.29e-13, 4.36e-14, 1.68e-14],
  ],
  orders: [
    [3, 3, 3, 3, 3, 3, 3],
    [5.05, 5.02, 5.01, 5, 5, 5, 5],
    [6.99, 7, 7, 7, 7.04, 7.03, 7.16],
  ],
};

export const TABLE_7_OMEGAS = [100, 200, 400, 800, 1600];
export const TABLE_7: Readonly<Record<string, readonly number[]>> = {
  "MHCQ-1": [2.06e-8, 2.77e-9, 3.65e-10, 4.39e-11, 5.61e-12],
  "MHCQ-2": [1.03e-9, 5.46e-11, 8.38e-12, 1.27e-13, 1.67e-14],
  RKCQ: [6.52e-4, 2.28e-4, 1.91e-5, 2.81e-5, 1.5e-6],
  BDFCQ: [6.51e-4, 2.28e-4, 1.9e-5, 2.82e-5, 1.49e-6],
};

/**
 * Whether an error of ours is a printed one: within 1%, for three printed digits, plus the rounding of the paper's
 * own arithmetic, which shows in its orders once an error nears 1e-14 of the integral.
 */
export function reproduces(error: number, printed: number, integral: number): boolean {
  return Math.abs(error - printed) <= 0.01 * printed + 3e-14 * Math.abs(integral);
}
