/** Reads the features of g off its panels: narrow panels mark a singularity or a peak. */
import { largest } from "../numeric/arrays.ts";
import { edgesOf, type Panel, TINY_PANEL, widestOf, widthOf } from "./panels.ts";
import type { Features, Roughness } from "./signal.ts";

/** So many steps to a panel follow g roughly. With fewer than the second number, a grid may miss what it holds. */
const STEPS_PER_PANEL = { enough: 2, safe: 4 };
/** A first panel narrower than this share of a step marks a singular start. */
const SINGULAR_START = 1e-2;
/** The run of panels about a singularity spans some ten steps, of which it spoils about one. */
const SPOILED_SHARE = 1 / 16;

/** Sizes are relative to `whole`, if the function is a part of that. */
export function featuresOf(panels: readonly Panel[], whole?: Features): Features {
  const size = panels.reduce((most, { values }) => Math.max(most, largest(values)), whole?.size ?? 0);
  const meanSize = ({ values }: Panel): number => values.reduce((sum, v) => sum + Math.abs(v), 0) / values.length;
  const area = Math.max(whole?.area ?? 0, panels.reduce((sum, panel) => sum + widthOf(panel) * meanSize(panel), 0));
  // Panels shrink geometrically towards a singularity. Towards t = 0 they stay about as wide as their distance from it.
  const widest = widestOf(panels);
  const isWide = (panel: Panel): boolean =>
    panel.resolved && widthOf(panel) > TINY_PANEL * Math.min(widest, panel.from);
  return {
    size,
    area,
    steps: STEPS_PER_PANEL.enough * panels.length,
    edges: edgesOf(panels),
    isSmooth: panels.slice(1).every(isWide),
    roughness: (h) => size === 0 ? { height: 0, area: 0, at: 0 } : roughness(panels, h, size, area),
    startHeight(h) {
      if (widthOf(panels[0]) > SINGULAR_START * h) return 0;
      return distanceFromChord(panels.filter(({ from }) => from < h)) / size;
    },
  };
}

function isSharper(a: Panel, b: Panel): boolean {
  return a.resolved === b.resolved ? widthOf(a) < widthOf(b) : b.resolved;
}

/** Each run of panels that too few steps cross counts with its distance from a straight line. */
function roughness(panels: readonly Panel[], h: number, size: number, area: number): Roughness {
  const isHidden = ({ from, to, resolved }: Panel): boolean => to - from < STEPS_PER_PANEL.safe * h || !resolved;
  let highest = 0;
  let total = 0;
  let at = 0;
  for (let first = 0; first < panels.length; first++) {
    if (!isHidden(panels[first])) continue;
    let end = first + 1;
    while (end < panels.length && isHidden(panels[end])) end++;
    const run = panels.slice(first, end);
    const height = distanceFromChord(run);
    total += height * Math.max(h, SPOILED_SHARE * (run[run.length - 1].to - run[0].from));
    if (height > highest) {
      highest = height;
      at = run.reduce((a, b) => isSharper(b, a) ? b : a).from;
    }
    first = end;
  }
  return { height: highest / size, area: total / area, at };
}

function distanceFromChord(run: readonly Panel[]): number {
  const start = run[0];
  const end = run[run.length - 1];
  const slope = (end.values[end.values.length - 1] - start.values[0]) / (end.to - start.from);
  let distance = 0;
  for (const { from, to, values, rule } of run) {
    for (let i = 0; i < values.length; i++) {
      const rise = slope * (rule.point(i, from, to) - start.from);
      distance = Math.max(distance, Math.abs(values[i] - start.values[0] - rise));
    }
  }
  return distance;
}
