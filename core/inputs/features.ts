/** Reads the features of g off its panels: narrow panels mark a singularity or a peak. */
import { largest } from "../numeric/arrays.ts";
import { edgesOf, type Panel, widestOf, widthOf } from "./panels.ts";
import type { Features, Roughness } from "./signal.ts";

/** Sizes are relative to `whole`, if the function is a part of that. */
export function featuresOf(panels: readonly Panel[], whole?: Features): Features {
  const size = panels.reduce((most, { values }) => Math.max(most, largest(values)), whole?.size ?? 0);
  const meanSize = ({ values }: Panel): number => values.reduce((sum, v) => sum + Math.abs(v), 0) / values.length;
  const area = Math.max(whole?.area ?? 0, panels.reduce((sum, panel) => sum + widthOf(panel) * meanSize(panel), 0));
  // Panels shrink geometrically towards a singularity. Towards t = 0 they stay about as wide as their distance from it.
  const widest = widestOf(panels);
  const isWide = (panel: Panel): boolean => panel.resolved && widthOf(panel) > 1e-4 * Math.min(widest, panel.from);
  return {
    size,
    area,
    breaks: breaksOf(panels),
    steps: 2 * panels.length,
    edges: edgesOf(panels),
    isSmooth: panels.slice(1).every(isWide),
    roughness: (h) => size === 0 ? { height: 0, area: 0, at: 0 } : roughness(panels, h, size, area),
    startHeight(h) {
      if (widthOf(panels[0]) > 1e-2 * h) return 0;

      return distanceFromChord(panels.filter(({ from }) => from < h)) / size;
    },
  };
}

/** Each run of tiny panels gives its narrowest, with a neighbour on either side. */
function breaksOf(panels: readonly Panel[]): [number, number][] {
  const T = panels[panels.length - 1].to, breaks: [number, number][] = [];
  for (let i = 0, narrowest = -1; i < panels.length; i++) {
    const isTiny = widthOf(panels[i]) < 1e-10 * T;
    if (isTiny && (narrowest < 0 || isSharper(panels[i], panels[narrowest]))) narrowest = i;
    if (isTiny || narrowest < 0) continue;
    if (panels[narrowest].from > 1e-9 * T) breaks.push([panels[narrowest - 1].from, panels[narrowest + 1].to]);
    narrowest = -1;
  }
  return breaks;
}

function isSharper(a: Panel, b: Panel): boolean {
  return a.resolved === b.resolved ? widthOf(a) < widthOf(b) : b.resolved;
}

/** Each run of panels that fewer than four steps cross counts with its distance from a straight line. */
function roughness(panels: readonly Panel[], h: number, size: number, area: number): Roughness {
  const hidden = ({ from, to, resolved }: Panel): boolean => to - from < 4 * h || !resolved;
  let highest = 0, total = 0, at = 0;
  for (let first = 0; first < panels.length; first++) {
    if (!hidden(panels[first])) continue;
    let end = first + 1;
    while (end < panels.length && hidden(panels[end])) end++;
    const run = panels.slice(first, end), height = distanceFromChord(run);
    // The run about a singularity spans some ten steps, of which it spoils about one.
    total += height * Math.max(h, (run[run.length - 1].to - run[0].from) / 16);
    if (height > highest) {
      highest = height;
      at = run.reduce((a, b) => isSharper(b, a) ? b : a).from;
    }
    first = end;
  }
  return { height: highest / size, area: total / area, at };
}

function distanceFromChord(run: readonly Panel[]): number {
  const start = run[0], end = run[run.length - 1];
  const slope = (end.values[end.values.length - 1] - start.values[0]) / (end.to - start.from);
  let distance = 0;
  for (const { from, to, values, rule } of run) {
    for (let i = 0; i < values.length; i++) {
      distance = Math.max(
        distance,
        Math.abs(values[i] - start.values[0] - slope * (rule.point(i, from, to) - start.from)),
      );
    }
  }
  return distance;
}
