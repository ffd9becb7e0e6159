/** The sizes past which a call is refused, before it takes any memory. docs/api.md lists them for users. */
export const LIMITS = {
  /** These leave room for the powers of h, and for the frequencies up to 2⁶²/t at which F is scanned. */
  shortestTime: 1e-30,
  longestTime: 1e30,
  /** Steps of one grid. */
  steps: 2 ** 22,
  /** Output steps under a tolerance: the estimate needs grids twice and four times as fine. */
  refinedOutputSteps: 2 ** 20,
  /** Steps of a sweep or of its weights, whose plan is kept whole. */
  sweepSteps: 2 ** 16,
  /** Frequencies of one sweep. */
  frequencies: 2 ** 24,
  /** Numbers in one result: 1 GiB. */
  resultLength: 2 ** 27,
  /** Outputs times pieces, where a kernel given in time and its input are both rough: about a minute. */
  pairsOfPieces: 2 ** 25,
  expressionLength: 10_000,
  expressionNesting: 200,
  correctionDegree: 30,
  fractionalOrder: 100,
  /** Of a differential equation. Each whole order is one more integral of the step's polynomial. */
  equationOrder: 100,
  /** Equations in a system. Its six complex matrices then take 100 MB. */
  components: 1000,
  /** Steps, refused ones included, of one pass over an equation. */
  marchingSteps: 2 ** 20,
  /** The same with a kernel that is no power of t, where a step costs ten times as much and is kept. */
  tabulatedSteps: 2 ** 17,
  besselOrder: 1000,
} as const;
