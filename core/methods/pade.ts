/** The (k, k+1) Padé approximant −Δ₂/Δ₁ of e^z: the stability function of TPHC-k and of Radau IIA with k+1 stages. */
import { factorial } from "../numeric/gamma.ts";
import { horner } from "../numeric/polynomial.ts";
import type { Scheme } from "./method.ts";

export interface Pade {
  readonly delta1: readonly number[];
  readonly delta2: readonly number[];
  /** The part of a scheme that follows from its stability function. */
  readonly scheme: Pick<Scheme, "order" | "errorConstant" | "characteristic" | "decay">;
}

export function pade(k: number): Pade {
  const c = Array.from({ length: k + 1 }, (_, j) => factorial(2 * k + 1 - j) / (factorial(j) * factorial(k + 1 - j)));
  const delta1 = [...c.map((size, j) => Math.round((-1) ** (k + j) * (k + 1) * size)), -1];
  const delta2 = c.map((size, j) => Math.round((-1) ** (k + 1) * (k + 1 - j) * size));
  return {
    delta1,
    delta2,
    scheme: {
      order: 2 * k + 1,
      errorConstant: factorial(k) * factorial(k + 1) / (factorial(2 * k + 1) * factorial(2 * k + 2)),
      // P = Δ₁ + ζΔ₂ = (Δ₁ + Δ₂) − wΔ₂
      characteristic: [delta1.map((beta, j) => beta + (delta2[j] ?? 0)), delta2.map((alpha) => -alpha)],
      decay: (z) => -horner(delta1, z) / horner(delta2, z),
    },
  };
}
