/** A `SumJob` by direct evaluation. An invocation adds up one part of the points, for one ω and a few rows. */
import type { SumJob } from "../../core/sweep/backend.ts";
import { BYTES, interleave } from "../buffers.ts";
import { compile, type Context } from "../dispatch.ts";
import { compileFormula } from "../wgsl/formula.ts";
import { LONGEST_LOOP, unrolled } from "../wgsl/shader.ts";
import { FORMULA_BINDINGS, type Route } from "./route.ts";

/** The rows that share one evaluation of F. More would not stay in registers. */
const ROWS = 8;

/** Neighbouring invocations differ in ω, or else in their part, and so read the same point or the next. */
function sumCode(rows: number): string {
  return /* wgsl */ `
fn run(id: u32) {
  let w = id % given.count;
  let part = id / given.count % given.parts;
  let row = id / given.count / given.parts * ${rows};
  let omega = wideFromDouble(omegas[places[w]]);
  ${unrolled(rows, (r) => `var sum${r} = WideReal(real(0), ZERO);`)}
  ${unrolled(rows, (r) => `let row${r} = min(row + ${r}, given.outputs - 1);`)}
  for (var i = part; i < given.length; i += given.parts) {
    let value = F(wideFromDoubles(points[i]), omega);
    ${unrolled(rows, (r) => `sum${r} = accumulate(sum${r}, realOfProduct(value, entry(row${r}, i)));`)}
  }
  let first = (given.firstPart + part) * given.outputs;
  ${unrolled(rows, (r) => `partials[(first + row${r}) * given.count + w] = sum${r};`)}
}
fn entry(row: u32, i: u32) -> Wide { return wideFromDoubles(matrix[row * given.length + i]); }`;
}

export async function sumRoute(context: Context, job: SumJob): Promise<Route> {
  const { device, buffers } = context, { outputs } = job, total = job.s.re.length;
  const formula = compileFormula(job.formula);
  const rows = outputs === 1 ? 1 : ROWS;
  const sum = await compile(context, {
    parameters: ["count", "outputs", "length", "parts", "firstPart"],
    bindings: { ...FORMULA_BINDINGS, matrix: ["read", "ComplexDouble"], partials: ["read_write", "WideReal"] },
    code: formula.source(context.arithmetic) + sumCode(rows),
  });

  // The points come in blocks, each with as many columns of the matrix as one binding holds.
  const longest = Math.max(1, Math.floor(device.largestBinding / (outputs * BYTES.ComplexDouble)));
  let allParts = 0;
  const blocks = await device.checked(() => {
    const constants = buffers.upload(formula.constants);
    return Array.from({ length: Math.ceil(total / longest) }, (_, block) => {
      const first = block * longest, length = Math.min(longest, total - first);
      const parts = Math.ceil(length / LONGEST_LOOP), firstPart = allParts;
      allParts += parts;
      const entry = (i: number): number => Math.floor(i / length) * total + first + i % length;
      const points = buffers.upload(interleave(job.s, length, (i) => first + i));
      const matrix = buffers.upload(interleave(job.matrix, outputs * length, entry));
      return { constants, points, matrix, length, parts, firstPart, outputs };
    });
  });
  return {
    parts: allParts,
    scratch: 0,
    cost: total * Math.ceil(outputs / rows) * (formula.cost + rows),
    record(trip, selection, partials) {
      for (const block of blocks) {
        const ids = selection.count * block.parts * Math.ceil(outputs / rows);
        sum(trip, ids, { ...trip, ...selection, ...block, partials });
      }
    },
  };
}
