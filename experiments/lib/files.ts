/** Reading within a limit, and writing that an interrupt cannot cut short. */
import { Buffer } from "node:buffer";
import { dirname } from "node:path";
import { allowed, requirePermission } from "./permissions.ts";
import { quote } from "./streams.ts";

/** The bytes of a file, or of stdin for `-`. A file past the limit is refused unread, a stream when it gets there. */
export async function readBytes(path: string, limit: number): Promise<Uint8Array> {
  if (path !== "-") requirePermission("read", path);
  const check = (size: number, received: string): void => {
    if (size > limit) throw new RangeError(`its size may be at most ${limit / 2 ** 20} MiB: received ${received}`);
  };
  try {
    const { size } = path === "-" ? { size: 0 } : Deno.statSync(path);
    check(size, `${size} bytes`);
    const chunks: Uint8Array[] = [];
    let total = 0;
    for await (const chunk of (path === "-" ? Deno.stdin : Deno.openSync(path)).readable) {
      check(total += chunk.length, "more");
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (cause) {
    throw failure("read", path, cause);
  }
}

/**
 * Listening for any signal makes Deno take over SIGHUP too, and forget that `nohup` had it ignored. A script cannot tell
 * whether it had, so from the first write on it ignores a hang-up, and runs to its end.
 */
function ignoreHangUp(): void {}

/** The signals that are held back during a write, with the exit codes that a shell gives them. */
const INTERRUPTS: readonly (readonly [Deno.Signal, number])[] = Deno.build.os === "windows"
  ? [["SIGINT", 130]]
  : [["SIGINT", 130], ["SIGTERM", 143]];

/** The mode of a draft whose file may be private. */
const OWNER_ONLY = 0o600;

/** Replaces a file with `text`, whole or not at all, and creates its folder. */
export async function writeWhole(path: string, text: string): Promise<void> {
  requirePermission("write", path);
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGHUP", ignoreHangUp);
  // A listener runs from the event loop, so it cannot cut into the synchronous write.
  const listeners = INTERRUPTS.map(([signal, code]) => [signal, () => Deno.exit(code)] as const);
  for (const [signal, listener] of listeners) Deno.addSignalListener(signal, listener);
  try {
    replace(path, new TextEncoder().encode(text));
  } catch (cause) {
    throw failure("write", path, cause);
  } finally {
    // The pause lets a held signal reach its listener.
    await new Promise((resume) => setTimeout(resume, 5));
    for (const [signal, listener] of listeners) Deno.removeSignalListener(signal, listener);
  }
}

/**
 * Writes a draft and renames it. Deno lets a script rename only what it may also read. Without that permission the
 * file is overwritten in place, once the draft has shown that the bytes fit; if the process is killed outright at
 * that moment, the draft is the whole copy.
 */
function replace(path: string, bytes: Uint8Array): void {
  if (allowed("write", dirname(path))) Deno.mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${Deno.pid}.tmp`;
  if (!allowed("write", draft)) return Deno.writeFileSync(path, bytes);
  const mayRename = allowed("read", dirname(path));
  const old = mayRename ? unlessMissing(() => Deno.lstatSync(path)) : undefined;
  const mode = mayRename && old?.isFile !== false ? old?.mode ?? undefined : OWNER_ONLY;
  try {
    Deno.writeFileSync(draft, bytes, { mode });
    if (mayRename && (!old || canStandIn(Deno.lstatSync(draft), old))) Deno.renameSync(draft, path);
    else Deno.writeFileSync(path, bytes);
  } finally {
    unlessMissing(() => Deno.removeSync(draft));
  }
}

/** A rename would destroy a link, a pipe or a device, and change the owner of another's file. */
function canStandIn(draft: Deno.FileInfo, old: Deno.FileInfo): boolean {
  return old.isFile && (old.nlink ?? 1) === 1 &&
    (["mode", "uid", "gid"] as const).every((key) => draft[key] === old[key]);
}

function unlessMissing<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

function failure(verb: string, path: string, cause: unknown): Error {
  const reason = (cause as Error).message.replace(/ \(os error.*/s, "");
  return new Error(`Cannot ${verb} ${path === "-" ? "standard input" : quote(path)}: ${reason}`, { cause });
}
