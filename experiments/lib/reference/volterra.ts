/** The exact solution of (4.1) with a(t) = t·e^(−t). */
import { besselIntegral, besselJ0, type Derivative } from "./hankel.ts";

const a: Derivative = (n, t) => (-1) ** n * (t - n) * Math.exp(-t);
const withA = besselIntegral(a);
const withCurvature = besselIntegral((n, t) => a(n + 2, t));

/** u(1), for ω ≥ 50. Since 1/F = (s² + ω²)F and a(0) = 0, u = J₀ ∗ (ω²a + a″) + a′(0) J₀(ωt). */
export function volterraSolution(omega: number): number {
  return omega ** 2 * withA(omega) + withCurvature(omega) + a(1, 0) * besselJ0(omega);
}
