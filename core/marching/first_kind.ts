/**
 * f ∗ u = a with f given in time. Collocation is unstable if f vanishes at 0, so the equation is differentiated until
 * it does not: f⁽ᵐ⁾ ∗ u = a⁽ᵐ⁾.
 */
import type { Onset, Origin } from "../call/origin.ts";
import { initialDerivatives, originOnVariableSteps } from "../graded/origin.ts";
import { functionProfile } from "../inputs/function_profile.ts";
import { derivativesOfPieces, firstJump, type Profile } from "../inputs/profile.ts";
import { gamma } from "../numeric/gamma.ts";
import { leadingPower } from "../numeric/leading_power.ts";
import { derivativesUpTo, heightOf, integralOf, type Piece, pieceOf, widthOf } from "../numeric/piecewise.ts";
import type { Data } from "./frame.ts";

/** f may vanish up to this power of t. Each costs digits. */
const HIGHEST_POWER = 6;
/** A Taylor term counts if it is this many times its error, and this share of the first piece. */
const SIGNIFICANT = { errors: 2, share: 1e-13 };

/** The kernel of 1/F for large s, from how f starts: c·tᵖ has the transform c·Γ(p + 1)/s^(p+1). */
export function inverseOnset(f: Profile, T: number): Onset {
  const first = f.pieces[0];
  const rounding = f.startsRegularly ? SIGNIFICANT.share * heightOf(first) : 0;
  const terms = initialDerivatives(f, HIGHEST_POWER + 1, T);
  const power = terms.findIndex(({ value, error }, q) =>
    Math.abs(value) > SIGNIFICANT.errors * error + rounding / first.to ** q
  );
  if (power >= 0) {
    const { value, error } = terms[power];
    const doubts = { order: 0, coefficient: error / Math.abs(value) };
    return { order: power + 1, coefficient: 1 / value, doubts, omitted: 0, T };
  }
  const leading = f.source.isKnownEverywhere ? leadingPower(f.value, T, 0) : undefined;
  if (!leading || !(leading.order <= HIGHEST_POWER)) {
    const reason = f.source.isKnownEverywhere
      ? `f vanishes faster than t^${HIGHEST_POWER} at 0, as a diffusion or a delay does`
      : "the samples of f do not show how it starts, since it is flat at t = 0, or they are too noisy or too few";
    throw new RangeError(`The equation has no bounded solution in general: ${reason}`);
  }
  const { order, coefficient, doubts } = leading;
  return { order: order + 1, coefficient: T ** order / (coefficient * gamma(order + 1)), doubts, omitted: 0, T };
}

/** A logarithm makes the measured power of t drift by more than this. */
const DRIFT = 1e-9;
/** a/∫f is taken at these shares of T, and has reached its limit if the two are that close. */
const QUOTIENT = { shares: [1e-30, 1e-60], gap: 1e-12 };

/** u(0). If f starts with a logarithm, no power decides it, but it is still the limit of a(t)/∫₀ᵗf. */
export function startOfFirstKind(f: Profile, a: Profile, onset: Onset): Origin {
  const byPowers = originOnVariableSteps(onset, a);
  if (!((onset.doubts?.order ?? 0) > DRIFT) || !a.source.isKnownEverywhere) return byPowers;
  const [near, nearer] = QUOTIENT.shares.map((share) => {
    const t = share * onset.T;
    const { pieces } = functionProfile("The kernel f", f.value, { T: t, earliest: t });
    return a.value(t) / pieces.reduce((sum, piece) => sum + integralOf(piece), 0);
  });
  const error = Math.abs(near - nearer);
  return error < QUOTIENT.gap * Math.abs(nearer) ? { value: nearer, error } : byPowers;
}

/** How often to differentiate, for an inverse of that order. */
export function timesToDifferentiate(f: Profile, order: number): number {
  const m = Math.max(0, Math.ceil(order) - 1);
  const jump = firstJump(f, m);
  if (!jump) return m;
  throw new RangeError(
    `The equation has no bounded solution in general: f is rougher at t = ${Number(jump.t.toPrecision(12))} than at 0`,
  );
}

/**
 * If c = f⁽ⁿ⁻¹⁾(0) is the first derivative that is not 0, then u = a⁽ⁿ⁾/c − (f⁽ⁿ⁾/c) ∗ u. That needs exact
 * derivatives of both sides.
 */
export function asSecondKind(f: Profile, a: Profile, onset: Onset): { f: Data; a: Data } | undefined {
  const { order, coefficient } = onset;
  if (!Number.isInteger(order) || !f.startsRegularly || !a.startsRegularly) return undefined;
  const ofF = scaled(f.derivative?.(order), -coefficient);
  const ofA = ofF && scaled(a.derivative?.(order), coefficient);
  return ofA && { f: ofF, a: ofA };
}

/** Nothing unless the profile is sound and regular. */
function scaled(profile: Profile | undefined, factor: number): Data | undefined {
  if (!profile || profile.flaw !== undefined || !profile.startsRegularly) return undefined;
  const { source, suitsEqualSteps, startsRegularly } = profile;
  const value = (t: number): number => factor * profile.value(t);
  const pieces = profile.pieces.flatMap(({ from, to, joined, coefficients, misfit }) => {
    const piece = {
      from,
      to,
      joined,
      coefficients: coefficients.map((c) => factor * c),
      misfit: Math.abs(factor) * misfit,
    };
    return halvedWhereGrowing(piece, value, GROWTH.halvings);
  });
  const own = { source, suitsEqualSteps, startsRegularly, pieces, value, derivativesAt: derivativesOfPieces(pieces) };
  return { own, merged: own };
}

/** A piece is halved if its later half is this many times as high as the earlier one, up to so many times. */
const GROWTH = { factor: 2, halvings: 3 };

/** A piece is rounded all over as its highest value is, and a growing kernel must cancel to give a bounded u. */
function halvedWhereGrowing(piece: Piece, value: (t: number) => number, halvings: number): Piece[] {
  if (halvings === 0) return [piece];
  const middle = piece.from + widthOf(piece) / 2;
  const halves = [pieceOf(value, piece.from, middle, piece.joined), pieceOf(value, middle, piece.to)];
  const isGrowing = heightOf(halves[1]) > GROWTH.factor * heightOf(halves[0]);
  return isGrowing ? halves.flatMap((half) => halvedWhereGrowing(half, value, halvings - 1)) : [piece];
}

/** The pieces of derivative m: a formula's own if it has them, or else those of the polynomials. */
export function derivativePieces(profile: Profile, m: number): readonly Piece[] {
  if (m === 0) return profile.pieces;
  const exact = profile.derivative?.(m);
  if (exact && exact.flaw === undefined) return exact.pieces;
  if (!profile.source.isKnownEverywhere) return profile.pieces.map((piece) => derivativesUpTo(m, piece)[m]);
  const T = profile.pieces[profile.pieces.length - 1].to;
  const pieces: Piece[] = [];
  for (let t = T; t > 0; t = pieces[pieces.length - 1].from) pieces.push({ ...profile.derivativesAt(t, m)[m], to: t });
  return pieces.reverse();
}
