/** A convolution integral straight from its kernel, for the tables whose integrands do not oscillate. */

type RealFunction = (t: number) => number;

const STEP = 1 / 16;
const REACH = 4.5;

/** ∫₀ᵗ f(s) g(t − s) ds by the tanh-sinh rule, which a weak singularity of f at 0 does not disturb. */
export function directIntegral(f: RealFunction, g: RealFunction, t: number): number {
  if (t === 0) return 0;
  let sum = 0;
  for (let x = -REACH; x <= REACH; x += STEP) {
    const odds = Math.exp(Math.PI * Math.sinh(x));
    const [s, rest] = [t * odds / (1 + odds), t / (1 + odds)];
    sum += Math.cosh(x) * s * rest * f(s) * g(rest);
  }
  return sum * Math.PI * STEP / t;
}
