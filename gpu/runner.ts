/** Runs a job for any number of frequencies, in as few round trips as the device's limits allow. */
import type { Job, Runner } from "../core/sweep/backend.ts";
import { Buffers, BYTES } from "./buffers.ts";
import type { Context, Trip } from "./dispatch.ts";
import { BeyondGpu } from "./errors.ts";
import { farSeries } from "./jobs/far.ts";
import { reducer } from "./jobs/reduce.ts";
import { sumRoute } from "./jobs/sums.ts";
import { transformRoute } from "./jobs/transform.ts";

/** The complex multiplications of one trip. A driver may reset a device that is busy for two seconds. */
const TRIP_COST = 2 ** 28;

/** The longest start of `omegas` that has at most `most` of them below `limit`, and the indices of those. */
function takePiece(omegas: Float64Array, limit: number, most: number): { piece: Float64Array; near: Uint32Array } {
  const near = new Uint32Array(Math.min(most, omegas.length));
  let count = 0, end = 0;
  for (; end < omegas.length && count < most; end++) if (omegas[end] < limit) near[count++] = end;
  return { piece: omegas.subarray(0, end), near: near.subarray(0, count) };
}

/** Sends the frequencies, runs what `record` asks for, and reads the results and the status back in one buffer. */
async function roundTrip(
  context: Context,
  omegas: Float64Array,
  out: Float64Array,
  record: (trip: Trip) => void,
): Promise<void> {
  const { device, arithmetic } = context, buffers = new Buffers(device.handle);
  try {
    const status = await device.checked(async () => {
      const encoder = device.handle.createCommandEncoder();
      const trip: Trip = {
        pass: encoder.beginComputePass(),
        buffers,
        omegas: buffers.upload(omegas),
        out: buffers.create(out.byteLength),
        status: buffers.create(BYTES.Double),
      };
      record(trip);
      trip.pass.end();
      const reply = buffers.create(out.byteLength + BYTES.Double, GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST);
      encoder.copyBufferToBuffer(trip.out, 0, reply, 0, out.byteLength);
      encoder.copyBufferToBuffer(trip.status, 0, reply, out.byteLength, BYTES.Double);
      device.handle.queue.submit([encoder.finish()]);
      await reply.mapAsync(GPUMapMode.READ);
      const bytes = reply.getMappedRange();
      out.set(new Float64Array(bytes, 0, out.length));
      return new Uint32Array(bytes, out.byteLength)[0];
    });
    if (status !== 0) {
      throw new BeyondGpu(
        `An angle in F must be at most 2^${arithmetic.angleBits} in ${arithmetic.precision} on a GPU: ` +
          "F takes the sine or the complex exponential of a larger one",
      );
    }
  } finally {
    buffers.release();
  }
}

export async function prepareRunner(context: Context, job: Job): Promise<Runner> {
  const { outputs } = job, far = job.type === "sums" ? job.far : undefined;
  const route = await (job.type === "sums" ? sumRoute(context, job) : transformRoute(context, job));
  const reduce = await reducer(context, route.parts, outputs);
  const series = far && await farSeries(context, far, outputs);
  const partialBytes = route.parts * outputs * BYTES.WideReal;
  const fitting = (bytes: number): number => context.device.largestBinding / bytes;
  const least = (...bounds: number[]): number => Math.max(1, Math.floor(Math.min(...bounds)));
  const most = least(fitting(outputs * BYTES.Double), TRIP_COST / (outputs * (far?.terms ?? 1)));
  const mostNear = least(fitting(partialBytes), fitting(route.scratch), TRIP_COST / route.cost);

  return async (omegas, out) => {
    for (let first = 0; first < omegas.length;) {
      const { piece, near } = takePiece(omegas.subarray(first, first + most), far?.from ?? Infinity, mostNear);
      await roundTrip(context, piece, out.subarray(first * outputs, (first + piece.length) * outputs), (trip) => {
        if (near.length < piece.length) series?.(trip, piece.length);
        if (near.length === 0) return;
        const selection = { places: trip.buffers.upload(near), count: near.length };
        const partials = trip.buffers.create(near.length * partialBytes);
        route.record(trip, selection, partials);
        reduce(trip, selection, partials);
      });
      first += piece.length;
    }
  };
}
