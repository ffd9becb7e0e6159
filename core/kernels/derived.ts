/** Kernels that are known by a transform alone, such as those made from another kernel. */
import { extended } from "../expression/program.ts";
import { findAsymptote } from "../inversion/asymptote.ts";
import { findBehaviour, type Hints } from "../inversion/behaviour.ts";
import { lastOf } from "../lazy.ts";
import { complexArray, storePower, storeQuotient } from "../numeric/complex.ts";
import type { Transform } from "../numeric/transform.ts";
import { powerKernel } from "./fractional.ts";
import type { KernelModel } from "./kernel.ts";

export function fromTransform(transform: Transform, hints: Hints = {}): KernelModel {
  return {
    transform,
    hints,
    behaviour: (T) => findBehaviour(transform, T, hints),
    asymptote: (T) => findAsymptote(transform, T, hints.abscissa),
  };
}

/** Keeps what was found for the last T. For a user's function, which may change, it must not outlive one call. */
export function remembering(kernel: KernelModel): KernelModel {
  return { ...kernel, behaviour: lastOf(kernel.behaviour), asymptote: lastOf(kernel.asymptote) };
}

/** 1/(a + bF) */
function rational(kernel: KernelModel, a: number, b: number): KernelModel {
  const delayed = kernel.rewritten?.((program) =>
    extended(program, ({ result, constant, apply }) => {
      const denominator = apply("add", constant(a), apply("multiply", constant(b), result));
      apply("divide", constant(1), denominator);
    })
  );
  return delayed ?? fromTransform((s, out, count) => {
    kernel.transform(s, out, count);
    for (let i = 0; i < count; i++) {
      const x = a + b * out.re[i], y = b * out.im[i];
      if (x === 0 && y === 0) out.re[i] = Infinity;
      else storeQuotient(1, 0, x, y, out, i);
    }
  }, kernel.hints);
}

/** 1/F, which solves f ∗ u = a. */
export function reciprocal(kernel: KernelModel): KernelModel {
  if (kernel.exponent !== undefined) return powerKernel(-kernel.exponent);
  return {
    ...rational(kernel, 0, 1),
    asymptote(T) {
      const { order, coefficient, doubts } = kernel.asymptote(T);
      return { order: -order || 0, coefficient: 1 / coefficient, doubts };
    },
  };
}

/** 1/(1 − F), which solves u = a + f ∗ u. */
export function resolvent(kernel: KernelModel): KernelModel {
  const model = rational(kernel, 1, -1);
  return {
    ...model,
    asymptote: (T) => kernel.asymptote(T).order < 0 ? { order: 0, coefficient: 1 } : model.asymptote(T),
  };
}

/** F/s^m, the kernel integrated m times. */
export function integrated(kernel: KernelModel, m: number): KernelModel {
  if (kernel.exponent !== undefined) return powerKernel(kernel.exponent + m);
  const delayed = kernel.rewritten?.((program) =>
    extended(program, ({ result, s, apply, power }) => apply("divide", result, power(s, m)))
  );
  const power = complexArray(1);
  return delayed ?? fromTransform((s, out, count) => {
    kernel.transform(s, out, count);
    for (let i = 0; i < count; i++) {
      storePower(s.re[i], s.im[i], m, power, 0);
      storeQuotient(out.re[i], out.im[i], power.re[0], power.im[0], out, i);
    }
  }, kernel.hints);
}
