/** The `FarSeries` of a job, by Horner's rule. */
import type { FarSeries } from "../../core/sweep/backend.ts";
import { compile, type Context, type Trip } from "../dispatch.ts";

/** `sizes` holds `from`, and then the size of each row, by which its coefficients have been divided. */
const HORNER = {
  parameters: ["outputs", "terms"],
  bindings: {
    omegas: ["read", "Double"],
    sizes: ["read", "Double"],
    coefficients: ["read", "Real"],
    out: ["read_write", "Double"],
  },
  code: /* wgsl */ `
fn run(id: u32) {
  let row = id % given.outputs;
  let omega = fromDouble(omegas[id / given.outputs]);
  let start = fromDouble(sizes[0]);
  let size = fromDouble(sizes[row + 1]);
  let inverse = div(real(1), omega.x);
  let u = scale(mul(start.x, inverse), twoTo(start.e - omega.e));
  var sum = real(0);
  for (var j = given.terms; j > 0; j--) {
    sum = add(mul(sum, u), coefficients[row * given.terms + j - 1]);
  }
  out[id] = toDouble(WideReal(mul(mul(sum, size.x), inverse), size.e - omega.e));
}`,
} as const;

/** Records the series for all `count` frequencies of a trip. Those below `from` get results to be overwritten. */
export type Series = (trip: Trip, count: number) => void;

export async function farSeries(context: Context, far: FarSeries, outputs: number): Promise<Series> {
  const { device, arithmetic, buffers } = context, { terms } = far;
  const horner = await compile(context, HORNER);
  const sizes = Array.from({ length: outputs }, (_, row) => {
    return Math.max(...far.coefficients.subarray(row * terms, (row + 1) * terms).map(Math.abs)) || 1;
  });
  const tables = await device.checked(() => ({
    sizes: buffers.upload(Float64Array.from([far.from, ...sizes])),
    coefficients: buffers.upload(arithmetic.encode(far.coefficients.map((c, i) => c / sizes[Math.floor(i / terms)]))),
  }));
  return (trip, count) => horner(trip, count * outputs, { ...trip, ...tables, outputs, terms });
}
