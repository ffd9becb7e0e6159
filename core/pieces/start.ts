/** Follows a function towards t = 0, where it may be singular, in shells that halve. */
import { EPSILON } from "../numeric/arrays.ts";
import { areaOf, heightOf, integralOf, type Piece } from "../numeric/piecewise.ts";
import type { Fit, Fitter } from "./fit.ts";
import { SPLIT, type Splitter } from "./splitter.ts";
import type { Subject } from "./subject.ts";

export interface Start {
  /** In order, from 0. */
  readonly pieces: Piece[];
  /** Whether the first of them follows the function all the way to 0, instead of only holding its integral. */
  readonly isRegular: boolean;
}

/** The first piece ends this far below the earliest time, at least, so that no output looks into it. */
const CLEARANCE = 2 ** -6;
/** Seen from the earliest time, a piece this much shorter is a point. */
const POINT = 2 ** -56;
/** The shells end here at the latest, which leaves room for their nodes and weights within the doubles. */
const SMALLEST_TIME = 1e-280;
/** If each shell holds this share of the one before, or more, their sum does not converge. t^(−0.999) stays below. */
const DIVERGENT = 0.9999;

/** The pieces of [0, end]. */
export function splitStart(subject: Subject, fitter: Fitter, splitter: Splitter, end: number): Start {
  const { earliest, smallestTime = SMALLEST_TIME } = subject;
  const shells: Piece[][] = [];
  /** ∫|g| over the shells before the earliest time. */
  let earlyArea = 0;
  const started = (first: Piece, isRegular: boolean): Start => ({
    pieces: [first, ...shells.reverse().flat()],
    isRegular,
  });

  for (let width = end;; width *= SPLIT) {
    const fit = fitter.fit(0, width, false);
    if (fit.resolved) return started(fit.piece, true);
    const doubt = doubtOf(fit, fitter);
    const isNegligible = width <= CLEARANCE * earliest && doubt * width <= EPSILON * earlyArea;
    if (isNegligible) return started({ ...fit.piece, misfit: doubt }, false);

    const isLost = width * SPLIT < fitter.cancellation.lostBelow;
    const leavesDoubles = width < smallestTime || !Number.isFinite(subject.value(width * 2 ** -12));
    if (shells.length >= 3 && (isLost || leavesDoubles && width < POINT * earliest)) {
      const tail = continued(shells, width, earliest);
      if (!tail && !isLost) throw new RangeError(`${subject.name} cannot be integrated at t = 0: it grows too fast`);
      return started(tail && tail.misfit < doubt ? tail : { ...fit.piece, misfit: doubt }, false);
    }
    const shell = splitter.split(width * SPLIT, width, true);
    shells.push(shell);
    if (width <= earliest) earlyArea += areaOf(shell);
  }
}

/** The integral over a singular piece can be off by this many times its misfit, as that of t^(−0.99) is. */
const SINGULAR_MARGIN = 256;

/** How far a fit that is not resolved may be from the function, on average. */
function doubtOf({ piece, surprise }: Fit, fitter: Fitter): number {
  if (surprise === undefined) return SINGULAR_MARGIN * piece.misfit;
  return heightOf(piece) + Math.abs(fitter.value(surprise));
}

/** A constant on [0, width] with the integral that the shells promise, taken as a geometric series. */
function continued(shells: readonly Piece[][], width: number, earliest: number): Piece | undefined {
  const [third, second, last] = shells.slice(-3).map((shell) => shell.reduce((sum, p) => sum + integralOf(p), 0));
  const ratio = last / second;
  if (!(ratio > 0 && ratio < DIVERGENT)) return undefined;
  const rest = last * ratio / (1 - ratio);
  const promised = second * (second / (third - second)) - last;
  // The integral is uncertain, and so is its place within the piece.
  const doubt = Math.abs(rest - promised) / (1 - ratio) + Math.abs(rest) * width / earliest;
  return { from: 0, to: width, coefficients: Float64Array.of(rest / width), misfit: doubt / width, joined: false };
}
