/** `count` evenly spaced numbers, the ends included. */
export function spread(count: number, from: number, to: number): Float64Array {
  return new Float64Array(count).map((_, i) => from + (to - from) * i / (count - 1));
}
