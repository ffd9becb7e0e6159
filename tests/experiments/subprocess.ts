/** Runs the scripts as a user would, each test in an empty folder. */
import { deepEqual, equal, match, ok } from "node:assert/strict";

const PERMITTED = (["run", "read", "write"] as const).every((name) =>
  Deno.permissions.querySync({ name }).state === "granted"
);

export interface Outcome {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
}

export class Folder {
  constructor(readonly path: string) {}

  /** `script` is a name in experiments/, with any permission flags before it. `wrapper` is a command that runs Deno. */
  spawn(script: string, args: readonly string[], wrapper: readonly string[] = []): Deno.ChildProcess {
    const words = script.split(" ");
    const url = import.meta.resolve(`../../experiments/${words.pop()}.ts`);
    const [program, ...rest] = [...wrapper, Deno.execPath(), "run", "--quiet", ...words, url, ...args];
    return new Deno.Command(program, {
      args: rest,
      cwd: this.path,
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  }

  async run(script: string, args: readonly string[] = [], input = ""): Promise<Outcome> {
    const child = this.spawn(script, args);
    await new Blob([input]).stream().pipeTo(child.stdin);
    const { code, stdout, stderr } = await child.output();
    return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
  }

  read(name: string): string {
    return Deno.readTextFileSync(`${this.path}/${name}`);
  }

  write(name: string, text: string): void {
    Deno.writeTextFileSync(`${this.path}/${name}`, text);
  }

  list(name: string): string[] {
    return [...Deno.readDirSync(`${this.path}/${name}`)].map(({ name }) => name).sort();
  }
}

export function scriptTest(name: string, body: (folder: Folder) => Promise<void>, posixOnly = false): void {
  Deno.test(name, { ignore: !PERMITTED || posixOnly && Deno.build.os === "windows" }, async () => {
    const path = Deno.makeTempDirSync();
    try {
      await body(new Folder(path));
    } finally {
      Deno.removeSync(path, { recursive: true });
    }
  });
}

/** The rows hold `count` places, each with the exact value or values. Returns the places. */
export function expectCurve(
  { code, stdout, stderr }: Outcome,
  exact: (t: number) => number | number[],
  count: number,
  columns = "t,y",
): number[] {
  equal(code, 0, stderr);
  const [header, ...lines] = stdout.trimEnd().split("\n");
  deepEqual([header, lines.length], [columns, count]);
  return lines.map((line) => {
    const [t, ...y] = line.split(",").map(Number);
    ok([exact(t)].flat().every((value, i) => Math.abs(y[i] - value) < 1e-8), line);
    return t;
  });
}

export function expectRefusal({ code, stdout, stderr }: Outcome, message: RegExp): void {
  deepEqual([code, stdout], [1, ""]);
  match(stderr, /^error: .*\n$/);
  match(stderr, message);
}
