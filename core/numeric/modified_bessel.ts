/** The modified Bessel functions I and K of real order, in the whole complex plane, without their exponentials. */
import { HANKEL_START, hankelSums, scaledK } from "./bessel_k.ts";
import { add, type Complex, divide, multiply, scale } from "./complex.ts";
import { abs, halfTurns, ONE, power, ZERO } from "./elementary.ts";
import { isZero, narrow, type Wide, wide, wideExp, widen, wideProduct, wideQuotient, wideSum } from "./wide.ts";

/** rising · e^z + falling · e^(−z) */
export interface Waves {
  readonly rising: Wide;
  readonly falling: Wide;
}

const NOTHING = wide(0);
/** Raising the order of I magnifies rounding by about exp(ν² Re z/|z|²). This much of that exponent is allowed. */
const LARGEST_LOSS = 2;
/** A backward recurrence is wrong by the inverse square of what the forward one grows by, up to its start. */
const ENOUGH_GROWTH = 1e9;

export function besselK(order: number, z: Complex): Waves {
  const nu = Math.abs(order);
  if (isZero(z)) return { rising: NOTHING, falling: wide(Infinity) };
  if (z.re >= 0) return { rising: NOTHING, falling: scaledK(nu, z)[0] };
  // K(z) = e^(∓iπν) K(−z) ∓ iπ I(−z) on either side of the cut.
  const opposite = scale(z, -1);
  const turned = times(besselK(nu, opposite), halfTurns(-sideOf(z) * nu));
  return mirrored(sum(turned, times(besselI(nu, opposite), { re: 0, im: -sideOf(z) * Math.PI })));
}

export function besselI(order: number, z: Complex): Waves {
  if (order < 0 && Number.isInteger(order)) return besselI(-order, z);
  if (isZero(z)) return { rising: wide(0 ** order), falling: NOTHING };
  if (z.re < 0) return mirrored(times(besselI(order, scale(z, -1)), halfTurns(sideOf(z) * order)));
  if (order < 0) {
    return sum(besselI(-order, z), times(besselK(order, z), { re: 2 / Math.PI * halfTurns(-order).im, im: 0 }));
  }
  const size = abs(z);
  const canRaise = size >= Math.max(HANKEL_START, 1.1 * order) && (order / size) ** 2 * z.re <= LARGEST_LOSS;
  return canRaise ? hankelWaves(order, z) : { rising: fromWronskian(order, z), falling: NOTHING };
}

/** e^(growth·x) f(x) at a real x. It is NaN where f is not real. */
export function onRealAxis(f: typeof besselK, growth: number): (order: number, x: number) => number {
  return (order, x) => {
    const { rising, falling } = f(order, { re: x, im: 0 });
    const part = (amplitude: Wide, rate: number): Wide => wideProduct(amplitude, wideExp({ re: rate * x, im: 0 }));
    const isReal = x >= 0 || f === besselI && Number.isInteger(order);
    return isReal ? narrow(wideSum(part(rising, growth + 1), part(falling, growth - 1))).re : NaN;
  };
}

function hankelWaves(order: number, z: Complex): Waves {
  const envelope = scale(power(z, -0.5), 1 / Math.sqrt(2 * Math.PI));
  // The falling wave jumps across the real axis, where it lies below rounding. On the axis it takes its mean.
  const turn = halfTurns(order + 0.5);
  const phase = { re: turn.re, im: Math.sign(z.im) * turn.im };
  return {
    rising: wideProduct(hankelSums(order, scale(z, -1))[0], widen(envelope)),
    falling: wideProduct(hankelSums(order, z)[0], widen(multiply(envelope, phase))),
  };
}

/** e^(−z) I_ν, from I_ν K_(ν+1) + I_(ν+1) K_ν = 1/z. */
function fromWronskian(order: number, z: Complex): Wide {
  const [own, next] = scaledK(order, z);
  return wideQuotient(wide(1), wideProduct(widen(z), wideSum(next, wideProduct(own, widen(ratioOfI(order, z))))));
}

/** I_(ν+1)/I_ν, by its continued fraction. */
function ratioOfI(order: number, z: Complex): Complex {
  const inverse = divide({ re: 2, im: 0 }, z);
  let depth = 1;
  for (let before = ZERO, current = ONE; abs(current) < ENOUGH_GROWTH; depth++) {
    const next = add(before, multiply(scale(inverse, order + depth), current));
    before = current;
    current = next;
  }
  let ratio = ZERO;
  for (let n = depth; n >= 1; n--) ratio = divide(z, add({ re: 2 * (order + n), im: 0 }, multiply(z, ratio)));
  return ratio;
}

/** The negative real axis belongs to the upper side. */
function sideOf(z: Complex): number {
  return z.im < 0 ? -1 : 1;
}

function times({ rising, falling }: Waves, factor: Complex): Waves {
  return { rising: wideProduct(rising, widen(factor)), falling: wideProduct(falling, widen(factor)) };
}

function sum(a: Waves, b: Waves): Waves {
  return { rising: wideSum(a.rising, b.rising), falling: wideSum(a.falling, b.falling) };
}

/** Waves in −z, as waves in z. */
function mirrored({ rising, falling }: Waves): Waves {
  return { rising: falling, falling: rising };
}
