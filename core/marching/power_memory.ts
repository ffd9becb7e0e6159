/**
 * The memory of a fractional differential equation. An order m + β, with β in (0, 1], is an integral of order β, kept
 * in decaying modes, and then m plain ones. Each of them starts from an initial derivative.
 */
import { EPSILON } from "../numeric/arrays.ts";
import { gamma } from "../numeric/gamma.ts";
import type { Memory, Step } from "./equation.ts";
import { fractionalIntegral, Modes, ModeWeights } from "./exponentials.ts";
import { apply, INTEGRAL, product, seriesThrough, STAGES, TO_SERIES, TO_VALUES } from "./stages.ts";

/** What the components of one order share, in every pass. */
export interface Power {
  readonly order: number;
  /** β */
  readonly fraction: number;
  /** For a step of length 1: the integral of order β from series to series, and the whole from values to values. */
  readonly inner: Float64Array;
  readonly whole: Float64Array;
  /** 1/Γ(order) */
  readonly coefficient: number;
}

export function powerOf(order: number): Power {
  const plain = Math.ceil(order) - 1;
  const fraction = order - plain;
  const inner = fractionalIntegral(fraction);
  let whole = product(inner, TO_SERIES);
  for (let k = 0; k < plain; k++) whole = product(INTEGRAL, whole);
  return { order, fraction, inner, whole: product(TO_VALUES, whole), coefficient: 1 / gamma(order) };
}

/** The sum of the modes is off by this many roundings. */
const ROUNDINGS = 8;
/**
 * The weights are rounded alike in every step and pass, which shifts a long oscillation as a clock would that is off
 * by a part of a rounding. Every other pass lengthens one in so many steps by a rounding, so the estimate shows that.
 */
const SLIP_PERIOD = 3;

const series = new Float64Array(STAGES);
const spare = new Float64Array(STAGES);

export class PowerMemory implements Memory {
  readonly past: Float64Array;
  readonly weights: readonly Float64Array[];
  readonly orders: Float64Array;
  readonly #components: readonly Component[];
  readonly #scaled = new Map<Power, Float64Array>();
  readonly #modes: Modes;
  readonly #hasModes: boolean;
  readonly #T: number;
  readonly #slips: boolean;
  #steps = 0;
  #h = NaN;

  /** `initial[i]` holds yᵢ(0), yᵢ′(0), …, as many as its order needs. */
  constructor(powers: readonly Power[], initial: readonly (readonly number[])[], T: number, pass: number) {
    this.#T = T;
    this.#slips = pass % 2 === 0;
    this.#modes = new Modes(T, pass * Math.SQRT2 % 1);
    this.#hasModes = powers.some(({ fraction }) => fraction < 1);
    this.#components = powers.map((power, i) => new Component(power, initial[i], this.#modes));
    for (const power of new Set(powers)) this.#scaled.set(power, new Float64Array(STAGES * STAGES));
    this.past = new Float64Array(powers.length * STAGES);
    this.weights = powers.map((power) => this.#scaled.get(power)!);
    this.orders = Float64Array.from(powers, ({ order }) => order);
  }

  open(step: Step): void {
    const h = this.#slips && this.#steps % SLIP_PERIOD === 0 ? step.h * (1 + EPSILON) : step.h;
    this.#h = h;
    if (this.#hasModes) this.#modes.open(h);
    for (const [{ order, whole }, scaled] of this.#scaled) {
      const scale = h ** order;
      for (let k = 0; k < whole.length; k++) scaled[k] = scale * whole[k];
    }
    this.#components.forEach((component, i) => apply(TO_VALUES, component.recall(h), 0, this.past, i * STAGES));
  }

  commit(G: Float64Array): void {
    this.#steps++;
    this.#components.forEach((component, i) => {
      seriesThrough(G, i * STAGES, series);
      component.advance(this.#h, series, G[(i + 1) * STAGES - 1]);
    });
  }

  rounding(component: number): number {
    return this.#components[component].rounding(this.#h);
  }

  influence(component: number, distance: number): number {
    const { order, coefficient } = this.#components[component].power;
    const strongestLag = order > 1 ? this.#T : Math.max(distance, this.#h);
    return coefficient * this.#h * strongestLag ** (order - 1);
  }
}

class Component {
  readonly power: Power;
  readonly #modes: Modes;
  readonly #weights: ModeWeights | undefined;
  /** y, y′, … now. If there are modes, the last keeps its initial value, and they hold the rest. */
  readonly #derivatives: number[];
  readonly #states: number[] = [];
  #lastG = 0;
  /** The series of the last derivative over the open step, if G were 0 there. */
  readonly #free = new Float64Array(STAGES);

  constructor(power: Power, initial: readonly number[], modes: Modes) {
    this.power = power;
    this.#modes = modes;
    this.#derivatives = [...initial];
    this.#weights = power.fraction < 1 ? new ModeWeights(power.fraction, modes.rates[1]) : undefined;
  }

  /** The series of y over a step, if G were 0 there. The next call overwrites it. */
  recall(h: number): Float64Array {
    const free = this.#free.fill(0);
    const derivatives = this.#derivatives;
    if (this.#weights) this.#sumModes(this.#weights);
    free[0] += derivatives[derivatives.length - 1];
    series.set(free);
    for (let k = derivatives.length - 2; k >= 0; k--) integrate(series, h, derivatives[k]);
    return series;
  }

  /** Where y has decayed, the modes cancel the initial value that they are added to, but not its rounding. */
  rounding(h: number): number {
    if (!this.#weights) return 0;
    const plain = this.#derivatives.length - 1;
    let term = ROUNDINGS * EPSILON * Math.abs(this.#derivatives[plain]);
    for (let k = 1; k <= plain; k++) term *= h / k;
    return term;
  }

  /** Takes the series of G over the step, which it overwrites, and its last value. */
  advance(h: number, g: Float64Array, lastG: number): void {
    const derivatives = this.#derivatives;
    if (this.#weights) this.#advanceModes(h, g);
    else derivatives[derivatives.length - 1] += h * g[0];
    this.#lastG = lastG;
    if (derivatives.length === 1) return;

    apply(this.power.inner, g, 0, spare, 0);
    const scale = h ** this.power.fraction;
    for (let n = 0; n < STAGES; n++) g[n] = this.#free[n] + scale * spare[n];
    for (let k = derivatives.length - 2; k >= 0; k--) {
      const before = derivatives[k];
      derivatives[k] += h * g[0];
      integrate(g, h, before);
    }
  }

  #sumModes(modeWeights: ModeWeights): void {
    const { rates, count, decays } = this.#modes;
    const states = this.#states;
    const weights = modeWeights.of(rates);
    // A mode too fast for the last step has followed G.
    while (states.length < count) states.push(this.#lastG === 0 ? 0 : this.#lastG / rates[states.length]);
    for (let n = 0; n < STAGES; n += 4) {
      let a = 0, b = 0, c = 0, d = 0;
      for (let j = 0, k = n; j < count; j++, k += STAGES) {
        const share = weights[j] * states[j] * (j === count - 1 ? modeWeights.lastFactor : 1);
        a += share * decays[k];
        b -= share * decays[k + 1];
        c += share * decays[k + 2];
        d -= share * decays[k + 3];
      }
      this.#free[n] = a, this.#free[n + 1] = b, this.#free[n + 2] = c, this.#free[n + 3] = d;
    }
  }

  /** G reaches the end of the step through the mirror image of the decay. Adding the change keeps slow modes exact. */
  #advanceModes(h: number, g: Float64Array): void {
    const { rates, count, decays } = this.#modes;
    const states = this.#states;
    for (let n = 0; n < STAGES; n++) spare[n] = g[n] / (2 * n + 1);
    for (let j = 0, k = 0; j < count; j++, k += STAGES) {
      let even = -rates[j] * states[j] * decays[k], odd = 0;
      for (let n = 0; n < STAGES; n += 2) {
        even += decays[k + n] * spare[n];
        odd += decays[k + n + 1] * spare[n + 1];
      }
      states[j] += h * (even + odd);
    }
    states.length = count;
  }
}

/** Replaces a series by that of its integral from `start`, over a step of length h. */
function integrate(terms: Float64Array, h: number, start: number): void {
  apply(INTEGRAL, terms, 0, spare, 0);
  for (let n = 0; n < STAGES; n++) terms[n] = h * spare[n];
  terms[0] += start;
}
