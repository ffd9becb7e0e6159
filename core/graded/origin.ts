/** How g starts, and with that the result at t = 0, on variable steps. */
import { limitOfSingularity, limitOfTerm, type Onset, type Origin, ZERO } from "../call/origin.ts";
import { derivativesOfPieces, type Profile, type Reading } from "../inputs/profile.ts";
import type { TimeKernel } from "../kernels/time_domain.ts";
import { factorial, gamma } from "../numeric/gamma.ts";
import { leadingPower } from "../numeric/leading_power.ts";
import { heightOf, tallestOf, valueOn } from "../numeric/piecewise.ts";

/** A Taylor term counts if it is this many times its error. */
const SIGNIFICANT = 16;
/** A term that should vanish, as the first of sin(t + π), comes out at up to this share of g's first piece. */
const ROUNDED_TERM = 1e-13;

/** A flat start leaves a first piece below this share of the tallest. */
const FLAT = 1e-20;

export function originOnVariableSteps(onset: Onset, profile: Profile): Origin {
  const { order, omitted, T } = onset;
  // Any g that can be integrated starts above t⁻¹.
  if (order <= -1 || order < 0 && profile.startsRegularly) return ZERO;
  const first = profile.pieces[0];
  const start = initialDerivatives(profile, Math.floor(order) + 1, T);
  const negligible = FLAT * tallestOf(profile.pieces);
  const isFlat = profile.startsRegularly && heightOf(first) <= negligible;
  const rounding = profile.startsRegularly ? ROUNDED_TERM * heightOf(first) : 0;
  // Of a plain function, nothing is known below the rounding of its largest values.
  const faint = profile.source.hasExactDerivatives ? 0 : negligible;

  for (let q = omitted; q < start.length; q++) {
    const { value, error } = start[q];
    const scale = T ** q / factorial(q);
    const isFaint = error > 0 && isFlat || scale * Math.abs(value) <= faint;
    const isNoise = isFaint || Math.abs(value) <= SIGNIFICANT * error + rounding / first.to ** q;
    if (q === order ? value !== 0 : !isNoise) return limitOfTerm(onset, q, scale * value, scale * error);
  }
  if (isFlat || profile.startsRegularly && !hidesPower(profile, Math.ceil(order))) return ZERO;
  return limitByDerivative(onset, profile, start.length) ?? limitOfSingularity(onset, profile.value, start.length);
}

/** Whether a formula has a value at 0, but not derivative q. Its pieces do not show a power as high as t^7.5. */
function hidesPower({ exactDerivative }: Profile, q: number): boolean {
  const exists = (j: number): boolean => Number.isFinite(exactDerivative?.(j)?.(0) ?? 0);
  return exists(0) && !exists(q);
}

/** In g⁽ᵏ⁾ the singular term stands first, so that no Taylor terms need to cancel before it can be measured. */
function limitByDerivative(onset: Onset, profile: Profile, k: number): Origin | undefined {
  const derivative = k > 0 ? profile.exactDerivative?.(k) : undefined;
  if (!derivative) return undefined;
  const limit = limitOfSingularity({ ...onset, order: onset.order - k, omitted: 0 }, derivative, 0);
  if (limit.error === Infinity) return undefined;
  return limit.power === undefined ? limit : { ...limit, power: limit.power + k };
}

/** f ~ a·t^p has the transform a·Γ(p + 1)·s^(−p−1). A bounded f leaves 0 of any g that can be integrated. */
export function onsetInTime({ input }: TimeKernel, T: number): Onset {
  const leading = input.extent ? undefined : leadingPower(input.values("The kernel f"), T, 0);
  if (!leading || leading.order >= 0) return { order: -1, coefficient: 1, omitted: 0, T };
  const coefficient = leading.coefficient * gamma(leading.order + 1) / T ** leading.order;
  return { order: -1 - leading.order, coefficient, doubts: leading.doubts, omitted: 0, T };
}

/** g(0), g′(0), … as limits from the right: `count` of them, or as many as exist. */
export function initialDerivatives(profile: Profile, count: number, T: number): Reading[] {
  const all: Reading[] = [];
  while (all.length < count) {
    const next = initialDerivative(profile, all.length, T);
    if (!next) break;
    all.push(next);
  }
  return all;
}

function initialDerivative(profile: Profile, q: number, T: number): Reading | undefined {
  const exact = profile.exactDerivative?.(q)?.(0) ?? (q === 0 ? profile.sampleAt?.(0) : undefined);
  if (exact !== undefined && Number.isFinite(exact)) return { value: exact, error: 0 };
  if (profile.startsRegularly) {
    const derivativesAt = profile.exactDerivative ? derivativesOfPieces(profile.pieces) : profile.derivativesAt;
    const piece = derivativesAt(profile.pieces[0].to, q)[q];
    return { value: valueOn(piece, 0), error: END_MISFIT * piece.misfit };
  }
  const leading = leadingPower(profile.value, T, q);
  if (!leading || leading.order < q) return undefined;
  const value = leading.order > q ? 0 : leading.coefficient * factorial(q) / T ** q;
  return { value, error: Math.abs(value) * (leading.doubts?.coefficient ?? 0) };
}

/** At its ends a piece is off by up to this many times its misfit. */
const END_MISFIT = 4;
