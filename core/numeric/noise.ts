/** Measures the rounding noise of a black-box function. */

/** How many closely spaced values `noiseIn` needs. */
export const NOISE_SAMPLES = 9;

/**
 * Where to take them within [0, 1], for two measurements. A singularity spoils at most one. The steps are 1e-4 of the
 * interval, so sixth differences remove anything that it could resolve.
 */
export function noisePoint(measurement: 0 | 1, i: number): number {
  return (measurement === 0 ? 0.2917 : 0.7331) + 1.0471e-4 * i;
}

/** The standard deviation of the noise, roughly. Sixth differences multiply it by √C(12, 6) ≈ 30. */
export function noiseIn(values: Float64Array): number {
  let noise = 0;
  for (let i = 3; i < NOISE_SAMPLES - 3; i++) {
    const pair = (d: number): number => (values[i - d] - values[i]) + (values[i + d] - values[i]);
    noise = Math.max(noise, Math.abs(pair(3) - 6 * pair(2) + 15 * pair(1)) / 30);
  }
  return noise;
}

const samples = new Float64Array(NOISE_SAMPLES);

/** The noise of a real function, from values `spacing` apart that start at t. */
export function noiseNear(value: (t: number) => number, t: number, spacing: number): number {
  for (let i = 0; i < NOISE_SAMPLES; i++) samples[i] = value(t + i * spacing);
  return noiseIn(samples);
}
