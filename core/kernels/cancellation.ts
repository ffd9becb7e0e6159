/**
 * Echoes may be far larger than their sum: in a feedback loop they grow like tᵏ/k!, and a moving average is the
 * difference of two integrals. This finds how strongly they must be damped for the sum to keep its digits.
 */
import { sizeNear } from "../numeric/transform.ts";
import type { Behaviour } from "../inversion/behaviour.ts";
import type { Echo, KernelModel } from "./kernel.ts";

export interface Damping {
  /** 0 if the echoes need none. */
  readonly rate: number;
  /** The frequencies at which they ring. */
  readonly frequencies: readonly number[];
}

/** The echoes together may be this many times larger than the kernel. */
const ALLOWED_EXCESS = 200;
/** The later echoes of a loop have the singularities of the first ones, so only this many kernels are scanned. */
const SCANNED_KERNELS = 8;
/** Sizes are judged at these distances from the singularities, in units of 1/T. A higher power of t suits a larger one. */
const DISTANCES = [1, 3, 9];
/** The strongest damping tried, over the time between the first two echoes. */
const STRONGEST = 4;
/** Resonances closer than this ratio count as one. */
const NEIGHBOURS = 1.05;

/** `echoes` are those before T. */
export function leastDamping(echoes: readonly Echo[], whole: KernelModel, T: number): Damping {
  if (echoes.length < 2) return { rate: 0, frequencies: [] };
  const lead = echoes[0].delay;
  const gap = echoes[1].delay - lead;
  const span = T - lead;
  const scanned = [...new Set(echoes.map(({ kernel }) => kernel))].slice(0, SCANNED_KERNELS);
  const behaviours = scanned.map((kernel) => behaviourOf(kernel, T, gap));
  const abscissa = Math.max(...behaviours.map(({ growth }) => growth.abscissa));
  const frequencies = strongestFrequencies(behaviours);
  const floor = Math.max(0, whole.hints?.abscissa ?? 0);

  /** A kernel whose transform has this size on Re s = x has about this times e^(xt) as its response. */
  const bulkAt = (y: number, rate: number): number =>
    Math.min(...DISTANCES.map((distance) => {
      const x = Math.max(floor, abscissa - rate) + distance / T;
      const sizeOf = ({ delay, weight, kernel }: Echo): number =>
        Math.abs(weight) * sizeNear(kernel.transform, x + rate, y, 1 / T) * Math.exp(x * (T - delay));
      return echoes.reduce((sum, echo) => sum + sizeOf(echo), 0);
    }));
  const gainAt = (y: number): number => {
    let gain = 0;
    for (let x = 1 / span; x < STRONGEST / gap; x *= 4) {
      gain = Math.max(gain, sizeNear(whole.transform, floor + x, y, x) * Math.exp(floor * T + x * lead) || 0);
    }
    return gain;
  };

  const strongest = abscissa + STRONGEST / gap;
  let rate = 0;
  for (const y of [0, ...frequencies]) {
    const allowed = ALLOWED_EXCESS * Math.max(gainAt(y), bulkAt(y, strongest));
    while (rate < strongest && !(bulkAt(y, rate) <= allowed)) rate = Math.max(2 * rate, 4 / T);
  }
  return { rate, frequencies };
}

/** An echo of an unstable plant may outgrow doubles before T, though the loop around it is stable. */
function behaviourOf(kernel: KernelModel, T: number, gap: number): Behaviour {
  try {
    return kernel.behaviour(T);
  } catch (error) {
    if (error instanceof RangeError) return kernel.behaviour(gap);
    throw error;
  }
}

/** One frequency for each cluster of resonances: that of its largest wake. */
function strongestFrequencies(behaviours: readonly Behaviour[]): number[] {
  const frequencies: number[] = [];
  for (const { frequency } of behaviours.flatMap(({ resonances }) => resonances).sort((a, b) => b.wake - a.wake)) {
    const isNew = frequencies.every((other) => Math.max(other / frequency, frequency / other) > NEIGHBOURS);
    if (isNew) frequencies.push(frequency);
  }
  return frequencies;
}
