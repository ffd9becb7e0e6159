/** Finds a device that passes the self-test, and keeps it for later sweeps. */
import type { Backend } from "../core/sweep/backend.ts";
import { requestAdapter } from "./adapter.ts";
import { gpuBackend } from "./backend.ts";
import { Device } from "./device.ts";
import { messageOf, NoGpu } from "./errors.ts";
import { selfTest } from "./self_test.ts";
import { type Arithmetic, ARITHMETICS, F64, type Precision } from "./wgsl/arithmetic.ts";

/** Not in the standard. Deno grants it on request where the driver has it, but does not list it. */
const F64_FEATURE = "shader-f64" as GPUFeatureName;

/** A device that passed, a lasting reason that none can, or an error on the way. */
type Verdict = { readonly device: Device; readonly rounding: number } | string | Error;

/**
 * Each arithmetic has a device of its own, so a driver that breaks on f64 can still do double-single. Pending verdicts
 * are kept too, so sweeps that start together share one trial.
 */
const verdicts = new WeakMap<GPU, Map<Arithmetic, Promise<Verdict>>>();

async function tryDevice(gpu: GPU, arithmetic: Arithmetic): Promise<Verdict> {
  // An adapter gives only one device.
  const adapter = await requestAdapter(gpu);
  let handle: GPUDevice;
  try {
    handle = await adapter.requestDevice({ requiredFeatures: arithmetic === F64 ? [F64_FEATURE] : [] });
  } catch (error) {
    if (arithmetic === F64) return "the adapter does not offer it";
    throw new NoGpu(`the adapter gave no device (${messageOf(error)})`);
  }
  const device = new Device(handle);
  const found = await selfTest(device, arithmetic).catch(messageOf);
  if (typeof found === "number") return { device, rounding: found };
  // A wrong answer would come again. An error of the device may pass, so the next sweep tries anew.
  const verdict = device.failure === undefined ? found : new Error(found);
  handle.destroy();
  return verdict;
}

async function verdictOn(gpu: GPU, arithmetic: Arithmetic): Promise<Verdict> {
  const known = verdicts.get(gpu) ?? new Map<Arithmetic, Promise<Verdict>>();
  verdicts.set(gpu, known);
  const earlier = known.get(arithmetic);
  if (earlier !== undefined) {
    const verdict = await earlier.catch(() => undefined);
    if (typeof verdict === "string") return verdict;
    if (verdict && "device" in verdict && verdict.device.failure === undefined) return verdict;
  }
  // Another sweep may have replaced the failed device in the meantime.
  if (known.get(arithmetic) === earlier) known.set(arithmetic, tryDevice(gpu, arithmetic));
  return known.get(arithmetic)!;
}

/** A backend in the given precision, or in the best that the device can be trusted with. */
export async function openGpu(gpu: GPU | undefined, precision: Precision | undefined): Promise<Backend> {
  if (gpu === undefined) throw new NoGpu("this runtime has no WebGPU");
  const reasons: string[] = [];
  for (const arithmetic of ARITHMETICS) {
    if (precision !== undefined && precision !== arithmetic.precision) continue;
    const verdict = await verdictOn(gpu, arithmetic);
    if (typeof verdict === "object" && "device" in verdict) {
      return gpuBackend(verdict.device, arithmetic, verdict.rounding);
    }
    reasons.push(`${arithmetic.precision} (${messageOf(verdict)})`);
  }
  throw new NoGpu(`the device cannot do ${reasons.join(" or ")}`);
}
