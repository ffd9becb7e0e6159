/** A sweep works on increasing frequencies, whatever order they came in. */

/** The frequencies themselves if they increase already, and otherwise a sorted copy. */
export function increasing(omegas: Float64Array): Float64Array {
  for (let i = 1; i < omegas.length; i++) if (omegas[i] < omegas[i - 1]) return omegas.toSorted();
  return omegas;
}

/** The results for `sorted`, `width` numbers for each, in the order of `omegas`. */
export function inOrderOf(omegas: Float64Array, sorted: Float64Array, results: Float64Array, width = 1): Float64Array {
  if (sorted === omegas) return results;
  const ordered = new Float64Array(results.length);
  const placeOf = finderIn(sorted);
  for (let i = 0; i < omegas.length; i++) {
    const place = placeOf(omegas[i]);
    for (let j = 0; j < width; j++) ordered[i * width + j] = results[place * width + j];
  }
  return ordered;
}

/** Returns a search for many of these increasing values. Equal buckets leave it only a few to look at. */
function finderIn(sorted: Float64Array): (value: number) => number {
  const count = sorted.length;
  const scale = (count - 1) / (sorted[count - 1] - sorted[0]);
  const bucketOf = (value: number): number => Math.min(count - 1, (value - sorted[0]) * scale) | 0;
  const starts = new Uint32Array(count + 1);
  for (let i = 0; i < count; i++) starts[bucketOf(sorted[i]) + 1]++;
  for (let i = 0; i < count; i++) starts[i + 1] += starts[i];
  return (value) => {
    const bucket = bucketOf(value);
    let low = starts[bucket];
    for (let high = starts[bucket + 1] - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  };
}
