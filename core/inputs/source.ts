/** Where the derivatives of a signal come from, as the answers that a solver needs. */

export interface Source {
  /** Whether they are g's own, so that one which is not finite does not exist. */
  readonly hasExactDerivatives: boolean;
  /** Whether g can be asked at any time, so that a closer look learns more of it. */
  readonly isKnownEverywhere: boolean;
  /** What to tell the user if the signal and its twin disagree. */
  readonly misreading: string;
  /** What to suspect if refinement converges slowly, although g looks smooth. */
  readonly suspicion: string;
  /** Jets of high order take this many steps to a panel. */
  readonly stepsPerPanel: number;
  /** The relative gap that the derivatives of a smooth g may leave when they are integrated back between `edges` edges. */
  allowedGap(edges: number): number;
}

/** An expression, or the user's own derivatives. */
export const FORMULA: Source = {
  hasExactDerivatives: true,
  isKnownEverywhere: true,
  misreading: "",
  suspicion: "the result may not be smooth",
  // Shorter steps would let the jets underflow.
  stepsPerPanel: 1,
  // The panels join to the rounding of their times.
  allowedGap: (edges) => 1e-13 + 2e-14 * edges,
};

/** A plain function, differentiated through its interpolant. */
export const INTERPOLANT: Source = {
  hasExactDerivatives: false,
  isKnownEverywhere: true,
  misreading: "the values of the input do not determine it that well; a plain function may do better as an expression",
  suspicion: "the function may be noisy",
  // Over longer steps it doubts its derivatives.
  stepsPerPanel: 32,
  // The panels join only as well as their derivatives are known, which the twin measures.
  allowedGap: () => 1e-6,
};

export const SAMPLES: Source = {
  ...INTERPOLANT,
  isKnownEverywhere: false,
  misreading: "the samples do not determine the input that well",
  suspicion: FORMULA.suspicion,
};
