import { deepEqual, ok } from "node:assert/strict";

const ROOT = new URL("../", import.meta.url);

/** From the bottom up. A file may import from its own layer and from those before it. */
const LAYERS = [
  /^core\/(lazy|limits|registry|validate)\.ts$/,
  /^core\/numeric\//,
  /^core\/expression\//,
  /^core\/delays\//,
  /^core\/pieces\//,
  /^core\/methods\//,
  /^core\/quadrature\//,
  /^core\/inputs\//,
  /^core\/inversion\//,
  /^core\/kernels\//,
  /^core\/call\//,
  /^core\/mhcq\//,
  /^core\/graded\//,
  /^core\/marching\//,
  /^core\/\w+\.ts$/,
  /^core\/sweep\//,
  /^gpu\//,
  /^mod\.ts$/,
  /^experiments\//,
];

function sources(folder: string): string[] {
  return [...Deno.readDirSync(new URL(folder, ROOT))].flatMap(({ name, isDirectory }) =>
    isDirectory ? sources(`${folder}${name}/`) : name.endsWith(".ts") ? [folder + name] : []
  );
}

const ignore = Deno.permissions.querySync({ name: "read" }).state !== "granted";

Deno.test("Imports run one way, and the experiments see the public API only", { ignore }, () => {
  const layer = (path: string) => LAYERS.findIndex((pattern) => pattern.test(path));
  const imports = ["mod.ts", ...["core/", "gpu/", "experiments/"].flatMap(sources)].flatMap((file) =>
    [...Deno.readTextFileSync(new URL(file, ROOT)).matchAll(/from "(\.[^"]+)"/g)]
      .map(([, path]) => [file, new URL(path, new URL(file, ROOT)).href.slice(ROOT.href.length)])
  );
  ok(imports.length > 100);
  const wrong = imports.filter(([file, target]) =>
    layer(target) < 0 || layer(target) > layer(file) || file.startsWith("experiments/") && /^(core|gpu)\//.test(target)
  );
  deepEqual(wrong, []);
});
