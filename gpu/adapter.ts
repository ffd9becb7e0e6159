/** Asks the runtime for a WebGPU adapter. */
import { NoGpu } from "./errors.ts";

/** What is used here of the runtime. Node 20 has no `navigator`, and only Deno has `Deno`. */
interface Runtime {
  readonly navigator?: { readonly gpu?: GPU };
  readonly Deno?: {
    readonly build: { readonly os: string };
    readonly permissions: { querySync(query: { name: "env"; variable: string }): { readonly state: string } };
    readonly env: Pick<Map<string, string>, "has"> & {
      set(name: string, value: string): void;
      delete(name: string): void;
    };
  };
}

const runtime = globalThis as Runtime;

export function webGpu(): GPU | undefined {
  return runtime.navigator?.gpu;
}

const DISPLAY_FOLDER = "XDG_RUNTIME_DIR";

/**
 * Mesa looks for a Wayland display while it lists its devices, and prints errors if no folder for one is named, as on
 * most servers. In a folder that does not exist, it fails in silence. This asks for no permission.
 */
async function quietly<Result>(request: () => Promise<Result>): Promise<Result> {
  const { Deno } = runtime;
  if (Deno?.build.os !== "linux") return request();
  const isAllowed = Deno.permissions.querySync({ name: "env", variable: DISPLAY_FOLDER }).state === "granted";
  if (!isAllowed || Deno.env.has(DISPLAY_FOLDER)) return request();
  Deno.env.set(DISPLAY_FOLDER, "/nonexistent");
  try {
    return await request();
  } finally {
    Deno.env.delete(DISPLAY_FOLDER);
  }
}

export async function requestAdapter(gpu: GPU): Promise<GPUAdapter> {
  const adapter = await quietly(() => gpu.requestAdapter({ powerPreference: "high-performance" }));
  if (adapter === null) throw new NoGpu("WebGPU found no adapter");
  return adapter;
}

const hardware = new WeakMap<GPU, Promise<boolean>>();

/** Whether there is an adapter that is more than a program on the CPU. */
export function hasHardware(gpu: GPU): Promise<boolean> {
  if (!hardware.has(gpu)) {
    hardware.set(gpu, requestAdapter(gpu).then((adapter) => !adapter.info.isFallbackAdapter).catch(() => false));
  }
  return hardware.get(gpu)!;
}
