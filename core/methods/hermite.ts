/** TPHC-k, the two-point Hermite collocation method of (2.2) to (2.5). */
import { checkComplex, type Complex, divide, multiply, scale } from "../numeric/complex.ts";
import { hornerComplex, rootsOf } from "../numeric/polynomial.ts";
import { checkInteger } from "../validate.ts";
import { type Method, methods } from "./method.ts";
import { pade } from "./pade.ts";

/**
 * TPHC-k, with the polynomials that decide its stability.
 *
 * @example
 * ```ts
 * import { hermite, type HermiteMethod } from "@hermite/cq";
 * import { deepEqual } from "node:assert/strict";
 *
 * const method: HermiteMethod = hermite(1);
 * deepEqual([...method.delta1], [-6, 4, -1]); // −6 + 4z − z²
 * ```
 */
export interface HermiteMethod extends Method {
  /** The highest derivative of g that the method uses. */
  readonly k: number;
  /** The coefficients of Δ₁, in ascending powers of z. */
  readonly delta1: Float64Array;
  /** The coefficients of Δ₂, in ascending powers of z. */
  readonly delta2: Float64Array;
  /** The roots of Δ₁, by increasing real part. They are also the eigenvalues of hA. */
  readonly roots1: Complex[];
  /** The roots of Δ₂, by increasing real part. */
  readonly roots2: Complex[];
  /** The stability function −Δ₂(z)/Δ₁(z): the factor by which one step multiplies y when z = hλ and g = 0. */
  stability(z: number | Complex): Complex;
}

/**
 * The two-point Hermite collocation method TPHC-k, of order 2k+1, for k from 1 to 6. It reads g and its first k
 * derivatives at each node, and is A-stable.
 *
 * @example
 * ```ts
 * import { convolve, exponential, hermite } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const { y } = convolve(exponential(0), "cos(t)", { T: 1, N: 8, method: hermite(4) });
 * ok(Math.abs(y[8] - Math.sin(1)) < 1e-14);
 * ```
 */
export function hermite(k: number): HermiteMethod {
  checkInteger("Order k", k, 1, 6);
  const name = `hermite(${k})`;
  const { delta1, delta2, scheme } = pade(k);
  const channels = delta2.map((_, derivative) => ({ derivative, lag: 0 }));
  // hδ(ζ) is the companion matrix of P, so its left eigenvectors are the tails of Horner's rule for P.
  const numerators = channels.map((_, j) => scheme.characteristic.map((row) => row.slice(j + 1)));
  return methods.register({
    name,
    order: scheme.order,
    k,
    get delta1(): Float64Array {
      return Float64Array.from(delta1);
    },
    get delta2(): Float64Array {
      return Float64Array.from(delta2);
    },
    get roots1(): Complex[] {
      return rootsOf(delta1);
    },
    get roots2(): Complex[] {
      return rootsOf(delta2);
    },
    stability: (z: number | Complex): Complex => stability(delta1, delta2, checkComplex("Argument z", z)),
  }, { ...scheme, name, channels, firstNode: 0, numerators });
}

function stability(delta1: readonly number[], delta2: readonly number[], z: Complex): Complex {
  let ratio: Complex;
  if (Math.hypot(z.re, z.im) < 1e10) ratio = divide(hornerComplex(delta2, z), hornerComplex(delta1, z));
  else {
    // In powers of 1/z, which cannot overflow.
    const u = divide({ re: 1, im: 0 }, z);
    ratio = multiply(u, divide(hornerComplex(delta2.toReversed(), u), hornerComplex(delta1.toReversed(), u)));
  }
  if (!Number.isFinite(ratio.re + ratio.im)) {
    throw new RangeError(`Argument z must not be a root of Δ₁: received ${z.re} + ${z.im}i`);
  }
  return scale(ratio, -1);
}
