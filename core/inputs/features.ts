/** Reads the features of g off its pieces: narrow pieces mark a singularity or a peak. */
import { largest } from "../numeric/arrays.ts";
import { edgesOf, type Piece, widestOf, widthOf } from "./pieces.ts";
import type { Features, Roughness } from "./signal.ts";

/** Sizes are relative to `whole`, if the function is a part of that. */
export function featuresOf(pieces: readonly Piece[], whole?: Features): Features {
  const size = pieces.reduce((most, { values }) => Math.max(most, largest(values)), whole?.size ?? 0);
  const meanSize = ({ values }: Piece): number => values.reduce((sum, v) => sum + Math.abs(v), 0) / values.length;
  const area = Math.max(whole?.area ?? 0, pieces.reduce((sum, piece) => sum + widthOf(piece) * meanSize(piece), 0));
  // Pieces shrink geometrically towards a singularity. Towards t = 0 they stay about as wide as their distance from it.
  const widest = widestOf(pieces);
  const isWide = (piece: Piece): boolean => piece.resolved && widthOf(piece) > 1e-4 * Math.min(widest, piece.from);
  return {
    size,
    area,
    breaks: breaksOf(pieces),
    steps: 2 * pieces.length,
    edges: edgesOf(pieces),
    isSmooth: pieces.slice(1).every(isWide),
    roughness: (h) => size === 0 ? { height: 0, area: 0, at: 0 } : roughness(pieces, h, size, area),
    startHeight(h) {
      if (widthOf(pieces[0]) > 1e-2 * h) return 0;

      return distanceFromChord(pieces.filter(({ from }) => from < h)) / size;
    },
  };
}

/** Each run of tiny pieces gives its narrowest, with a neighbour on either side. */
function breaksOf(pieces: readonly Piece[]): [number, number][] {
  const T = pieces[pieces.length - 1].to, breaks: [number, number][] = [];
  for (let i = 0, narrowest = -1; i < pieces.length; i++) {
    const isTiny = widthOf(pieces[i]) < 1e-10 * T;
    if (isTiny && (narrowest < 0 || isSharper(pieces[i], pieces[narrowest]))) narrowest = i;
    if (isTiny || narrowest < 0) continue;
    if (pieces[narrowest].from > 1e-9 * T) breaks.push([pieces[narrowest - 1].from, pieces[narrowest + 1].to]);
    narrowest = -1;
  }
  return breaks;
}

function isSharper(a: Piece, b: Piece): boolean {
  return a.resolved === b.resolved ? widthOf(a) < widthOf(b) : b.resolved;
}

/** Each run of pieces that fewer than four steps cross counts with its distance from a straight line. */
function roughness(pieces: readonly Piece[], h: number, size: number, area: number): Roughness {
  const hidden = ({ from, to, resolved }: Piece): boolean => to - from < 4 * h || !resolved;
  let highest = 0, total = 0, at = 0;
  for (let first = 0; first < pieces.length; first++) {
    if (!hidden(pieces[first])) continue;
    let end = first + 1;
    while (end < pieces.length && hidden(pieces[end])) end++;
    const run = pieces.slice(first, end), height = distanceFromChord(run);
    // The run about a singularity spans some ten steps, of which it spoils about one.
    total += height * Math.max(h, (run[run.length - 1].to - run[0].from) / 16);
    if (height > highest) {
      highest = height;
      at = run.reduce((a, b) => isSharper(b, a) ? b : a).from;
    }
    first = end;
  }
  return { height: highest / size, area: total / area, at };
}

function distanceFromChord(run: readonly Piece[]): number {
  const start = run[0], end = run[run.length - 1];
  const slope = (end.values[end.values.length - 1] - start.values[0]) / (end.to - start.from);
  let distance = 0;
  for (const { from, to, values, rule } of run) {
    for (let i = 0; i < values.length; i++) {
      distance = Math.max(
        distance,
        Math.abs(values[i] - start.values[0] - slope * (rule.point(i, from, to) - start.from)),
      );
    }
  }
  return distance;
}
