/** From a shader to the commands that run it. */
import type { Buffers } from "./buffers.ts";
import type { Device } from "./device.ts";
import type { Arithmetic } from "./wgsl/arithmetic.ts";
import { type Shader, shaderSource, WORKGROUP } from "./wgsl/shader.ts";

/** What a job is prepared with. Its buffers last until the sweep ends. */
export interface Context {
  readonly device: Device;
  readonly arithmetic: Arithmetic;
  readonly buffers: Buffers;
}

/** One round trip to the device. Its buffers last until the results are read. */
export interface Trip {
  readonly pass: GPUComputePassEncoder;
  readonly buffers: Buffers;
  /** The frequencies, and their results as [ω][output]. Both hold doubles. */
  readonly omegas: GPUBuffer;
  readonly out: GPUBuffer;
  /** A flag that F raises for an angle that it cannot resolve. */
  readonly status: GPUBuffer;
}

/** Records calls of a shader's `run(id)` for each id below `ids`. */
export type Dispatch<Parameter extends string, Binding extends string> = (
  trip: Trip,
  ids: number,
  values: Readonly<Record<Parameter, number> & Record<Binding, GPUBuffer>>,
) => void;

export async function compile<Parameter extends string, Binding extends string>(
  { device, arithmetic }: Context,
  shader: Shader<Parameter, Binding>,
): Promise<Dispatch<Parameter, Binding>> {
  const pipeline = await device.pipeline(shaderSource(shader, arithmetic));
  const most = device.handle.limits.maxComputeWorkgroupsPerDimension * WORKGROUP;
  return ({ pass, buffers }, ids, values) => {
    const storage = (Object.keys(shader.bindings) as Binding[]).map((name) => values[name]);
    pass.setPipeline(pipeline);
    for (let first = 0; first < ids; first += most) {
      const given = Uint32Array.of(0, first, ids, ...shader.parameters.map((name) => values[name]));
      const entries = [buffers.upload(given), ...storage].map((buffer, binding) => ({ binding, resource: { buffer } }));
      pass.setBindGroup(0, device.handle.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
      pass.dispatchWorkgroups(Math.ceil(Math.min(most, ids - first) / WORKGROUP));
    }
  };
}
