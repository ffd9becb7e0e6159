/** Seeded random equations whose solutions are known in closed form. */
import { gamma } from "../../core/numeric/gamma.ts";
import { fractional, laplace, solveFde, solveVolterra, timeDomain } from "../../mod.ts";
import { largest } from "./support.ts";

const { abs, cos, exp, floor, sin, tanh } = Math;

type Curve = (t: number) => number;
type Draw = (from: number, to: number) => number;

interface Solved {
  result: { t: Float64Array; y: Float64Array | Float64Array[]; error?: number };
  exact: Curve[];
}

function drawing(seed: number): Draw {
  let state = Math.imul(seed + 1, 0x9e3779b9);
  return (from, to) => {
    state = state + 0x6d2b79f5 | 0;
    const mixed = Math.imul(state ^ state >>> 15, 0x85ebca6b);
    return from + (to - from) * (Math.imul(mixed ^ mixed >>> 13, 0xc2b2ae35) >>> 0) / 2 ** 32;
  };
}

const pick = <Choice>(draw: Draw, choices: Choice[]) => choices[floor(draw(0, choices.length))];
const after = (t: number, power: number) => t > 0 ? t ** power : 0;
const SHAPES: Curve[] = [(y) => y, (y) => y + y ** 3, tanh, (y) => y + sin(2 * y) / 3, Math.asinh];

/** A sum of powers of t/T, some of which start late, and its integral of any order. A negative one differentiates. */
function powers(draw: Draw, least: number, T: number): (order: number) => Curve {
  const terms = Array.from({ length: 3 }, (_, i) => ({
    size: draw(-1, 1),
    power: least + pick(draw, [0, draw(0, 1), draw(0, 4)]),
    start: i > 0 && draw(0, 1) < 0.4 ? draw(0, T) : 0,
  }));
  return (order) => {
    const factors = terms.map(({ size, power }) => size * gamma(power + 1) / gamma(power + 1 + order) * T ** order);
    return (t) =>
      terms.reduce((sum, { power, start }, i) => sum + factors[i] * after((t - start) / T, power + order), 0);
  };
}

/** Dᵅy = Dᵅy* + a coupling that vanishes at y = y*. Half of them are stiff. */
function system(draw: Draw, T: number, tolerance: number): Solved {
  const size = pick(draw, [1, 1, 2, 3, 6]);
  const orders = Array.from({ length: size }, () => pick(draw, [draw(0.1, 1), draw(0.1, 1), 1, draw(1, 1.8)]));
  const y0 = orders.map(() => pick(draw, [0, draw(-2, 2)]));
  const curves = orders.map((order) => powers(draw, order, T));
  const exact = curves.map((curve) => curve(0)).map((curve, i): Curve => (t) => y0[i] + curve(t));
  const slopes = curves.map((curve, i) => curve(-orders[i]));
  const rates = orders.map((order) => pick(draw, [draw(-1, 3), 10 ** draw(0, order > 1 ? 2 : 8)]) / T ** order);
  const shape = pick(draw, SHAPES);
  const f = (t: number, y: number[]) => {
    const gaps = y.map((value, i) => shape(value) - shape(exact[i](t)));
    return gaps.map((gap, i) => slopes[i](t) - rates[i] * gap + gaps[(i + 1) % size] / T ** orders[i] / 2);
  };
  const initialDerivatives = Math.max(...orders) > 1 ? [y0.map(() => 0)] : [];
  return { result: solveFde(orders, f, y0, { T, tolerance, initialDerivatives }), exact };
}

/** Equations that nothing pulls towards their solution: logistic growth, Riccati's, and an oscillator. */
function classical(draw: Draw, T: number, tolerance: number): Solved {
  const [rate, seed] = [draw(1, 40) / T, 10 ** draw(-12, -1)];
  const options = { T, tolerance };
  return pick<() => Solved>(draw, [
    () => ({
      result: solveFde(1, `${rate}*y*(1-y)`, seed, options),
      exact: [(t) => 1 / (1 + (1 / seed - 1) * exp(-rate * t))],
    }),
    () => ({ result: solveFde(1, `${rate}*(1-y^2)`, 0, options), exact: [(t) => tanh(rate * t)] }),
    () => ({
      result: solveFde(2, `-${rate}^2*y`, 1, { ...options, initialDerivatives: [0] }),
      exact: [(t) => cos(rate * t)],
    }),
  ])();
}

/** A kernel, and its convolution with 1. */
function kernelOf(draw: Draw, T: number) {
  const [order, rate, delay] = [draw(0.1, 1.5), draw(1, 30) / T, draw(0.1, 0.9) * T];
  const ofPower: Curve = (t) => after(t / T, order) / gamma(order + 1);
  const ofLag: Curve = (t) => t > 0 ? -Math.expm1(-rate * t) : 0;
  const ofWave: Curve = (t) => sin(rate * t);
  return pick(draw, [
    { kernel: fractional(order), response: (t: number) => ofPower(t) * T ** order, gain: T ** order },
    { kernel: timeDomain(`(t/${T})^(${order}-1)/${T * gamma(order)}`), response: ofPower },
    { kernel: laplace(`exp(-${delay}*s)/(${T}*s)^${order}`), response: (t: number) => ofPower(t - delay) },
    { kernel: laplace(`${rate}/(s+${rate})`), response: ofLag },
    { kernel: laplace(`exp(-${delay}*s)*${rate}/(s+${rate})`), response: (t: number) => ofLag(t - delay) },
    { kernel: laplace(`${rate}*s/(s^2+${rate}^2)`), response: ofWave },
    { kernel: timeDomain((t) => rate * cos(rate * t)), response: ofWave },
    { kernel: timeDomain(`step(${delay}-t)/${T}`), response: (t: number) => Math.min(t, delay) / T },
  ]);
}

/** G is constant along the solution. */
function nonlinear(draw: Draw, T: number, tolerance: number): Solved {
  const { kernel, response, gain = 1 } = kernelOf(draw, T);
  const exact = powers(draw, 0.2, T)(0);
  const [shape, strength] = [pick(draw, SHAPES), draw(0, 1)];
  const nonlinearity = (t: number, u: number) => (1 - strength * (shape(u) - shape(exact(t)))) / gain;
  const a = (t: number) => exact(t) - response(t) / gain;
  return { result: solveVolterra(kernel, a, { kind: 2, T, tolerance, nonlinearity }), exact: [exact] };
}

/** Abel's equation and its kin, with the kernel given in time. */
function firstKind(draw: Draw, T: number, tolerance: number): Solved {
  const order = pick(draw, [draw(0.1, 1), 1, draw(1, 2)]);
  const [level, power, rate] = [draw(0.5, 2), draw(0.5, 3), draw(0, 5) / T];
  const terms = `${level / gamma(order + 1)}*t^${order} + ${
    gamma(power + 1) / gamma(power + order + 1) / T ** power
  }*t^${power + order}`;
  const kernel = timeDomain(`exp(-${rate}*t)*t^(${order}-1)/${gamma(order)}`);
  const result = solveVolterra(kernel, `exp(-${rate}*t)*(${terms})`, {
    kind: 1,
    T,
    tolerance: Math.max(tolerance, 1e-10),
  });
  return { result, exact: [(t) => exp(-rate * t) * (level + (t / T) ** power)] };
}

export const FAMILIES = { system, classical, nonlinear, firstKind };

/** The true error and its estimate, relative to the solution, at a tolerance from 1e-12 to 1e-4. */
export function tryEquation(family: keyof typeof FAMILIES, seed: number) {
  const draw = drawing(seed);
  const [T, tolerance] = [10 ** draw(-2, 3), 10 ** -floor(draw(4, 13))];
  const { result: { t, y, error }, exact } = FAMILIES[family](draw, T, tolerance);
  const components = Array.isArray(y) ? y : [y];
  const size = largest(components.map(largest));
  const errors = components.map((values, i) => largest(values.map((value, n) => abs(value - exact[i](t[n])))));
  return { tolerance, error: largest(errors) / size, estimate: error! / size };
}
