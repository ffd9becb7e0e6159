/** The errors that a comparison of grids cannot show, because every grid so far misses the same thing. */
import { bulk } from "../numeric/damped_polynomial.ts";
import type { Problem } from "./problem.ts";
import type { Settings } from "../call/settings.ts";
import type { ErrorPart } from "./error_parts.ts";

/** `size` is max|y|. With a size of Infinity the errors come back relative to it. */
export function blindSpots(
  { signal, split, operator }: Problem,
  settings: Settings,
  N: number,
  size: number,
): ErrorPart[] {
  const { T, scheme: { order, errorConstant } } = settings;
  const features = signal.features(), { height, area, at } = features.roughness(T / N);
  // While a peak lies between the nodes, the result says nothing of its size, but the kernel's gain does.
  const unit = size === Infinity ? 1 : Math.max(size, operator.gain() * features.area / T);
  const rough = roughAt(at < 1e-9 * T ? 0 : at);
  const parts = [{ error: area * unit, cause: rough }];

  const { decay } = split.phi;
  if (decay > 2 * N) parts.push({ error: unit * bulk(split.phi) * T / (decay * features.area), cause: roughAt(0) });

  // The method damps an oscillation that it cannot follow over N steps. The correction restores the wake of the start
  // up to its degree; what a singularity of g sets ringing is lost.
  const followed = Math.min(1, (errorConstant * N) ** (-1 / (order + 1))) * N / T / 2;
  const ringing = operator.ringing(followed);
  if (ringing) {
    const wake = size === Infinity ? 1 : Math.max(size, ringing.wake * features.size);
    const start = !signal.source.isKnownEverywhere
      ? 0
      : Math.min(1, split.rate / ringing.frequency) ** split.phi.coefficients.length;
    const fast = `the kernel oscillates too fast for the grid, at a frequency of ${ringing.frequency.toPrecision(3)}`;
    parts.push({ error: height * wake, cause: `${rough}, and ${fast}` }, { error: start * wake, cause: fast });
  }
  return parts;
}

function roughAt(t: number): string {
  return `the input is not smooth, or varies too fast, near t = ${Number(t.toPrecision(4))}`;
}
