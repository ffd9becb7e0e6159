/**
 * (f ∗ g)(T) = ∫ f(r) u(r) dr, where u(r) = g(T − r) is the input by its age r. A stage is one part of u, and its share is
 * the Bromwich integral of F(s)·U(s), with U(s) = ∫ u(r) e^(sr) dr.
 */
import type { ComplexArray } from "../../numeric/complex.ts";

/** The points s = line + i·j·spacing, for whole j. */
export interface Lattice {
  readonly line: number;
  readonly spacing: number;
}

/** U at consecutive points of a lattice, and the same for how far u may be off. */
export interface Block {
  readonly value: ComplexArray;
  readonly doubt?: ComplexArray;
}

export interface Stage {
  /** The greatest age in it. */
  readonly span: number;
  /** The least age at which it breaks. */
  readonly gap: number;
  /** The number of points that it is worth computing together, a power of two. */
  readonly blockSize: number;
  /** What U costs at one point, in evaluations of F. */
  readonly pointWork: number;
  /** A bound on |U| at Re s = offset/span, but for the factor e^offset and a constant. */
  weightAt(offset: number): number;
  /** How many times larger it has become, so many spans after its start. */
  outgrowth(spans: number): number;
  /** The relative rounding error of U. */
  readonly rounding: number;
  /** A function for the block that starts half a block before point j = `center`. */
  blocksOn(lattice: Lattice): (center: number) => Block;
}
