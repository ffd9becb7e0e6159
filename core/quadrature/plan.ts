/** The plan: all of F(δ(ζ)) that does not depend on the kernel. */
import type { Bivariate, Scheme } from "../methods/method.ts";
import { type ComplexArray, complexArray } from "../numeric/complex.ts";
import { polishRoots, rootGuesses } from "../numeric/polynomial.ts";
import { type Contour, nodeAngle } from "./contour.ts";

/** The first row of F(δ(ζ)) at a node is Σᵢ F(s[p]) · factors[p·channels + j], with p = node·roots + i. */
export interface Plan {
  readonly nodes: number;
  readonly roots: number;
  readonly channels: number;
  /** The eigenvalues zᵢ/h of δ(ζ). */
  readonly s: ComplexArray;
  /** nⱼ(zᵢ)/P′(zᵢ). */
  readonly factors: ComplexArray;
}

/** Room for the plan of some nodes. */
export function emptyPlan(scheme: Scheme, nodes: number): Plan {
  const roots = scheme.characteristic[0].length - 1, channels = scheme.channels.length;
  return { nodes, roots, channels, s: complexArray(nodes * roots), factors: complexArray(nodes * roots * channels) };
}

/** The plan of the whole contour, coset after coset. */
export function wholePlan(scheme: Scheme, contour: Contour, h: number): Plan {
  const plan = emptyPlan(scheme, contour.cosets * contour.size);
  const angle = (node: number): number => nodeAngle(contour, Math.floor(node / contour.size), node % contour.size);
  new Planner(scheme, contour.logRadius, h).fill(plan, angle, contour.size > 64);
  return plan;
}

/** Polynomials in w, one after another, as dense rows of `width` coefficients. */
function flatten(polynomials: readonly Bivariate[], length: number, width: number): Float64Array {
  return Float64Array.from({ length: polynomials.length * length * width }, (_, index) => {
    const power = index % width, place = Math.floor(index / width);
    return polynomials[Math.floor(place / length)][power]?.[place % length] ?? 0;
  });
}

/** Evaluates the rows that `flatten` made at w = x + iy. */
function substitute(rows: Float64Array, width: number, x: number, y: number, out: ComplexArray): void {
  const { re, im } = out;
  for (let m = 0, top = width - 1; m < re.length; m++, top += width) {
    let a = rows[top], b = 0;
    for (let power = 1; power < width; power++) {
      const product = a * x - b * y + rows[top - power];
      b = a * y + b * x;
      a = product;
    }
    re[m] = a;
    im[m] = b;
  }
}

/** Walks round the circle, and follows the roots of P from each node to the next. */
export class Planner {
  readonly #logRadius: number;
  readonly #h: number;
  readonly #width: number;
  readonly #characteristicRows: Float64Array;
  readonly #numeratorRows: Float64Array;
  readonly #numeratorDegrees: Int32Array;
  readonly #characteristic: ComplexArray;
  readonly #numerators: ComplexArray;
  readonly #roots: ComplexArray;
  readonly #previous: ComplexArray;
  readonly #residues: ComplexArray;

  constructor(scheme: Scheme, logRadius: number, h: number) {
    const degree = scheme.characteristic[0].length - 1;
    this.#logRadius = logRadius;
    this.#h = h;
    this.#width = scheme.characteristic.length;
    this.#characteristicRows = flatten([scheme.characteristic], degree + 1, this.#width);
    this.#numeratorRows = flatten(scheme.numerators, degree, this.#width);
    this.#numeratorDegrees = Int32Array.from(scheme.numerators, (numerator) => numerator[0].length - 1);
    this.#characteristic = complexArray(degree + 1);
    this.#numerators = complexArray(degree * scheme.channels.length);
    this.#roots = rootGuesses(degree);
    this.#previous = complexArray(degree);
    this.#residues = complexArray(degree);
  }

  /** Fills `plan` for the nodes at these angles. `isFine` says that they come in small, nearly equal steps. */
  fill(plan: Plan, angle: (place: number) => number, isFine: boolean): void {
    const rho = Math.exp(this.#logRadius), gap = -Math.expm1(this.#logRadius);
    for (let place = 0; place < plan.nodes; place++) {
      // w = 1 − ζ = (1 − ρ) + 2ρ sin²(θ/2) + iρ sin θ. The root near 0 is proportional to it, so it must not cancel.
      const half = angle(place) / 2, sine = Math.sin(half);
      const x = gap + 2 * rho * sine * sine, y = 2 * rho * sine * Math.cos(half);
      substitute(this.#characteristicRows, this.#width, x, y, this.#characteristic);
      substitute(this.#numeratorRows, this.#width, x, y, this.#numerators);
      this.#predict(isFine && place > 1 ? 1 : 0);
      polishRoots(this.#characteristic, this.#roots, this.#residues);
      this.#store(plan, place);
    }
  }

  /** Moves each root on by `reach` times its last move. */
  #predict(reach: number): void {
    const { re, im } = this.#roots, previous = this.#previous;
    for (let i = 0; i < re.length; i++) {
      const x = re[i], y = im[i];
      re[i] += reach * (x - previous.re[i]);
      im[i] += reach * (y - previous.im[i]);
      previous.re[i] = x;
      previous.im[i] = y;
    }
  }

  #store({ roots, channels, s, factors }: Plan, place: number): void {
    const { re: nRe, im: nIm } = this.#numerators, degrees = this.#numeratorDegrees;
    for (let i = 0, p = place * roots; i < roots; i++, p++) {
      const x = this.#roots.re[i], y = this.#roots.im[i], u = this.#residues.re[i], v = this.#residues.im[i];
      s.re[p] = x / this.#h;
      s.im[p] = y / this.#h;
      for (let j = 0; j < channels; j++) {
        let m = j * roots + degrees[j], a = nRe[m], b = nIm[m];
        while (--m >= j * roots) {
          const product = a * x - b * y + nRe[m];
          b = a * y + b * x + nIm[m];
          a = product;
        }
        factors.re[p * channels + j] = a * u - b * v;
        factors.im[p * channels + j] = a * v + b * u;
      }
    }
  }
}

/** Writes the first row of F(δ(ζ)) at each node to rows[j], interleaved, from node `first` on. */
export function storeSymbols(plan: Plan, F: ComplexArray, rows: readonly Float64Array[], first: number): void {
  const { nodes, roots, channels, factors: { re, im } } = plan;
  for (let j = 0; j < channels; j++) {
    const row = rows[j];
    for (let node = 0, p = 0; node < nodes; node++) {
      let a = 0, b = 0;
      for (let i = 0; i < roots; i++, p++) {
        a += F.re[p] * re[p * channels + j] - F.im[p] * im[p * channels + j];
        b += F.re[p] * im[p * channels + j] + F.im[p] * re[p * channels + j];
      }
      row[2 * (first + node)] = a;
      row[2 * (first + node) + 1] = b;
    }
  }
}
