/** Binary searches. */

/** How many of the increasing `values` are below x. */
export function countBelow(values: ArrayLike<number>, x: number): number {
  return countWhile(values.length, (i) => values[i] < x);
}

/** How many of the increasing `values` are at most x. */
export function countUpTo(values: ArrayLike<number>, x: number): number {
  return countWhile(values.length, (i) => values[i] <= x);
}

/** The first index below `length` that fails a test which no later one passes, or `length`. */
export function countWhile(length: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
