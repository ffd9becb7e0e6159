/** The circle |ζ| = ρ of (2.10), and its nodes. */
import type { Scheme } from "../methods/method.ts";
import { type ComplexArray, complexArray } from "../numeric/complex.ts";

/** How fast a kernel may grow beyond T: like t^power · e^(abscissa·t). */
export interface Growth {
  readonly abscissa: number;
  readonly power: number;
}

/**
 * L = 2·cosets·size nodes ζ = ρe^(−iθ), at θ = 2π(p + ½)/L. Coset c holds every (2·cosets)-th node from p = c, and is
 * one FFT of length `size`. The other half of the nodes are their conjugates, which a real kernel does not need.
 */
export interface Contour {
  readonly steps: number;
  readonly size: number;
  readonly cosets: number;
  /** log ρ, below 0. */
  readonly logRadius: number;
}

/** The usual number of nodes for each step, which magnifies rounding errors about 100 times. */
export const OVERSAMPLING = 8;
/** ρ^L = e^(−37) ≈ 1e-16 is what aliasing leaves. */
const ALIASING = 37;
/** The largest h·abscissa. Beyond it the circle would near the double roots of P, the first at |ζ| = 0.196. */
const STEP_GROWTH = 0.75;
/** e^700 is about the largest double. */
export const LARGEST_GROWTH = 700;

/** The fewest steps that can follow a growing kernel. */
export function fewestSteps({ abscissa }: Growth, T: number): number {
  if (abscissa * T > LARGEST_GROWTH) {
    throw new RangeError(`The kernel grows like exp(${abscissa.toPrecision(3)} t), which overflows before T = ${T}`);
  }
  return Math.max(1, Math.ceil(abscissa * T / STEP_GROWTH));
}

/** About `oversampling` nodes a step. Rounding errors grow by ρ^(−N) = e^(37/oversampling), so more is more exact. */
export function chooseContour(
  scheme: Scheme,
  growth: Growth,
  T: number,
  N: number,
  oversampling: number = OVERSAMPLING,
): Contour {
  const fewest = fewestSteps(growth, T);
  if (N < fewest) {
    const rate = growth.abscissa.toPrecision(3);
    throw new RangeError(`N must be at least ${fewest} for a kernel that grows like exp(${rate} t): received ${N}`);
  }
  const shift = growth.abscissa * T / N;
  const strongest = Math.min(0.8, 1.25 - shift);
  // A high power of t keeps its digits only under a damping of about its own size, as far as ρ^(−N) is a double.
  const weakest = Math.min(strongest, (growth.power - 6) / N, LARGEST_GROWTH / N - shift);
  const allowed = Math.min(strongest, Math.max(weakest, ALIASING / (oversampling * N)));
  // Sequences longer than the FFT fold onto it. More cosets of a shorter FFT keep L close to what is needed.
  // Past 2¹⁸ an FFT leaves the cache, and folding up to four times costs less.
  const natural = 2 ** Math.floor(Math.log2(1.25 * N)), size = Math.max(8, Math.min(natural, 2 ** 18), natural / 4);
  for (let cosets = 1;; cosets++) {
    const L = 2 * cosets * size;
    const needed = (ALIASING + growth.power * Math.log1p(L / N)) / L;
    if (needed <= allowed * (1 + 1e-12)) {
      return { steps: N, size, cosets, logRadius: Math.log(scheme.decay(shift)) - Math.max(needed, weakest) };
    }
  }
}

/** θ of node l of a coset, between −π and π, so that it is small wherever ζ is near 1. */
export function nodeAngle({ size, cosets }: Contour, coset: number, l: number): number {
  return 2 * Math.PI * ((l < size / 2 ? l : l - size) + (coset + 0.5) / (2 * cosets)) / size;
}

/** Fills `out` with factor · ζ^(stride·n) for n = 0, 1, …, at the first node ζ of a coset. */
export function nodePowers(
  contour: Contour,
  coset: number,
  stride: number,
  out: ComplexArray,
  factor = 1,
): ComplexArray {
  const logSize = stride * contour.logRadius, angle = -stride * nodeAngle(contour, coset, 0), count = out.re.length;
  // Each power is a product of two exact ones, which spares nearly all the calls of exp, sin and cos.
  const fine = complexArray(Math.ceil(Math.sqrt(count)));
  for (let j = 0; j < fine.re.length; j++) {
    fine.re[j] = Math.exp(j * logSize) * Math.cos(j * angle);
    fine.im[j] = Math.exp(j * logSize) * Math.sin(j * angle);
  }
  for (let n = 0; n < count;) {
    const size = factor * Math.exp(n * logSize), re = size * Math.cos(n * angle), im = size * Math.sin(n * angle);
    for (let j = 0; j < fine.re.length && n < count; j++, n++) {
      out.re[n] = re * fine.re[j] - im * fine.im[j];
      out.im[n] = re * fine.im[j] + im * fine.re[j];
    }
  }
  return out;
}

/** (2/L) ζ⁻ⁿ: times these, the inverse FFT on the coset is its share of the trapezoidal rule for (2.10). */
export function synthesisFactors(contour: Contour, coset: number, out: ComplexArray): ComplexArray {
  return nodePowers(contour, coset, -1, out, 1 / (contour.cosets * contour.size));
}
