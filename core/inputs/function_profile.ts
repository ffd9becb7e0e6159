/** The profile of a plain function, whose breaks must be searched for. */
import { breaksOf, type Partition, partition } from "../pieces/partition.ts";
import { deepProbeTimes, EVEN_PROBES } from "./probes.ts";
import { areEven, derivativesOfPieces, type Profile, type Scope, weighted } from "./profile.ts";
import { INTERPOLANT } from "./source.ts";

/** So many probes take a tenth of a second. */
const MOST_PROBES = 2 ** 22;
/** A pulse is sure to hold a probe if it is as wide as two of their cells. */
const CELLS_PER_PULSE = 2;

/** A costly g may be allowed fewer probes. */
export function functionProfile(name: string, g: (t: number) => number, scope: Scope, most = MOST_PROBES): Profile {
  const value = weighted(g, scope);
  const cut = (count: number): Partition =>
    partition({ ...scope, name, value, breaks: [], probes: deepProbeTimes(scope, [], count) });
  let count = EVEN_PROBES;
  let found = cut(count);
  // Where there is one narrow pulse there may be more, which slipped between the probes.
  for (let needed = probesFor(found, scope.T); Math.min(needed, most) > count; needed = probesFor(found, scope.T)) {
    count = Math.min(most, Math.max(needed, 2 * count));
    found = cut(count);
  }
  return profileOf(found, value);
}

/** The profile that knows nothing of g but its pieces and its values. */
export function profileOf(found: Partition, value: (t: number) => number): Profile {
  const derivativesAt = derivativesOfPieces(found.pieces);
  const suitsEqualSteps = areEven(found) && Number.isFinite(value(0));
  return { ...found, source: INTERPOLANT, suitsEqualSteps, value, derivativesAt };
}

/** How many even probes would touch every pulse as narrow as the narrowest so far. */
function probesFor({ pieces, flaw }: Partition, T: number): number {
  if (flaw !== undefined) return 0;
  const breaks = breaksOf(pieces);
  const narrowest = breaks.reduce((least, t, i) => i === 0 ? least : Math.min(least, t - breaks[i - 1]), Infinity);
  return Math.min(MOST_PROBES, Math.ceil(CELLS_PER_PULSE * T / narrowest));
}
