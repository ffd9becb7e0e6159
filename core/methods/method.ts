/** What a time-stepping method is, to users and to the quadrature. */
import { Registry } from "../registry.ts";

/**
 * A time-stepping method behind the quadrature, from {@link hermite}, {@link radau} or {@link bdf}.
 *
 * @example
 * ```ts
 * import { bdf, hermite, type Method, radau } from "@hermite/cq";
 * import { deepEqual } from "node:assert/strict";
 *
 * const methods: Method[] = [hermite(2), radau(3), bdf(2)];
 * deepEqual(methods.map((method) => method.order), [5, 5, 2]);
 * ```
 */
export interface Method {
  /** The call that made it, such as `hermite(2)`. */
  readonly name: string;
  /** The order of convergence in the step size. */
  readonly order: number;
}

/** One number that a method reads at node n: h^derivative · g^(derivative)((n − lag)h). */
export interface Channel {
  readonly derivative: number;
  readonly lag: number;
}

/** A polynomial in w = 1 − ζ and z = hλ, as [power of w][power of z]. Powers of w keep ζ ≈ 1 free of cancellation. */
export type Bivariate = readonly (readonly number[])[];

/**
 * A method applied to y′ = λy + g, in generating functions: P(z, ζ) y(ζ) = −h Σⱼ nⱼ(z, ζ) Gⱼ(ζ), where Gⱼ collects
 * channel j. With the roots zᵢ of P, the weights of channel j are the coefficients of Σᵢ F(zᵢ/h) nⱼ(zᵢ)/P′(zᵢ).
 */
export interface Scheme extends Method {
  /** One step is off by about errorConstant · |z|^(order + 1). */
  readonly errorConstant: number;
  readonly channels: readonly Channel[];
  /** The first node that the method reads. */
  readonly firstNode: 0 | 1;
  /** P. */
  readonly characteristic: Bivariate;
  /** nⱼ for each channel, of lower degree in z than P. */
  readonly numerators: readonly Bivariate[];
  /** The ζ at which a small real z is a root of P: the method's e^(−z). */
  decay(z: number): number;
}

export const methods: Registry<Method, Scheme> = new Registry("Option method must come from hermite, radau or bdf");

/** The highest derivative of g that a method reads. */
export function highestDerivative(scheme: Scheme): number {
  return Math.max(...scheme.channels.map((channel) => channel.derivative));
}
