/** Functions of time as polynomial pieces of any width: the form in which variable steps read inputs and kernels. */

export interface Piece {
  readonly from: number;
  readonly to: number;
  /** Of the Legendre polynomials on [from, to], at most NODES of them. */
  readonly coefficients: Float64Array;
  /** About how far the polynomial may be from the function. */
  readonly misfit: number;
  /** Whether the function passes smoothly from the piece before into this one, so that one polynomial may span both. */
  readonly joined: boolean;
}
