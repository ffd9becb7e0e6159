/** Output times that the user chose. */
import { LIMITS } from "../limits.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { copyNumbers } from "../validate.ts";

/** A time that was computed may pass the end of the interval by this many roundings. */
const ROUNDINGS = 8;

/** A checked copy. The interval starts at `origin`, and has the length T if that is known. */
export function readTimes(given: ArrayLike<number>, origin: number, T: number | undefined): Float64Array {
  const times = copyNumbers("times", given, 1, LIMITS.steps + 1);
  for (let i = 1; i < times.length; i++) {
    if (times[i] > times[i - 1]) continue;
    throw new RangeError(`Option times must increase: times[${i}] is ${times[i]}, after ${times[i - 1]}`);
  }
  if (times[0] < origin) {
    throw new RangeError(`Option times must not start before the lower limit, ${origin}: received ${times[0]}`);
  }
  const first = times.find((t) => t > origin);
  if (first !== undefined && first - origin < LIMITS.shortestTime) {
    throw new RangeError(`Option times must be ${origin}, or at least ${LIMITS.shortestTime} later: received ${first}`);
  }
  const last = times[times.length - 1];
  if (T !== undefined && last - origin > T + ROUNDINGS * EPSILON * (T + Math.abs(origin))) {
    throw new RangeError(`Option times must not pass the end of the interval, ${origin + T}: received ${last}`);
  }
  return times;
}
