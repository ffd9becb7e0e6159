import { deepEqual, doesNotMatch, match, ok } from "node:assert/strict";
import { type Point, thin } from "../../experiments/lib/figure.ts";
import { renderSvg } from "../../experiments/lib/plot.ts";

function draw(title: string, points: Point[]): Promise<string> {
  const panel = { title, x: { title }, y: { title, log: true }, series: [{ name: "y", points }] };
  return renderSvg({ title, panels: [[panel]] });
}

Deno.test("text in a figure stays text", async () => {
  const svg = await draw(`</text><script>alert("1" & 2)</script>\x01`, [[0, 1], [1, 2]]);
  doesNotMatch(svg, /<script|\p{Cc}./u);
  match(svg, /&lt;script&gt;alert\("1" &amp; 2\)/);
});

Deno.test("points that an axis cannot show are left out", async () => {
  const svg = await draw("y", [[0, Infinity], [1, 1], [2, 0], [3, 10]]);
  match(svg, /<path d="M0,300L380,0"/);
});

Deno.test("thinning keeps the ends and every spike", () => {
  const points = Array.from({ length: 10_000 }, (_, i): Point => [i, i === 777 ? 5 : i === 4001 ? -5 : 0]);
  const kept = thin(points, 100);
  ok(kept.length <= 102);
  deepEqual(kept.filter(([x, y]) => y !== 0 || x % 9999 === 0), [[0, 0], [777, 5], [4001, -5], [9999, 0]]);
});
