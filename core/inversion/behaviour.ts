/** Finds from F alone how a kernel grows and where it rings. */
import { EPSILON } from "../numeric/arrays.ts";
import { complexArray } from "../numeric/complex.ts";
import { GAUSS_POINTS, GAUSS_WEIGHTS, NODES } from "../numeric/legendre.ts";
import { notFinite, sizeNear, type Transform, transformAt } from "../numeric/transform.ts";
import { type Growth, LARGEST_GROWTH } from "../quadrature/contour.ts";
import { scan, type Spectrum } from "./spectrum.ts";

/** An oscillation that a kernel keeps up. */
export interface Resonance {
  readonly frequency: number;
  /** About how large an oscillation a unit jump of g leaves in the result. */
  readonly wake: number;
}

/** What a kernel does on [0, T] and a little beyond. */
export interface Behaviour {
  readonly growth: Growth;
  readonly resonances: readonly Resonance[];
}

/** Those above a frequency, as one: the lowest frequency with the largest wake. */
export function ringingAbove(resonances: readonly Resonance[], above: number): Resonance | undefined {
  let frequency = Infinity, wake = 0;
  for (const resonance of resonances) {
    if (resonance.frequency <= above) continue;
    frequency = Math.min(frequency, resonance.frequency);
    wake = Math.max(wake, resonance.wake);
  }
  return frequency < Infinity ? { frequency, wake } : undefined;
}

/** What the user said of F: it holds to the right of `abscissa` only, and oscillates up to `bandwidth`. */
export interface Hints {
  readonly abscissa?: number;
  readonly bandwidth?: number;
}

/** s ↦ F(s/T): the transform in units of T, but for a constant factor. */
export function inUnitsOf(T: number, transform: Transform): Transform {
  const scaled = complexArray(NODES);
  return (s, out, count) => {
    for (let i = 0; i < count; i++) {
      scaled.re[i] = s.re[i] / T;
      scaled.im[i] = s.im[i] / T;
    }
    transform(scaled, out, count);
  };
}

/** Singularities are sought up to this frequency, in units of 1/T. A phase has no digit left well before it. */
const REACH = 2 ** 62;

export function findBehaviour(transform: Transform, T: number, hints: Hints): Behaviour {
  const F = inUnitsOf(T, transform), first = Math.max(0, hints.abscissa ?? 0) * T + 0.5;
  checkReal(F, first + 1, T);
  const trial = (line: number): Spectrum => scan(F, line, Math.max(REACH, 8 * (hints.bandwidth ?? 0) * T));

  // Move the line right until no singularity lies beyond it, then back to within 1/(2T) of the last one.
  let line = first, failed = first, spectrum = trial(line);
  for (let step = 1; !isAnalytic(spectrum); step *= 2) {
    if (line > LARGEST_GROWTH) throw notAnalytic(spectrum, line, T);
    failed = line;
    spectrum = trial(line = Math.min(line + step, Math.max(line, LARGEST_GROWTH) + 1));
  }
  while (line - failed > 0.5) {
    const middle = (line + failed) / 2, candidate = trial(middle);
    if (isAnalytic(candidate)) [line, spectrum] = [middle, candidate];
    else failed = middle;
  }

  const sharp = spectrum.panels.filter(({ depth, center }) => depth > 0 && center > 1);
  // A panel's area under |F/s| is its share of the response to a jump.
  const resonance = (center: number, area: number): Resonance => ({
    frequency: center / T,
    wake: Math.exp(line) * area / center,
  });
  const resonances = sharp.map(({ center, half, size }) => resonance(center, half * size));
  const unscanned = spectrum.end === "oscillating" ? [spectrum.top, REACH] : [];
  for (const y of hints.bandwidth ? [...unscanned, hints.bandwidth * T] : unscanned) {
    resonances.push(resonance(y, y * sizeNear(F, line, y / 2, y / 4)));
  }
  const peak = spectrum.panels.reduce((a, b) => b.size > a.size ? b : a).center;
  const power = Math.max(0, powerAt(F, line, 0), sharp.length > 0 ? powerAt(F, line, peak) : 0);
  return { growth: { abscissa: line / T, power }, resonances };
}

/** A kernel like t^p e^(iyt) has |F| ~ x^(−p−1) at the distance x from iy. */
function powerAt(F: Transform, line: number, y: number): number {
  const slope = Math.log(sizeNear(F, line + 3, y, 1) / sizeNear(F, line + 5, y, 1.5)) / Math.log(5.5 / 3.5);
  return Number.isNaN(slope) ? 0 : Math.min(200, slope - 1);
}

function checkReal(F: Transform, x: number, T: number): void {
  const above = transformAt(F, x, 1.3), below = transformAt(F, x, -1.3);
  if (Math.hypot(above.re - below.re, above.im + below.im) > 1e-9 * Math.hypot(above.re, above.im)) {
    const s = `${(x / T).toPrecision(4)} + ${(1.3 / T).toPrecision(4)}i`;
    throw new RangeError(`The kernel must be real, so that F(conj s) = conj F(s): it is not at s = ${s}`);
  }
}

function notAnalytic({ invalid, broken }: Spectrum, line: number, T: number): RangeError {
  if (invalid !== undefined) return notFinite(line / T, invalid / T);
  const bound = (LARGEST_GROWTH / T).toPrecision(3);
  return new RangeError(
    broken === undefined
      ? `The result grows past the range of doubles before T, or a branch cut of F reaches beyond Re s = ${bound}`
      : `The transform F must be analytic for Re s > ${bound}: it jumps near Im s = ${(broken / T).toPrecision(3)}; ` +
        "a branch cut crosses there, or F loses its digits",
  );
}

/**
 * Cauchy's theorem as a test. If F is analytic to the right of the line, ∫ F(line + iy) (1 + iy/b)^(−m) dy vanishes for
 * every b > 0; a singularity at a distance of about b or less leaves its residue.
 */
function isAnalytic(spectrum: Spectrum): boolean {
  const { panels, top, end, broken, invalid } = spectrum;
  if (broken !== undefined || invalid !== undefined || panels.length === 0) return false;
  const last = panels[panels.length - 1], earlier = panels.find(({ center }) => center > top / 16)!;
  const order = Math.log(last.size / earlier.size) / Math.log(last.center / earlier.center);
  const m = 10 + (order > 0 ? 2 * Math.ceil(Math.min(order, 40) / 2) : 0);
  for (let b = 4; b <= (end === "negligible" ? top : top / 256); b *= 16) {
    if (!vanishes(spectrum, b, m)) return false;
  }
  return true;
}

function vanishes({ panels }: Spectrum, b: number, m: number): boolean {
  let sum = 0, noise = 0;
  for (const { center, half, values, size, misfit } of panels) {
    const largestWeight = weightSize((center - half) / b, m), share = 2 * half * largestWeight * size;
    if (share < 1e-2 * noise) {
      noise += share;
      continue;
    }
    noise += largestWeight * (4 * half * misfit + EPSILON * size * (12 * half + center));
    for (let i = 0; i < NODES; i++) {
      const y = (center + half * GAUSS_POINTS[i]) / b, inverse = 1 / (1 + y * y);
      // (1 + iy)⁻² = u + iv
      const u = (1 - y * y) * inverse * inverse, v = -2 * y * inverse * inverse;
      let re = values.re[i], im = values.im[i];
      for (let j = 0; j < m; j += 2) {
        const next = re * u - im * v;
        im = re * v + im * u;
        re = next;
      }
      sum += half * GAUSS_WEIGHTS[i] * re;
    }
  }
  return Math.abs(sum) <= noise;
}

/** |1 + iy|^(−m) for an even m. */
function weightSize(y: number, m: number): number {
  let size = 1;
  for (let j = 0, inverse = 1 / (1 + y * y); j < m; j += 2) size *= inverse;
  return size;
}
