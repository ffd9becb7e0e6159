/** Runs a random case against its closed form. */
import { AccuracyError, convolve, laplace, type Result } from "../../mod.ts";
import type { Case } from "./kernels.ts";

export interface Verdict {
  readonly kind: "right" | "refused" | "wrong";
  readonly detail: string;
}

/** A result may be this many times its own estimate off, or this share of its size if that is more. */
const ALLOWED = { estimates: 10, share: 1e-12 };
/** One discretisation has no estimate, and may be off by this share of its size. */
const ALLOWED_WITHOUT_ESTIMATE = 1e-9;

export function judge({ F, g, options, exact }: Case): Verdict {
  let result: Result;
  try {
    result = convolve(laplace(F), g, options);
  } catch (error) {
    if (error instanceof AccuracyError || error instanceof RangeError) {
      return { kind: "refused", detail: error.message };
    }
    throw error;
  }
  const { t, y, error } = result;
  const size = y.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const allowed = error === undefined
    ? ALLOWED_WITHOUT_ESTIMATE * size
    : ALLOWED.estimates * error + ALLOWED.share * size;
  for (let n = 0; n < t.length; n++) {
    // y[0] is the limit from the right.
    const [value, doubt] = exact(t[n] || 1e-300 * t[t.length - 1]);
    const miss = Math.abs(y[n] - value);
    if (miss <= allowed + ALLOWED.estimates * doubt) continue;
    return { kind: "wrong", detail: `y(${t[n]}) = ${y[n]}, not ${value}; its error is given as ${error}` };
  }
  return { kind: "right", detail: "" };
}
