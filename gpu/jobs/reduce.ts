/** Adds up the partial sums of a route on the device, and stores the results as doubles. */
import { compile, type Context, type Trip } from "../dispatch.ts";
import { LONGEST_LOOP } from "../wgsl/shader.ts";
import type { Selection } from "./route.ts";

/** Folds `parts` partial sums into the first `left`. Only its own invocation reads the one that it overwrites. */
const FOLD = {
  parameters: ["count", "outputs", "parts", "left"],
  bindings: { places: ["read", "u32"], partials: ["read_write", "WideReal"], out: ["read_write", "Double"] },
  code: /* wgsl */ `
fn run(id: u32) {
  var sum = partials[id];
  for (var i = id + given.endId; i < given.parts * given.outputs * given.count; i += given.endId) {
    sum = accumulate(sum, partials[i]);
  }
  if (given.left > 1) {
    partials[id] = sum;
  } else {
    out[places[id % given.count] * given.outputs + id / given.count] = toDouble(sum);
  }
}`,
} as const;

export type Reduce = (trip: Trip, selection: Selection, partials: GPUBuffer) => void;

export async function reducer(context: Context, allParts: number, outputs: number): Promise<Reduce> {
  const fold = await compile(context, FOLD);
  return (trip, selection, partials) => {
    let parts = allParts;
    do {
      const left = Math.ceil(parts / LONGEST_LOOP);
      fold(trip, left * outputs * selection.count, { ...trip, ...selection, partials, outputs, parts, left });
      parts = left;
    } while (parts > 1);
  };
}
