/** A `TransformJob`, a coset at a time: W at its nodes, Stockham's radix-2 FFT, and its share of each weight. */
import type { TransformJob } from "../../core/sweep/backend.ts";
import { BYTES, interleave } from "../buffers.ts";
import { compile, type Context } from "../dispatch.ts";
import { compileFormula } from "../wgsl/formula.ts";
import { unrolled } from "../wgsl/shader.ts";
import { FORMULA_BINDINGS, type Route } from "./route.ts";

/** Sequences are stored as [channel][node][ω], so that neighbouring invocations touch neighbouring elements. */
function sampleCode(channels: number): string {
  return /* wgsl */ `
fn run(id: u32) {
  let node = id / given.count;
  let omega = wideFromDouble(omegas[places[id % given.count]]);
  ${unrolled(channels, (j) => `var sum${j} = Wide(real(0), real(0), ZERO);`)}
  for (var i = 0u; i < given.roots; i++) {
    let p = i * given.size + node;
    let value = F(wideFromDoubles(points[p]), omega);
    ${unrolled(channels, (j) => `sum${j} = wideAdd(sum${j}, wideMultiply(value, factor(${j}, p)));`)}
  }
  ${unrolled(channels, (j) => `sequences[${j} * given.endId + id] = sum${j};`)}
}
fn factor(channel: u32, p: u32) -> Wide { return wideFromDoubles(factors[channel * given.roots * given.size + p]); }`;
}

/** Merges pairs of transforms of length `span`. */
const BUTTERFLIES = {
  parameters: ["count", "half", "span"],
  bindings: { twiddles: ["read", "Complex"], before: ["read", "Wide"], after: ["read_write", "Wide"] },
  code: /* wgsl */ `
fn run(id: u32) {
  let t = id / given.count % given.half;
  let start = id / given.count / given.half * 2 * given.half * given.count + id % given.count;
  let k = t & (given.span - 1);
  let twiddle = twiddles[k * (given.half / given.span)];
  let a = before[start + t * given.count];
  let b = turned(before[start + (t + given.half) * given.count], twiddle.re, twiddle.im);
  after[start + (2 * t - k) * given.count] = wideAdd(a, b);
  after[start + (2 * t - k + given.span) * given.count] = wideSubtract(a, b);
}`,
} as const;

const SYNTHESIS = {
  parameters: ["count", "size", "channels", "coset"],
  bindings: {
    sequences: ["read", "Wide"],
    synthesis: ["read", "ComplexDouble"],
    scales: ["read", "Double"],
    partials: ["read_write", "WideReal"],
  },
  code: /* wgsl */ `
fn run(id: u32) {
  let n = id / given.count / given.channels;
  let channel = id / given.count % given.channels;
  let value = sequences[(channel * given.size + n % given.size) * given.count + id % given.count];
  let share = realOfProduct(value, wideFromDoubles(synthesis[n]));
  let factor = fromDouble(scales[channel]);
  partials[given.coset * given.endId + id] = WideReal(mul(share.x, factor.x), share.e + factor.e);
}`,
} as const;

/** e^(2πi·k/size) for k below size/2. */
function twiddleTable(size: number): Float64Array {
  return Float64Array.from({ length: size }, (_, i) => (i % 2 ? Math.sin : Math.cos)(2 * Math.PI * (i >> 1) / size));
}

export async function transformRoute(context: Context, job: TransformJob): Promise<Route> {
  const { device, arithmetic, buffers } = context, { roots, channels, contour: { size, steps } } = job;
  const formula = compileFormula(job.formula);
  const [sample, butterflies, synthesise] = await Promise.all([
    compile(context, {
      parameters: ["count", "size", "roots"],
      bindings: { ...FORMULA_BINDINGS, factors: ["read", "ComplexDouble"], sequences: ["read_write", "Wide"] },
      code: formula.source(arithmetic) + sampleCode(channels),
    }),
    compile(context, BUTTERFLIES),
    compile(context, SYNTHESIS),
  ]);

  // A coset's factors take at most 2¹⁶ · 7 · 7 · 16 bytes, and WebGPU promises bindings of 2²⁷.
  const length = size * roots;
  const { cosets, ...shared } = await device.checked(() => ({
    constants: buffers.upload(formula.constants),
    twiddles: buffers.upload(arithmetic.encode(twiddleTable(size))),
    scales: buffers.upload(Float64Array.from(job.scales)),
    cosets: job.synthesis.map((powers, coset) => {
      const point = (p: number): number => coset * length + p % size * roots + Math.floor(p / size);
      const factor = (i: number): number => point(i % length) * channels + Math.floor(i / length);
      return {
        coset,
        points: buffers.upload(interleave(job.s, length, point)),
        factors: buffers.upload(interleave(job.factors, length * channels, factor)),
        synthesis: buffers.upload(interleave(powers, steps + 1, (n) => n)),
      };
    }),
  }));
  const scratch = channels * size * BYTES.Wide;
  return {
    parts: cosets.length,
    scratch,
    cost: job.s.re.length * (formula.cost + 2 * channels + Math.log2(size)),
    record(trip, selection, partials) {
      const { count } = selection, half = size / 2;
      let [before, after] = [trip.buffers.create(count * scratch), trip.buffers.create(count * scratch)];
      for (const coset of cosets) {
        const values = { ...trip, ...selection, ...shared, ...coset, size, half, roots, channels, partials };
        sample(trip, count * size, { ...values, sequences: before });
        for (let span = 1; span < size; span *= 2) {
          butterflies(trip, count * channels * half, { ...values, span, before, after });
          [before, after] = [after, before];
        }
        synthesise(trip, count * job.outputs, { ...values, sequences: before });
      }
    },
  };
}
