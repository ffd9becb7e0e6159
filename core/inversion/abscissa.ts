/** Finds a vertical line with every singularity of F on its left. Units have T = 1, except in messages. */
import { notFinite, showPoint, type Transform, transformAt } from "../numeric/transform.ts";
import { LARGEST_GROWTH } from "../quadrature/contour.ts";
import { isAnalytic } from "./analytic.ts";
import { scan, type Spectrum } from "./spectrum.ts";

/** F on Re s = line. */
export interface ScannedLine {
  readonly line: number;
  readonly spectrum: Spectrum;
}

/** The line ends this near the last singularity. Rounding errors grow by e to this power for it. */
export const CLEARANCE = 0.5;
/** Two values of F that should agree differ by more than rounding if they are this far apart, relatively. */
const MISMATCH = 1e-9;
/** A frequency of the order of 1 at which no formula is likely to be real by chance. */
const PROBE = 1.3;
/** So near the real axis, an F without a cut there is real to rounding. */
const BESIDE_AXIS = 1e-20;

/** The first such line from `first` on, scanned up to the frequency `reach`. */
export function findLine(F: Transform, first: number, reach: number, T: number): ScannedLine {
  checkReal(F, first + 1, T);
  const scanAt = (line: number): ScannedLine => ({ line, spectrum: scan(F, line, reach) });

  // Go right in doubling steps until the test passes, then bisect back.
  let failed = first;
  let found = scanAt(first);
  for (let step = 1; !isAnalytic(found.spectrum); step *= 2) {
    if (found.line > LARGEST_GROWTH) throw notAnalytic(F, found, T);
    failed = found.line;
    found = scanAt(Math.min(failed + step, LARGEST_GROWTH + 1));
  }
  while (found.line - failed > CLEARANCE) {
    const middle = scanAt((found.line + failed) / 2);
    if (isAnalytic(middle.spectrum)) found = middle;
    else failed = middle.line;
  }
  return found;
}

/** Whether F(x − iy) is not the conjugate of F(x + iy). */
function lacksSymmetry(F: Transform, x: number, y: number): boolean {
  const above = transformAt(F, x, y);
  const below = transformAt(F, x, -y);
  return Math.hypot(above.re - below.re, above.im + below.im) > MISMATCH * Math.hypot(above.re, above.im);
}

function checkReal(F: Transform, x: number, T: number): void {
  if (!lacksSymmetry(F, x, PROBE)) return;
  const s = showPoint(x / T, PROBE / T);
  throw new RangeError(`The kernel must be real, so that F(conj s) = conj F(s): it is not at s = ${s}`);
}

function isCutAlongAxis(F: Transform, x: number): boolean {
  const { re, im } = transformAt(F, x, BESIDE_AXIS);
  return Math.abs(im) > MISMATCH * Math.abs(re);
}

function notAnalytic(F: Transform, { line, spectrum: { invalid, broken } }: ScannedLine, T: number): RangeError {
  if (invalid !== undefined) return notFinite(line / T, invalid / T);
  const jump = broken ?? (isCutAlongAxis(F, line) ? 0 : undefined);
  const cause = jump === undefined
    ? "it has a singularity there, so the result grows past the range of doubles before T"
    : `it jumps near s = ${showPoint(line / T, jump / T)}, as across a branch cut`;
  return new RangeError(`The transform F must be analytic for Re s > ${(LARGEST_GROWTH / T).toPrecision(3)}: ${cause}`);
}
