/** A kernel with an impulse acts at once, so that even u(0) solves an equation: u = a(0) + impulse·G(0, u). */
import type { Origin } from "../call/origin.ts";
import { EPSILON } from "../numeric/arrays.ts";
import { Collocation } from "./collocation.ts";
import type { Field, Memory } from "./equation.ts";
import { stageMatrix, STAGES } from "./stages.ts";

/** G is taken at the time t, just after 0. */
export function startAgainst(impulse: number, field: Field, a: Origin, t: number): Origin {
  if (impulse === 0) return a;
  const memory: Memory = {
    past: new Float64Array(STAGES).fill(a.value),
    weights: [stageMatrix((row, column) => row === column ? impulse : 0)],
    open() {},
    commit() {},
    influence: () => 0,
  };
  const collocation = new Collocation(1, field, memory);
  collocation.Y.fill(a.value);
  const step = { from: 0, to: t, offset: 0, h: t, times: new Float64Array(STAGES).fill(t) };
  if (collocation.solve(step, EPSILON, true)) return { value: collocation.Y[0], error: a.error };
  throw new RangeError(
    `The equation has no start: with the kernel's impulse of ${impulse}, no solution of u = a + ${impulse}·G(0, u) ` +
      `was found near a(0) = ${a.value}`,
  );
}
