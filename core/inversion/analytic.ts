/**
 * Cauchy's theorem as a test. If F is analytic to the right of the line, ∫ F(line + iy) (1 + iy/b)^(−m) dy vanishes for
 * every b > 0; a singularity at a distance of about b or less leaves its residue. Units have T = 1.
 */
import { EPSILON } from "../numeric/arrays.ts";
import { GAUSS_POINTS, GAUSS_WEIGHTS, NODES } from "../numeric/legendre.ts";
import type { Panel } from "./panel.ts";
import type { Spectrum } from "./spectrum.ts";

/** The weight's pole lies at y = ib. From this b on, the first panel, of length 1, resolves it. */
const LEAST_WIDTH = 4;
/** The ratio of one b to the last. A singularity between two of them shows in the larger. */
const WIDTH_RATIO = 16;
/** The weighted F falls at least like y to the minus this. */
const DECAY = 10;
/** With that decay, what lies beyond this many times b is below rounding. */
const WEIGHT_REACH = 256;
/** The growth of F is measured over this ratio of frequencies, at the top of the scan. */
const ORDER_SPAN = 16;
/** An F that seems to grow faster than this power is taken to grow like it. */
const LARGEST_ORDER = 40;
/** A panel whose whole share is this far below the noise is added to the noise, and not integrated. */
const NEGLIGIBLE_SHARE = 1e-2;

/** Whether the scanned function has no singularity on its line or to the right of it. */
export function isAnalytic({ panels, top, end, broken, invalid }: Spectrum): boolean {
  if (broken !== undefined || invalid !== undefined || panels.length === 0) return false;
  const m = DECAY + evenOrder(panels, top);
  const widest = end === "negligible" ? top : top / WEIGHT_REACH;
  for (let b = LEAST_WIDTH; b <= widest; b *= WIDTH_RATIO) {
    if (!integralVanishes(panels, b, m)) return false;
  }
  return true;
}

/** The least even power of y, from 0 up, that F does not outgrow. */
function evenOrder(panels: readonly Panel[], top: number): number {
  const last = panels[panels.length - 1];
  const earlier = panels.find(({ center }) => center > top / ORDER_SPAN)!;
  const order = Math.log(last.size / earlier.size) / Math.log(last.center / earlier.center);
  return order > 0 ? 2 * Math.ceil(Math.min(order, LARGEST_ORDER) / 2) : 0;
}

function integralVanishes(panels: readonly Panel[], b: number, m: number): boolean {
  let sum = 0;
  let noise = 0;
  for (const panel of panels) {
    const largestWeight = weightSize((panel.center - panel.half) / b, m);
    const share = 2 * panel.half * largestWeight * panel.size;
    if (share < NEGLIGIBLE_SHARE * noise) {
      noise += share;
    } else {
      noise += largestWeight * uncertaintyOf(panel);
      sum += weightedIntegral(panel, b, m);
    }
  }
  return Math.abs(sum) <= noise;
}

/** Of a panel's integral: twice its misfit, six roundings of each value, and one of each frequency. */
function uncertaintyOf({ center, half, size, misfit }: Panel): number {
  return 2 * half * (2 * misfit + 6 * EPSILON * size) + EPSILON * center * size;
}

/** Re ∫ F (1 + iy/b)^(−m) dy over one panel, for an even m. */
function weightedIntegral({ center, half, values }: Panel, b: number, m: number): number {
  let sum = 0;
  for (let i = 0; i < NODES; i++) {
    const y = (center + half * GAUSS_POINTS[i]) / b;
    const inverse = 1 / (1 + y * y);
    // (1 + iy)⁻² = u + iv
    const u = (1 - y * y) * inverse * inverse;
    const v = -2 * y * inverse * inverse;
    let re = values.re[i];
    let im = values.im[i];
    for (let j = 0; j < m; j += 2) {
      const next = re * u - im * v;
      im = re * v + im * u;
      re = next;
    }
    sum += GAUSS_WEIGHTS[i] * re;
  }
  return half * sum;
}

/** |1 + iy|^(−m) for an even m. */
function weightSize(y: number, m: number): number {
  const inverse = 1 / (1 + y * y);
  let size = 1;
  for (let j = 0; j < m; j += 2) size *= inverse;
  return size;
}
