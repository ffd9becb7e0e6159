/** What exact derivatives add to a profile: those of a polynomial piece lose digits with each order. */
import { EPSILON } from "../numeric/arrays.ts";
import { derivativeOf, heightOf, indexAt, type Piece, pieceOf, widthOf } from "../numeric/piecewise.ts";
import { breaksOf, partition } from "../pieces/partition.ts";
import { profileOf } from "./function_profile.ts";
import { deepProbeTimes } from "./probes.ts";
import type { Profile, Scope } from "./profile.ts";
import { FORMULA } from "./source.ts";

/** g⁽ʲ⁾ as a function, if the formula has it. */
export type Derivatives = (j: number) => ((t: number) => number) | undefined;

/** A derivative is rougher than g, so a piece of g is halved up to this many times for it. */
export const MOST_HALVINGS = 8;
/** A misfit of this many roundings is as good as a fit gets. */
const ROUNDINGS = 32;
/** A halving that does not cut the misfit by this factor has met noise. */
const PROGRESS = 2;
/** The powers of t in a derivative of order m stay within the doubles above this time to the power 1/(m + 1). */
const SMALLEST_POWER = 1e-280;

/** The derivatives that the correction of the default method takes at 0. */
const SMOOTH_ORDER = 8;

export function formulaProfile(
  name: string,
  profile: Profile,
  derivatives: Derivatives,
  scope: Scope,
  landmarks: readonly number[] = [],
): Profile {
  const known: ReturnType<Derivatives>[] = [];
  const derivative: Derivatives = (j) => known[j] ??= derivatives(j);
  let kept: readonly Piece[] = [];
  return {
    ...profile,
    source: FORMULA,
    // Equal steps start from the Taylor series, which t^5.5 and a flat start do not have.
    suitsEqualSteps: profile.suitsEqualSteps &&
      [0, SMOOTH_ORDER].every((q) => Number.isFinite(derivative(q)?.(0) ?? 0)),
    derivativesAt(t, m) {
      if (kept.length === m + 1 && kept[0].from < t && t <= kept[0].to) return kept;
      return kept = stretchAt(profile.pieces[indexAt(profile.pieces, t)], t, (piece) => fitAll(piece, m, derivative));
    },
    exactDerivative: derivative,
    derivative(m) {
      const value = derivative(m);
      if (!value || profile.flaw !== undefined || breaksOf(profile.pieces).length > 0) return undefined;
      const smallestTime = SMALLEST_POWER ** (1 / (m + 1)) * Math.min(1, scope.T);
      const probes = deepProbeTimes(scope, landmarks).filter((t) => t > smallestTime);
      const subject = { ...scope, name: `Derivative ${m} of g`, value, smallestTime, breaks: [], probes };
      return formulaProfile(name, profileOf(partition(subject), value), (j) => derivative(m + j), scope, landmarks);
    },
  };
}

/** g and its first m derivatives on the interval of a piece. Those that the formula lacks come from the one before. */
function fitAll({ from, to, joined }: Piece, m: number, derivative: Derivatives): Piece[] {
  const all: Piece[] = [];
  for (let j = 0; j <= m; j++) {
    const value = derivative(j);
    all.push(value ? pieceOf(value, from, to, joined) : derivativeOf(all[j - 1]));
  }
  return all;
}

/** Halves a piece towards t, while that serves the highest derivative. */
function stretchAt(piece: Piece, t: number, fit: (piece: Piece) => Piece[]): Piece[] {
  let best = fit(piece);
  for (let halving = 0; halving < MOST_HALVINGS; halving++) {
    const highest = best[best.length - 1];
    if (highest.misfit <= ROUNDINGS * EPSILON * heightOf(highest)) break;
    const middle = highest.from + widthOf(highest) / 2;
    const half = fit(t <= middle ? { ...highest, to: middle } : { ...highest, from: middle, joined: true });
    const isNoise = highest.from > 0 && half[half.length - 1].misfit > highest.misfit / PROGRESS;
    if (isNoise) break;
    best = half;
  }
  return best;
}
