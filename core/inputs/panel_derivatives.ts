/** The derivatives of a piecewise Chebyshev interpolant, as far as they stand out from its noise. */
import { intervalOf } from "../numeric/arrays.ts";
import { clenshaw, differentiate } from "../numeric/chebyshev.ts";
import { edgesOf, type Panel, TINY_PANEL, widestOf, widthOf } from "./panels.ts";

/** A coefficient or a derivative counts if it is this many times its noise. */
const NOISE_MARGIN = 2;
/** The same in the tiny panels about a singularity, whose tails are more than noise. */
const TINY_NOISE_MARGIN = 200;
/** The twin's series are longer by this many terms, so that the bias of the cut shows between the two readings. */
const TWIN_TERMS = 2;

export class PanelDerivatives {
  readonly #panels: readonly Panel[];
  readonly #edges: Float64Array;
  readonly #widest: number;
  readonly #extraTerms: number;
  /** The series of the panel used last, and of its derivatives so far. */
  #series: Float64Array[] = [];
  #current = -1;

  constructor(panels: readonly Panel[], isTwin: boolean) {
    this.#panels = panels;
    this.#edges = edgesOf(panels);
    this.#widest = widestOf(panels);
    this.#extraTerms = isTwin ? TWIN_TERMS : 0;
  }

  /** out[j] = h^j g⁽ʲ⁾(t) for j from 1 to n. */
  fill(t: number, h: number, n: number, out: Float64Array): void {
    const index = intervalOf(this.#edges, t);
    const panel = this.#panels[index];
    if (!panel.resolved) return void out.fill(NaN, 1, n + 1);
    if (index !== this.#current) this.#series = [this.#trimmed(panel)];
    this.#current = index;

    const series = this.#series;
    const terms = series[0].length;
    const width = widthOf(panel);
    const x = 2 * (t - panel.from) / width - 1;
    // Where the step magnifies the noise of a panel, a derivative that drowns in it is taken as 0, or as missing in
    // the tiny panels about a singularity.
    const magnifiesNoise = t === 0 || width < h;
    const isTiny = width < TINY_PANEL * this.#widest;
    const drowned = isTiny ? NaN : 0;
    let noise = (isTiny ? TINY_NOISE_MARGIN : NOISE_MARGIN) * panel.noise;
    for (let j = 1, scale = 1; j <= n; j++) {
      scale *= 2 * h / width;
      series[j] ??= differentiate(series[j - 1]);
      const derivative = clenshaw(series[j], x);
      // Markov's inequality
      noise *= Math.max(1, (terms * terms - (j - 1) ** 2) / (2 * j - 1));
      out[j] = magnifiesNoise && Math.abs(derivative) <= noise ? drowned : scale * derivative;
    }
  }

  #trimmed({ coefficients, noise }: Panel): Float64Array {
    const last = coefficients.findLastIndex((c) => Math.abs(c) > NOISE_MARGIN * noise);
    return coefficients.subarray(0, last + 1 + this.#extraTerms);
  }
}
