/** The `FarSeries` of a job, by Horner's rule. */
import { largest } from "../../core/numeric/arrays.ts";
import type { FarSeries } from "../../core/sweep/backend.ts";
import { pack } from "../../core/sweep/far_series.ts";
import { compile, type Context, type Trip } from "../dispatch.ts";
import { unrolled } from "../wgsl/shader.ts";

/** The frequencies of one invocation, which share each read of a coefficient. */
const SHARED = 4;

/** `sizes` holds `from`, and then the size of each row, by which its coefficients have been divided. */
const HORNER = {
  parameters: ["count", "outputs", "terms", "stride"],
  bindings: {
    omegas: ["read", "Double"],
    sizes: ["read", "Double"],
    coefficients: ["read", "Real"],
    out: ["read_write", "Double"],
  },
  code: /* wgsl */ `
// One frequency's sum so far, in powers of x = u^stride.
struct Evaluation { place: u32, inverse: WideReal, x: Real, sum: Real }
fn begin(place: u32, start: WideReal) -> Evaluation {
  let omega = fromDouble(omegas[min(place, given.count - 1)]);
  let inverse = div(real(1), omega.x);
  let u = scale(mul(start.x, inverse), twoTo(start.e - omega.e));
  return Evaluation(place, WideReal(inverse, -omega.e), select(u, mul(u, u), given.stride == 2), real(0));
}
fn finish(a: Evaluation, row: u32, size: WideReal) {
  if (a.place >= given.count) { return; }
  out[a.place * given.outputs + row] = toDouble(WideReal(mul(mul(a.sum, size.x), a.inverse.x), size.e + a.inverse.e));
}
fn run(id: u32) {
  let row = id % given.outputs;
  let place = id / given.outputs;
  let apart = given.endId / given.outputs;
  let start = fromDouble(sizes[0]);
  ${unrolled(SHARED, (i) => `var a${i} = begin(place + ${i} * apart, start);`)}
  for (var j = given.terms; j > 0; j--) {
    let coefficient = coefficients[row * given.terms + j - 1];
    ${unrolled(SHARED, (i) => `a${i}.sum = add(mul(a${i}.sum, a${i}.x), coefficient);`)}
  }
  let size = fromDouble(sizes[row + 1]);
  ${unrolled(SHARED, (i) => `finish(a${i}, row, size);`)}
}`,
} as const;

/** Records the series for all `count` frequencies of a trip. Those below `from` get results to be overwritten. */
export type Series = (trip: Trip, count: number) => void;

export async function farSeries(context: Context, far: FarSeries, outputs: number): Promise<Series> {
  const { device, arithmetic, buffers } = context;
  const horner = await compile(context, HORNER);
  const { coefficients: kept, terms, even } = pack(far), stride = even ? 2 : 1;
  const sizes = Array.from(
    { length: outputs },
    (_, row) => largest(kept.subarray(row * terms, (row + 1) * terms)) || 1,
  );
  const tables = await device.checked(() => ({
    sizes: buffers.upload(Float64Array.from([far.from, ...sizes])),
    coefficients: buffers.upload(arithmetic.encode(kept.map((c, i) => c / sizes[Math.floor(i / terms)]))),
  }));
  return (trip, count) => {
    horner(trip, Math.ceil(count / SHARED) * outputs, { ...trip, ...tables, count, outputs, terms, stride });
  };
}
