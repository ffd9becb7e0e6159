/** Integral (4.6), and the four quadratures that the paper applies to it. */
import { bdf, besselFamily, hermite, type Method, type Options, radau, sweep, type SweepControls } from "../../mod.ts";
import { oscillatoryIntegral } from "./reference/oscillatory.ts";

export interface Quadrature {
  readonly name: string;
  readonly method: Method;
  /** The correction with which the paper's numbers come out. */
  readonly correction: number | "none";
  /** The paper claims an error of ω^−rate. */
  readonly rate: number;
}

export const MHCQ_1: Quadrature = { name: "MHCQ-1", method: hermite(1), correction: 1, rate: 3 };
export const MHCQ_2: Quadrature = { name: "MHCQ-2", method: hermite(2), correction: 2, rate: 4 };
export const RKCQ: Quadrature = { name: "RKCQ", method: radau(3), correction: "none", rate: 1.5 };
export const BDFCQ: Quadrature = { name: "BDFCQ", method: bdf(2), correction: "none", rate: 1.5 };

export interface Measurement {
  readonly values: Float64Array;
  readonly errors: Float64Array;
  /** The backend and the precision that ran. */
  readonly device: string;
}

/** ∫₀¹ J₀(ω(1 − τ)) sin(τ² + τ + 1) dτ at each ω, with its absolute error. */
export async function measure(omegas: readonly number[], options: Options & SweepControls): Promise<Measurement> {
  const { y, backend, precision } = await sweep(besselFamily(0), omegas, "sin(t^2+t+1)", { T: 1, ...options });
  const errors = y.map((value, i) => Math.abs(value - oscillatoryIntegral(omegas[i])));
  return { values: y, errors, device: `backend ${backend}, precision ${precision}` };
}
