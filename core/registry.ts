import { show } from "./validate.ts";

/** Pairs the frozen values that users hold with the models behind them, which stay out of the public API. */
export class Registry<Handle extends object, Model> {
  readonly #models = new WeakMap<object, Model>();
  readonly #requirement: string;

  /** `requirement` opens the error for a value that is no handle. */
  constructor(requirement: string) {
    this.#requirement = requirement;
  }

  register<Specific extends Handle>(handle: Specific, model: Model): Specific {
    this.#models.set(handle, model);
    return Object.freeze(handle);
  }

  open(handle: Handle): Model {
    const model = this.#models.get(handle);
    if (model === undefined) throw new TypeError(`${this.#requirement}: received ${show(handle)}`);
    return model;
  }
}
