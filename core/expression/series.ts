/** Arithmetic on truncated Taylor series. Each function fills `out` up to index n; a missing derivative is NaN. */

export type Series = Float64Array;

export function multiplySeries(a: Series, b: Series, out: Series, n: number): void {
  for (let j = n; j >= 0; j--) {
    let sum = 0;
    for (let i = 0; i <= j; i++) sum += a[i] * b[j - i];
    out[j] = sum;
  }
}

export function divideSeries(a: Series, b: Series, out: Series, n: number): void {
  // A divisor that has overflowed, as in 1/(1 + e^t), leaves nothing.
  if (Math.abs(b[0]) === Infinity && a[0] / b[0] === 0) return void out.fill(0, 0, n + 1);
  for (let j = 0; j <= n; j++) {
    let sum = a[j];
    for (let i = 0; i < j; i++) sum -= out[i] * b[j - i];
    out[j] = sum / b[0];
  }
}

/** Coefficient j ≥ 1 of the function whose derivative is a′ · slope. It needs the slope below index j only. */
export function chain(a: Series, slope: Series, j: number): number {
  let sum = 0;
  for (let i = 1; i <= j; i++) sum += i * a[i] * slope[j - i];
  return sum / j;
}

/** The index of the first coefficient that is not 0, or n + 1. */
export function leadingIndex(a: Series, n: number): number {
  let j = 0;
  while (j <= n && a[j] === 0) j++;
  return j;
}

/** a^p, given its value. */
export function powerSeries(a: Series, p: number, value: number, out: Series, n: number): void {
  out[0] = value;
  if (a[0] === 0) {
    // a ~ x^v, so a^p ~ x^(vp): the derivatives below vp vanish. A coefficient that is NaN bounds v from below only.
    const v = leadingIndex(a, n), vanishing = v > n ? Infinity : p * (Number.isFinite(a[v]) ? v : v - 1);
    for (let j = 1; j <= n; j++) out[j] = j < vanishing ? 0 : NaN;
    return;
  }
  for (let j = 1; j <= n; j++) {
    let sum = 0;
    for (let i = 1; i <= j; i++) sum += (p * i - (j - i)) * (a[i] / a[0]) * out[j - i];
    out[j] = sum / j;
  }
}

/** a^p for a whole p ≥ 0, by squaring, which is exact where a vanishes. */
export function wholePowerSeries(a: Series, p: number, out: Series, n: number): void {
  if (p === 0) return void out.fill(0, 0, n + 1).fill(1, 0, 1);
  for (let j = 0; j <= n; j++) out[j] = a[j];
  for (let bit = 30 - Math.clz32(p); bit >= 0; bit--) {
    multiplySeries(out, out, out, n);
    if ((p >> bit) & 1) multiplySeries(out, a, out, n);
  }
}

/** f(a), given the Taylor coefficients of f at a[0]. `power` is scratch space. */
export function composeSeries(f: Series, a: Series, power: Series, out: Series, n: number): void {
  out.fill(0, 1, n + 1)[0] = f[0];
  power.fill(0, 1, n + 1)[0] = 1;
  for (let k = 1; k <= n; k++) {
    // (a − a[0])^k starts at index k, so a derivative of f that does not exist spoils none below it.
    for (let j = n; j >= k; j--) {
      power[j] = 0;
      for (let i = k - 1; i < j; i++) power[j] += power[i] * a[j - i];
      out[j] += f[k] * power[j];
    }
  }
}
