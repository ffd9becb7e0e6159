/** Finds where an expression may do something sudden, however briefly. */
import { compileNodes } from "./taylor.ts";
import type { Tree } from "./tree.ts";

const CELLS = 256;
const MOST_LANDMARKS = 256;

/**
 * The times in (0, T) at which a part of the expression changes sign, those of the simplest parts first. A pulse or a
 * peak may slip between any probes of the whole, but its t − t₀ cannot.
 */
export function landmarksOf(tree: Tree, T: number): number[] {
  const evaluate = compileNodes(tree, 0), landmarks: number[] = [];
  const signs = Array.from(
    { length: CELLS + 1 },
    (_, i) => evaluate(i * T / CELLS, 0, 0).map(([value]) => Math.sign(value)),
  );
  for (let place = 0; place < tree.length - 1; place++) {
    for (let i = 0; i < CELLS && landmarks.length < MOST_LANDMARKS; i++) {
      const sign = signs[i][place];
      if (!(sign !== 0 && sign * signs[i + 1][place] <= 0)) continue;
      let low = i * T / CELLS, high = (i + 1) * T / CELLS;
      for (let halving = 0; halving < 44; halving++) {
        const middle = (low + high) / 2;
        if (sign * evaluate(middle, 0, 0)[place][0] > 0) low = middle;
        else high = middle;
      }
      if (!landmarks.includes(high)) landmarks.push(high);
    }
  }
  return landmarks;
}
