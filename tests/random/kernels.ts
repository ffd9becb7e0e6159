/** Random convolutions with a known result: sums of products of lags, resonances, powers, diffusions and delays. */
import type { Complex, Options } from "../../mod.ts";
import { EPSILON } from "../../core/numeric/arrays.ts";
import { add, divide, multiply, scale } from "../../core/numeric/complex.ts";
import { abs, exp, ONE, power, ZERO } from "../../core/numeric/elementary.ts";
import { erfc } from "../../core/numeric/erf.ts";
import { gamma } from "../../core/numeric/gamma.ts";
import * as factors from "./factors.ts";
import { Dice, type Factor, type Rational, real, type Train } from "./factors.ts";

/** A value of a closed form, and its rounding error. */
export type Exact = (t: number) => readonly [value: number, error: number];

export interface Case {
  readonly text: string;
  readonly F: string | ((s: Complex) => Complex);
  readonly g: string;
  readonly options: Options;
  readonly hasDelay: boolean;
  readonly exact: Exact;
}

interface Term {
  readonly parts: readonly Factor[];
  readonly response: Exact;
}

export function randomCase(seed: number): Case {
  const dice = new Dice(seed);
  const T = dice.pick([1, 10, dice.decades(-6, 6)]);
  const rate = (low: number, high: number) => Number((dice.decades(low, high) / T).toPrecision(3));
  const time = (): number => dice.pick([Number((T * dice.decades(-1.5, 0.1)).toPrecision(3)), T / 10, T / 4]);
  const form = dice.pick(["step", "step", "late step", "decay"]);
  const start = form === "late step" ? Number((0.31 * T).toPrecision(3)) : 0;
  const decay = form === "decay" ? 1.2345 * rate(-1, 1) : 0;
  const g = form === "step" ? "1" : form === "decay" ? `exp(-${decay}*t)` : `step(t-${start})`;

  let hasDelay = false;
  let phase = 0;
  const rational = (): Rational => {
    if (dice.fraction() < 0.55) return dice.pick([factors.lag, factors.lag, factors.highPass])(rate(-1, 6));
    const omega = rate(0, 10);
    const sigma = dice.pick([0, rate(-1, 1), Number((omega * dice.decades(-4, 0)).toPrecision(3))]);
    phase = Math.max(phase, omega * Math.min(T, 1 / sigma));
    return factors.resonance(omega, sigma);
  };
  const prompt = (): Term => {
    const kind = decay > 0 ? "rational" : dice.pick(["rational", "rational", "rational", "power", "diffusion"]);
    if (kind === "power") return powerTerm(dice.decades(-1, 0.5), T);
    if (kind === "diffusion") {
      return diffusionTerm(Number(Math.sqrt(T * dice.decades(-6, 0.5)).toPrecision(3)), T, dice);
    }
    return rationalTerm(Array.from({ length: dice.pick([1, 1, 2, 3]) }, rational), decay);
  };
  const delayed = (term: Term): Term => {
    const kind = dice.pick(["none", "none", "none", "dead time", "dead time", "reflections"]);
    if (kind === "none") return term;
    hasDelay = true;
    if (kind === "dead time") return withTrain(term, factors.deadTime(time()));
    return withTrain(term, factors.reflections(time(), dice.pick([1, 0.5, -0.8]), T));
  };
  const terms = Array.from(
    { length: dice.pick([1, 1, 2, 3]) },
    (_, i) => ({ weight: i === 0 ? 1 : dice.pick([1, -1]) * dice.decades(-6, 1), ...delayed(prompt()) }),
  );

  const text = terms.map(({ weight, parts }) =>
    [weight, ...parts.map((part) => `(${dice.pick(part.spellings)})`)].join("*")
  )
    .join("+");
  const coded = (s: Complex): Complex =>
    terms.map(({ weight, parts }) => parts.map((part) => part.at(s)).reduce(multiply, real(weight))).reduce(add);
  const isFunction = dice.fraction() < 0.3;
  // Rounding alone blurs the phase of a resonance, and a function with a delay is right only away from it.
  const tolerance = Math.max(isFunction && hasDelay ? 1e-6 : 1e-10, Number((300 * EPSILON * phase).toPrecision(1)));
  const grids: Options[] = [{ T, tolerance }, { T, N: 7, tolerance }, {
    times: [1e-3 * T, T / 10, 0.77 * T, T],
    tolerance,
  }];
  // A constant passes through the correction alone, so one discretisation of it is exact.
  const options = dice.pick(form === "step" && !(isFunction && hasDelay) ? [...grids, { T, N: 20 }] : grids);
  const exact = sumOf(terms.map(({ weight, response }) => [start, weight, response]));
  return { text, F: isFunction ? coded : text, g, options, hasDelay, exact };
}

/** Each response starts at its delay, where the value is that from the left. */
function sumOf(parts: readonly (readonly [delay: number, weight: number, response: Exact])[]): Exact {
  return (t) => {
    let sum = 0;
    let error = 0;
    for (const [delay, weight, response] of parts) {
      if (t - delay <= 1e-13 * t) continue;
      const [value, own] = response(t - delay);
      const [moved] = response(t - delay + 4 * EPSILON * t);
      sum += weight * value;
      error += Math.abs(weight) * (own + Math.abs(moved - value));
    }
    return [sum, error];
  };
}

function withTrain({ parts, response }: Term, train: Train): Term {
  return {
    parts: [...parts, train],
    response: sumOf(train.echoes.map(([delay, weight]) => [delay, weight, response])),
  };
}

/** The response to e^(−decay·t), by partial fractions. */
function rationalTerm(parts: readonly Rational[], decay: number): Term {
  const poles = [real(-decay), ...parts.flatMap((part) => part.poles)];
  const gain = parts.reduce((product, part) => product * part.gain, 1);
  const zeros = parts.reduce((sum, part) => sum + part.zeros, 0);
  const residues = poles.map((pole, i) =>
    poles.reduce(
      (residue, other, j) => j === i ? residue : divide(residue, add(pole, scale(other, -1))),
      scale(zeros === 0 ? ONE : power(pole, zeros), gain),
    )
  );
  const response: Exact = (t) => {
    const waves = poles.map((pole, i) => multiply(residues[i], exp(scale(pole, t))));
    const error = waves.reduce((sum, wave, i) => sum + EPSILON * abs(wave) * (8 + abs(poles[i]) * t), 0);
    return [waves.reduce(add, ZERO).re, error];
  };
  return { parts, response };
}

function powerTerm(alpha: number, T: number): Term {
  const response: Exact = (t) => [(t / T) ** alpha / gamma(alpha + 1), 8 * EPSILON * (t / T) ** alpha];
  return { parts: [factors.powerOf(alpha, T)], response };
}

/** Alone, or over √(sT). */
function diffusionTerm(a: number, T: number, dice: Dice): Term {
  const front = (t: number) => erfc(a / 2 / Math.sqrt(t));
  if (dice.fraction() < 0.5) return { parts: [factors.diffusion(a)], response: (t) => [front(t), 8 * EPSILON] };
  const flux = (t: number) => (2 * Math.sqrt(t / Math.PI) * Math.exp(-a * a / 4 / t) - a * front(t)) / Math.sqrt(T);
  return { parts: [factors.diffusion(a), factors.powerOf(0.5, T)], response: (t) => [flux(t), 8 * EPSILON] };
}
