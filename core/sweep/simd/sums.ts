/** The sums of a job for one ω, two points at a time in WebAssembly. The TypeScript of cpu.ts is their reference. */
import type { Formula } from "../../kernels/family.ts";
import { largest } from "../../numeric/arrays.ts";
import type { SumJob } from "../backend.ts";
import {
  add,
  addIntegers,
  both,
  type Code,
  constant,
  doWhile,
  F64,
  get,
  I32,
  integer,
  isBelow,
  load,
  moduleOf,
  multiply,
  set,
  splat,
  store,
  subtract,
} from "./assembler.ts";
import { isAlgebraic, Listing, staysInRange } from "./listing.ts";

/** Writes the sums from `offset` on, and says whether they can be trusted. */
export type FastSums = (omega: number, out: Float64Array, offset: number) => boolean;

type Kernel = (address: number, end: number, omega: number) => void;

/** Long sums go in parts of this many points, so that rounding errors do not pile up in one total. */
export const PART = 96;
const PAIR_BYTES = 16;
const PAGE_BYTES = 2 ** 16;
/** The memory never shrinks, so larger jobs stay out of it. */
const MOST_BYTES = 2 ** 25;
/** Each output takes two locals, and more would only spill. */
const MOST_OUTPUTS = 64;
/** A longer program would take longer to assemble than it saves in a small sweep. */
const LONGEST_PROGRAM = 256;
const KEPT_KERNELS = 16;

/** One memory serves all jobs, since each reserves gigabytes of addresses. It holds the job that ran last. */
let memory: WebAssembly.Memory | undefined;
let heap: Float64Array = new Float64Array(0);
let resident: symbol | undefined;
const kernels = new Map<string, Kernel | undefined>();

/**
 * Returns a function that readies the job for some frequencies, until another job runs. Either gives nothing if the
 * formula, the sizes or the runtime do not allow it.
 */
export function fastSums(job: SumJob): ((omegas: Float64Array) => FastSums | undefined) | undefined {
  const { formula, s, outputs } = job;
  const start = outputs * PAIR_BYTES;
  const end = start + Math.ceil(s.re.length / 2) * strideOf(outputs);
  const isLong = formula.type === "program" && formula.program.length > LONGEST_PROGRAM;
  if (isLong || !isAlgebraic(formula) || outputs > MOST_OUTPUTS || end > MOST_BYTES) return undefined;
  const kernel = kernelFor(formula, outputs);
  if (!kernel) return undefined;
  const pointBits = Math.max(bitsOf(s.re), Math.log2(largest(s.im)));
  const identity = Symbol();
  const sums: FastSums = (omega, out, offset) => {
    kernel(start, end, omega);
    let total = 0;
    for (let row = 0; row < outputs; row++) total += out[offset + row] = heap[2 * row] + heap[2 * row + 1];
    return Number.isFinite(total);
  };
  return (omegas) => {
    if (!staysInRange(formula, Math.max(pointBits, bitsOf(omegas)))) return undefined;
    if (resident !== identity) moveIn(job, end);
    resident = identity;
    return sums;
  };
}

/** How many binary orders from 1 the values lie at most. Zeros do not count. */
function bitsOf(values: Float64Array): number {
  let least = 1;
  let most = 1;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size > most) most = size;
    else if (size < least && size > 0) least = size;
  }
  return Math.max(Math.log2(most), -Math.log2(least));
}

/** The bytes of two points: s, and then the weight in each row, as real and imaginary pairs. */
function strideOf(outputs: number): number {
  return 2 * (1 + outputs) * PAIR_BYTES;
}

/** The totals come first. An odd last point is paired with a copy of itself that has no weight. */
function moveIn({ s, matrix, outputs }: SumJob, bytes: number): void {
  if (heap.byteLength < bytes) {
    memory!.grow(Math.ceil((bytes - memory!.buffer.byteLength) / PAGE_BYTES));
    heap = new Float64Array(memory!.buffer);
  }
  const target = heap;
  const points = s.re.length;
  for (let p = 0; p < points + points % 2; p++) {
    const own = Math.min(p, points - 1);
    let place = 2 * outputs + (p >> 1) * 4 * (1 + outputs) + (p & 1);
    target[place] = s.re[own];
    target[place + 2] = s.im[own];
    for (let row = 0; row < outputs; row++) {
      place += 4;
      target[place] = p === own ? matrix.re[row * points + p] : 0;
      target[place + 2] = p === own ? matrix.im[row * points + p] : 0;
    }
  }
}

function kernelFor(formula: Formula, outputs: number): Kernel | undefined {
  const key = JSON.stringify([formula, outputs]);
  if (!kernels.has(key)) {
    if (kernels.size === KEPT_KERNELS) kernels.clear();
    kernels.set(key, instantiate(assemble(formula, outputs)));
  }
  return kernels.get(key);
}

/** A runtime may lack WebAssembly or its SIMD, and a page's policy may forbid it. */
function instantiate(bytes: Uint8Array<ArrayBuffer>): Kernel | undefined {
  try {
    memory ??= new WebAssembly.Memory({ initial: 0 });
    return new WebAssembly.Instance(new WebAssembly.Module(bytes), { host: { memory } }).exports.run as Kernel;
  } catch {
    return undefined;
  }
}

function assemble(formula: Formula, outputs: number): Uint8Array<ArrayBuffer> {
  const parameters = [I32, I32, F64, I32];
  const [address, end, omega, partEnd] = parameters.keys();
  const pairAt = (index: number): Code => load(get(address), index * PAIR_BYTES);
  const rows = Array.from({ length: outputs }, (_, row) => ({
    part: parameters.length + 2 * row,
    total: parameters.length + 2 * row + 1,
    re: pairAt(2 + 2 * row),
    im: pairAt(3 + 2 * row),
  }));
  const listing = new Listing(parameters.length + 2 * outputs);
  const s = listing.value(true, pairAt(0), pairAt(1));
  const F = listing.formula(formula, s, listing.value(false, splat(get(omega))));
  const zero = constant(0);
  const stride = strideOf(outputs);

  const pair = [
    listing.loop,
    ...rows.map(({ part, re, im }) =>
      set(part, add(get(part), subtract(multiply(re, F.re), multiply(im, F.im ?? zero))))
    ),
    set(address, addIntegers(get(address), integer(stride))),
  ].flat();
  const hasMore = isBelow(get(address), get(end));
  const part = [
    set(partEnd, addIntegers(get(address), integer(PART / 2 * stride))),
    ...rows.map(({ part }) => set(part, zero)),
    doWhile(pair, both(hasMore, isBelow(get(address), get(partEnd)))),
    ...rows.map(({ part, total }) => set(total, add(get(total), get(part)))),
  ].flat();
  const results = rows.flatMap(({ total }, row) => store(row * PAIR_BYTES, get(total)));
  return moduleOf(parameters, listing.locals - parameters.length, [
    ...listing.ahead,
    ...doWhile(part, hasMore),
    ...results,
  ]);
}
