/** Draws a figure as SVG with Vega-Lite, which is loaded on first use. */
import type { TopLevelSpec } from "npm:vega-lite@6.5.0";
import { type Axis, type Figure, type Panel, type Series, thin } from "./figure.ts";
import { oneLine } from "./streams.ts";

// Deno downloads a literal `import("…")` before the script starts, even if the script never gets there.
const VEGA = "npm:vega@6.4.0";
const VEGA_LITE = "npm:vega-lite@6.5.0";

/** Okabe and Ito's palette, which colour-blind readers can tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const MOST_POINTS = 1500;
const GUIDE_COLOUR = "#555";

const MARKS = {
  line: { type: "line", strokeWidth: 1.2, strokeJoin: "round" },
  wide: { type: "line", strokeWidth: 3, strokeJoin: "round" },
  rings: { type: "point", size: 45, strokeWidth: 1.2, opacity: 1 },
  dots: { type: "circle", size: 12, opacity: 1 },
  region: { type: "line", strokeWidth: 1.5, fill: "#000", fillOpacity: 0.06 },
  guide: { type: "line", strokeWidth: 1, strokeDash: [5, 4], color: GUIDE_COLOUR },
} as const;

export async function renderSvg({ title, panels }: Figure): Promise<string> {
  const vega: typeof import("npm:vega@6.4.0") = await import(VEGA);
  const { compile }: typeof import("npm:vega-lite@6.5.0") = await import(VEGA_LITE);
  const coloured = panels.flat().flatMap(({ series }) => series).filter(({ style }) => style !== "guide");
  const names = [...new Set(coloured.map(({ name }) => name))];
  const spec = {
    title: { text: oneLine(title), anchor: "start", fontSize: 14, offset: 12 },
    vconcat: panels.map((row) => ({ hconcat: row.map((panel) => panelSpec(panel, names)) })),
    background: "white",
    padding: 12,
    config: {
      aria: false,
      title: { fontSize: 12, fontWeight: "normal" },
      axis: { gridColor: "#eee", titleFontWeight: "normal", titleFontSize: 12 },
      legend: { orient: "bottom", title: null, labelLimit: 0, labelFontSize: 12, symbolStrokeWidth: 2.5 },
    },
  } as TopLevelSpec;
  const svg = await new vega.View(vega.parse(compile(spec).spec), { renderer: "none" }).toSVG();
  // Tenths of a pixel are enough, and take a quarter off the file.
  return `${svg.replace(/<path d="M[^"]*"/g, (path) => path.replace(/(\.\d)\d+/g, "$1"))}\n`;
}

function panelSpec(panel: Panel, names: readonly string[]): object {
  const [width, height] = panel.size ?? [380, 300];
  return {
    title: oneLine(panel.title),
    width,
    height,
    encoding: { x: channel("x", panel.x), y: channel("y", panel.y) },
    layer: panel.series.flatMap((series) => layers(series, panel, names)),
  };
}

function channel(field: "x" | "y", { title, log, domain }: Axis): object {
  const scale = { ...log ? { type: "log" } : { zero: false }, nice: field === "y" && !domain, domain };
  const format = log && field === "y" ? ".0e" : log ? ".4~g" : ".10~g";
  return { field, type: "quantitative", title: oneLine(title), scale, axis: { format, labelOverlap: "greedy" } };
}

function layers({ name, points, style = "line" }: Series, panel: Panel, names: readonly string[]): object[] {
  const fits = (value: number, axis: Axis): boolean => Number.isFinite(value) && (!axis.log || value > 0);
  const drawable = points.filter(([x, y]) => fits(x, panel.x) && fits(y, panel.y));
  const values = thin(drawable, MOST_POINTS).map(([x, y], order) => ({ x, y, order, name }));
  const mark = MARKS[style];
  if (style === "guide") {
    const label = { type: "text", align: "left", dx: 4, color: GUIDE_COLOUR };
    return [
      { data: { values }, mark },
      { data: { values: values.slice(-1) }, mark: label, encoding: { text: { field: "name" } } },
    ];
  }
  const color = { field: "name", scale: { domain: names, range: COLOURS }, ...names.length < 2 && { legend: null } };
  return [{ data: { values }, mark, encoding: { color, order: { field: "order", type: "quantitative" } } }];
}
