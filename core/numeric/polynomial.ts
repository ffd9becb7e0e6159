/** Polynomials, with coefficients in ascending powers. */
import { add, type Complex, type ComplexArray, complexArray, multiply } from "./complex.ts";

export function horner(coefficients: ArrayLike<number>, x: number): number {
  let sum = 0;
  for (let j = coefficients.length - 1; j >= 0; j--) sum = sum * x + coefficients[j];
  return sum;
}

export function hornerComplex(coefficients: readonly number[], z: Complex): Complex {
  return coefficients.reduceRight((sum: Complex, c) => add(multiply(sum, z), { re: c, im: 0 }), { re: 0, im: 0 });
}

/** Starting points for `polishRoots`: a circle, turned so that no two points are conjugate. */
export function rootGuesses(degree: number): ComplexArray {
  const roots = complexArray(degree);
  for (let i = 0; i < degree; i++) {
    roots.re[i] = (degree + 1) * Math.cos(0.4 + 2 * Math.PI * i / degree);
    roots.im[i] = (degree + 1) * Math.sin(0.4 + 2 * Math.PI * i / degree);
  }
  return roots;
}

/**
 * Moves `roots` onto the simple roots of p by Aberth's iteration, and stores 1/p′ at each in `residues`. From good
 * guesses it is Newton's method, and costs two evaluations a root.
 */
export function polishRoots(p: ComplexArray, roots: ComplexArray, residues: ComplexArray): void {
  const { re: pRe, im: pIm } = p, { re, im } = roots;
  const degree = re.length;
  let settled = false;
  for (let sweep = 0; sweep < 200; sweep++) {
    let small = true;
    for (let i = 0; i < degree; i++) {
      const x = re[i], y = im[i];
      let vRe = pRe[degree], vIm = pIm[degree], dRe = 0, dIm = 0;
      for (let m = degree - 1; m >= 0; m--) {
        const d = dRe * x - dIm * y + vRe;
        dIm = dRe * y + dIm * x + vIm;
        dRe = d;
        const v = vRe * x - vIm * y + pRe[m];
        vIm = vRe * y + vIm * x + pIm[m];
        vRe = v;
      }
      let inverse = 1 / (dRe * dRe + dIm * dIm);
      residues.re[i] = dRe * inverse;
      residues.im[i] = -dIm * inverse;
      const stepSquared = (vRe * vRe + vIm * vIm) * inverse;
      if (stepSquared > 1e-6) {
        // Far from its root, each guess is repelled by the others, so that no two meet.
        for (let j = 0; j < degree; j++) {
          if (j === i) continue;
          const a = x - re[j], b = y - im[j], weight = 1 / (a * a + b * b);
          dRe -= (vRe * a + vIm * b) * weight;
          dIm -= (vIm * a - vRe * b) * weight;
        }
        inverse = 1 / (dRe * dRe + dIm * dIm);
      }
      re[i] = x - (vRe * dRe + vIm * dIm) * inverse;
      im[i] = y - (vIm * dRe - vRe * dIm) * inverse;
      if (!(stepSquared <= 1e-16 * (x * x + y * y))) small = false;
    }
    // After a step of 1e-8 the roots are exact to rounding; one more sweep evaluates p′ there.
    if (settled) return;
    settled = small;
  }
  throw new Error("The roots of the method's polynomial did not converge");
}

/** The roots of a real polynomial whose roots are simple, by increasing real part. */
export function rootsOf(coefficients: readonly number[]): Complex[] {
  const degree = coefficients.length - 1;
  const roots = rootGuesses(degree);
  polishRoots({ re: Float64Array.from(coefficients), im: new Float64Array(degree + 1) }, roots, complexArray(degree));
  return Array.from(roots.re, (re, i) => ({ re, im: Math.abs(roots.im[i]) < 1e-9 ? 0 : roots.im[i] }))
    .sort((a, b) => Math.abs(a.re - b.re) > 1e-9 ? a.re - b.re : b.im - a.im);
}
