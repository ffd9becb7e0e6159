/** What the tests outside the checkout share: a scratch folder, other programs, and a server on 127.0.0.1. */
import { equal, ok } from "node:assert/strict";
import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const ROOT = new URL("../../", import.meta.url);

const PERMITTED = (["read", "write", "run", "net", "env"] as const)
  .every((name) => Deno.permissions.querySync({ name }).state === "granted");

function isInstalled(program: string): boolean {
  try {
    return new Deno.Command(program, { args: ["--version"] }).outputSync().success;
  } catch {
    return false;
  }
}

/** A test in an empty folder. It is skipped without the permissions or the programs that it needs. */
export function testOutside(name: string, programs: readonly string[], body: (folder: string) => Promise<void>): void {
  Deno.test(name, { ignore: !PERMITTED || !programs.every(isInstalled) }, async () => {
    const folder = await Deno.makeTempDir({ prefix: "hermite-cq-" });
    try {
      await body(folder);
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  });
}

/** Runs a command that must succeed, and returns its standard output. */
export async function run(cwd: string | URL, [program, ...args]: readonly string[]): Promise<string> {
  const { code, stdout, stderr } = await new Deno.Command(program, {
    args,
    cwd: cwd instanceof URL ? fileURLToPath(cwd) : cwd,
    env: { NO_COLOR: "1" },
    stdin: "null",
  }).output();
  const [out, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  equal(code, 0, `${program} ${args.join(" ")} ended with ${code}:\n${out.slice(-4000)}\n${errors.slice(-4000)}`);
  return out;
}

/** A copy of the checkout within `folder`, for commands that write into it. */
export function copyCheckout(folder: string): string {
  const copy = `${folder}/checkout`;
  cpSync(fileURLToPath(ROOT), copy, { recursive: true, filter: (path) => !/[/\\](\.git|out|browser\.js)$/.test(path) });
  return copy;
}

/** The README's command that starts with `start`, as words, so that what is tested is what users are told. */
export function readmeCommand(start: string): string[] {
  const line = readme().split("\n").find((line) => line.startsWith(start));
  ok(line, `The README has no command that starts with ${start}`);
  return line.split(" ").map((word) => word === "deno" ? Deno.execPath() : word);
}

export function readme(): string {
  return Deno.readTextFileSync(new URL("README.md", ROOT));
}

/** Serves `respond` on a free port while `body` runs with its host and port. */
export async function serving(
  respond: (request: Request) => Response | Promise<Response>,
  body: (host: string) => Promise<void>,
): Promise<void> {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, respond);
  try {
    await body(`127.0.0.1:${server.addr.port}`);
  } finally {
    await server.shutdown();
  }
}

/** A user's program. It prints (e^(−t) ∗ sin)(2) and (J₀ ∗ sin)(1), the second by a sweep on the default backend. */
export function userProgram(specifier: string): string {
  return `
    import { besselFamily, convolve, exponential, sweep } from ${JSON.stringify(specifier)};
    const single: Float64Array = convolve(exponential(1), "sin(t)", { T: 2, N: 64 }).y;
    const swept: Float64Array = (await sweep(besselFamily(0), [1], "sin(t)", { T: 1, N: 32 })).y;
    console.log(JSON.stringify([single[64], swept[0]]));
  `;
}

/** (J₀ ∗ sin)(t) is t J₁(t). The value is mpmath's. */
const BESSEL_J1_AT_1 = 0.4400505857449335;

export function assertNear(found: number, expected: number, tolerance: number): void {
  ok(Math.abs(found - expected) <= tolerance, `Expected ${expected} within ${tolerance}: received ${found}`);
}

export function assertUserOutput(output: string): void {
  const [single, swept] = JSON.parse(output);
  assertNear(single, (Math.sin(2) - Math.cos(2) + Math.exp(-2)) / 2, 1e-12);
  assertNear(swept, BESSEL_J1_AT_1, 1e-12);
}
