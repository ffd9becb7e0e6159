/** Assembles the text of a compute shader around one function, `run(id)`. */
import type { Arithmetic } from "./arithmetic.ts";
import { DOUBLES } from "./doubles.ts";
import { WIDE } from "./wide.ts";

export interface Shader<Parameter extends string, Binding extends string> {
  /** Names of the u32 fields of `given`. */
  readonly parameters: readonly Parameter[];
  /** The storage arrays, each with its access and the type of its elements. */
  readonly bindings: Readonly<Record<Binding, readonly [access: "read" | "read_write", element: string]>>;
  readonly code: string;
}

export const WORKGROUP = 64;

/** The most turns of a loop in one invocation. llvmpipe silently ends an invocation's loops after 65,535 in all. */
export const LONGEST_LOOP = 128;

/** `text(0)` to `text(count − 1)`: a loop written out, so that its variables stay in registers. */
export function unrolled(count: number, text: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => text(index)).join("\n");
}

/** `given` opens with a zero, the first id of the dispatch and the end of the ids. The shader's parameters follow. */
export function shaderSource(shader: Shader<string, string>, arithmetic: Arithmetic): string {
  const bindings = Object.entries(shader.bindings);
  const declarations = bindings.map(([name, [access, element]], i) =>
    `@group(0) @binding(${i + 1}) var<storage, ${access}> ${name}: array<${element}>;`
  );
  return /* wgsl */ `
struct Given { zero: u32, firstId: u32, endId: u32, ${shader.parameters.map((name) => `${name}: u32`).join(", ")} }
// Not a uniform: lavapipe recompiles a shader with the values of its uniforms put in, and would see the zero.
@group(0) @binding(0) var<storage, read> sent: Given;
var<private> given: Given;
${declarations.join("\n")}

// x, by way of a zero that the compiler cannot see, so that it applies no algebra across this point.
fn opaque(x: f32) -> f32 { return bitcast<f32>(bitcast<u32>(x) ^ given.zero); }
${arithmetic.source}${WIDE}${DOUBLES}${shader.code}

@compute @workgroup_size(${WORKGROUP})
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  // An automatic layout holds only the bindings that are used.
  ${bindings.map(([name]) => `_ = arrayLength(&${name});`).join(" ")}
  given = sent;
  let id = given.firstId + invocation.x;
  if (id < given.endId) { run(id); }
}`;
}
