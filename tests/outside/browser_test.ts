import { deepEqual, equal } from "node:assert/strict";
import { assertNear, copyCheckout, readme, run, serving, testOutside } from "./support.ts";

/** Posts the results of both backends, or the error, back to the server. ω = 10⁶ takes the far series. */
const SCRIPT = `
  import { besselFamily, sweep, sweepWeights } from "./browser.js";
  async function results(backend) {
    const omegas = [20, 300, 9000, 1e6];
    const { y, ...ran } = await sweep(besselFamily(0), omegas, "sin(20*t)", { T: 1, N: 256, backend });
    const { weights } = await sweepWeights(besselFamily(0), omegas, { T: 1, N: 200, backend });
    return { ran, y: [...y], weights: [...weights] };
  }
  const report = await Promise.all(["cpu", "gpu"].map(results)).catch((error) => ({ error: String(error) }));
  await fetch("/report", { method: "POST", body: JSON.stringify({ report, title: document.title }) });
`;

/** J₀(at) ∗ sin(at) is t J₁(at). The value is mpmath's. */
const BESSEL_J1_AT_20 = 0.06683312417585005;

const FLAGS = [
  "--headless",
  "--enable-unsafe-webgpu",
  "--no-first-run",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** Opens a page that lies beside the bundle, and returns what it posts. */
async function reportOf(page: string, bundle: string, folder: string): Promise<string> {
  const report = Promise.withResolvers<string>();
  async function respond(request: Request): Promise<Response> {
    if (request.method === "POST") report.resolve(await request.text());
    return request.url.endsWith(".js")
      ? new Response(bundle, { headers: { "content-type": "text/javascript; charset=utf-8" } })
      : new Response(page, { headers: { "content-type": "text/html" } });
  }
  await serving(respond, async (host) => {
    // Chromium will not start as root inside its sandbox.
    const asRoot = Deno.permissions.querySync({ name: "sys" }).state === "granted" && Deno.uid() === 0;
    const args = [...FLAGS, ...asRoot ? ["--no-sandbox"] : [], `--user-data-dir=${folder}/profile`, `http://${host}/`];
    const stop = new AbortController(), deadline = setTimeout(() => stop.abort(), 180_000);
    // Its output ends only when all its processes have, so none is left to write into the folder.
    const ended = new Deno.Command("chromium", { args, signal: stop.signal }).output().then(({ stderr }) => {
      report.reject(new Error(`Chromium sent no report:\n${new TextDecoder().decode(stderr).slice(-4000)}`));
    });
    await Promise.allSettled([report.promise]);
    clearTimeout(deadline);
    stop.abort();
    await ended;
  });
  return report.promise;
}

testOutside("Chromium runs the README's page, and sweeps on WebGPU as on the CPU", ["chromium"], async (folder) => {
  const checkout = copyCheckout(folder);
  await run(checkout, [Deno.execPath(), "task", "bundle"]);
  const page = `${readme().match(/```html\n(.*?)```/s)?.[1]}<script type="module">${SCRIPT}</script>`;
  const { report, title } = JSON.parse(await reportOf(page, await Deno.readTextFile(`${checkout}/browser.js`), folder));
  assertNear(Number(title), 2, 1e-10);
  equal(report.error, undefined);
  const [cpu, gpu] = report;
  deepEqual(gpu.ran, { backend: "gpu", precision: "double-single" });
  assertNear(gpu.y[0], BESSEL_J1_AT_20, 1e-11);
  for (const key of ["y", "weights"]) {
    const expected: number[] = cpu[key], largest = Math.max(...expected.map(Math.abs));
    equal(gpu[key].length, expected.length);
    expected.forEach((value, i) => assertNear(gpu[key][i], value, 1e-11 * largest));
  }
});
