/**
 * An input that is infinite at the end of its range, as the pressure 1/√(T² − r²) under a punch is. Radii that close to T
 * are too coarsely rounded for pieces to follow it. So it is written as d^p·h(d) in the depth d = T − r, with h smooth.
 */
import { EPSILON } from "../../numeric/arrays.ts";
import { heightOf, indexAt, type Piece, pieceOf, valueOn } from "../../numeric/piecewise.ts";

/** The power is read at this depth, relative to T, where rounding and the slope of h disturb it equally little. */
const READING_DEPTH = 2 ** -26;
/** It is taken to be a fraction with this denominator. If it is not, no polynomial fits h. */
const DENOMINATOR = 4200;
/** The depth up to which h is fitted lies between these shares of T. Nearer to the rim its values are noisy. */
const FITTED = { most: 2 ** -2, least: 2 ** -10 };
/** The relative misfit at which h counts as smooth. */
const SMOOTH = 1e-11;
/** The last piece is a constant. It is this share of T wide, and its ends are still exact. */
const LAST_WIDTH = 2 ** -50;

/** The pieces of u, with better ones at the rim if it is such a power there. */
export function withRim(pieces: readonly Piece[], u: (r: number) => number): readonly Piece[] {
  const T = pieces[pieces.length - 1].to;
  const unit = 2 ** Math.floor(Math.log2(T));
  const reading = Math.log2(u(T - 2 * READING_DEPTH * unit) / u(T - READING_DEPTH * unit));
  const power = Math.round(reading * DENOMINATOR) / DENOMINATOR;
  if (!(power > -1 && power < 0)) return pieces;
  // The depth is taken from the radius as it was rounded.
  const smoothPart = (depth: number): number => u(T - depth) / (T - (T - depth)) ** power;
  for (let depth = FITTED.most * unit; depth >= FITTED.least * unit; depth /= 2) {
    const h = pieceOf(smoothPart, 0, depth);
    const cut = indexAt(pieces, T - depth);
    // A narrow feature may lie between the nodes of h, but it has pieces of its own.
    const depths = pieces.slice(cut).map(({ from, to }) => T - (Math.max(from, T - depth) + to) / 2);
    const agrees = (d: number): boolean =>
      d < READING_DEPTH * unit || Math.abs(smoothPart(d) - valueOn(h, d)) <= (SMOOTH + EPSILON * T / d) * heightOf(h);
    if (!(h.misfit <= SMOOTH * heightOf(h) && depths.every(agrees))) continue;
    const { from, joined, misfit } = pieces[cut];
    const shortened = { ...pieceOf((r) => valueOn(pieces[cut], r), from, T - depth, joined), misfit };
    return [...pieces.slice(0, cut), shortened, ...shellsOf(h, power, T, LAST_WIDTH * unit)];
  }
  return pieces;
}

/** d^p·h(d) in pieces that halve towards the rim. */
function shellsOf(h: Piece, power: number, T: number, last: number): Piece[] {
  const shells: Piece[] = [];
  for (let depth = h.to; depth > last; depth /= 2) {
    const shell = pieceOf((x) => (-x) ** power * valueOn(h, -x), -depth, -depth / 2);
    shells.push({
      ...shell,
      from: T - depth,
      to: T - depth / 2,
      misfit: shell.misfit + h.misfit * (depth / 2) ** power,
    });
  }
  const mean = last ** power / (power + 1);
  const coefficients = Float64Array.of(mean * valueOn(h, 0));
  return [...shells, { from: T - last, to: T, coefficients, misfit: mean * h.misfit, joined: false }];
}
