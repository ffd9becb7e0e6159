/** g as data, read by local polynomial interpolation. */
import { LIMITS } from "../limits.ts";
import { distance, EPSILON, intervalOf, largest } from "../numeric/arrays.ts";
import { type Piece, pieceOf } from "../numeric/piecewise.ts";
import { copyNumbers } from "../validate.ts";
import { dataSignal } from "./data_signal.ts";
import { type PreparedInput, preparedInputs } from "./input.ts";
import { derivativesOfPieces, type Profile, weighted } from "./profile.ts";
import type { Signal } from "./signal.ts";
import { SAMPLES } from "./source.ts";

/**
 * An input given as values at increasing times, evenly spaced or not. The first time is the lower limit of the
 * integral. `T` and `N` default to the span of the times and their count less one.
 *
 * @example
 * ```ts
 * import { convolve, exponential, samples } from "@hermite/cq";
 * import { ok } from "node:assert/strict";
 *
 * const t = Array.from({ length: 101 }, (_, i) => i / 50);
 * const { y } = convolve(exponential(0), samples(t, t.map(Math.cos)));
 * ok(Math.abs(y[100] - Math.sin(2)) < 1e-12);
 * ```
 */
export function samples(t: ArrayLike<number>, values: ArrayLike<number>): PreparedInput {
  const given = copyNumbers("t", t, 2, LIMITS.steps + 1), data = copyNumbers("values", values, 2, LIMITS.steps + 1);
  if (data.length !== given.length) {
    throw new RangeError(`The length of values must be that of t, ${given.length}: received ${data.length}`);
  }
  const origin = given[0], times = given.map((time) => time - origin), span = times[times.length - 1];
  let closest = Infinity;
  for (let i = 1; i < times.length; i++) {
    closest = Math.min(closest, times[i] - times[i - 1]);
    if (!(closest > 0)) throw new RangeError(`Times must increase: t[${i}] is ${given[i]}, after ${given[i - 1]}`);
  }
  const signalOn = (T: number): Signal => {
    if (T > span + 1e-12 * span + 4 * EPSILON * Math.abs(origin)) {
      throw new RangeError(`Option T must be within the samples' span, ${span}: received ${T}`);
    }
    return dataSignal(times, data, T, closest);
  };
  return preparedInputs.register({ name: `${times.length} samples`, form: "samples" }, {
    times(grid) {
      const shifted = grid.map((time) => origin + time), rounding = 4 * EPSILON * largest(given);
      return shifted.length === given.length && distance(shifted, given) <= rounding ? given.slice() : shifted;
    },
    extent: { origin, T: span, N: times.length - 1 },
    values: () => signalOn(span).value,
    open: (_, { T }) => signalOn(T),
    profile(_, scope) {
      const signal = signalOn(scope.T);
      const value = weighted(signal.value, scope);
      const twin = weighted(signal.twin!().value, scope);
      const pieces = Array.from(times.subarray(0, intervalOf(times, scope.T) + 1), (from, i) => {
        const inside = from + 0.4 * (times[i + 1] - from);
        return { ...pieceOf(value, from, times[i + 1], false), misfit: Math.abs(value(inside) - twin(inside)) };
      });
      return samplesProfile(pieces, value, 2 * closest >= span / pieces.length);
    },
  });
}

function samplesProfile(pieces: readonly Piece[], value: (t: number) => number, suitsEqualSteps: boolean): Profile {
  const derivativesAt = derivativesOfPieces(pieces);
  return {
    pieces,
    startsRegularly: true,
    source: SAMPLES,
    suitsEqualSteps,
    value,
    // The kinks between the pieces are ours, not those of g.
    derivativesAt: (t, m) => derivativesAt(t, m).map((piece) => ({ ...piece, joined: piece.from > 0 })),
  };
}
