/** Permissions are queried and never requested, so that no script stops at a prompt. */
import { quote } from "./streams.ts";

type Access = "read" | "write";

export function allowed(name: Access, path: string): boolean {
  return Deno.permissions.querySync({ name, path }).state === "granted";
}

/** The flag that grants access to `path`. Deno splits its value at commas, and a shell at much else. */
export function permissionFlag(name: Access, path: string): string {
  return /^[\w./:-]+$/.test(path) ? `--allow-${name}=${path}` : `--allow-${name}`;
}

export function requirePermission(name: Access, path: string): void {
  if (allowed(name, path)) return;
  throw new Error(`To ${name} ${quote(path)}, add ${permissionFlag(name, path)} before the script's name`);
}
