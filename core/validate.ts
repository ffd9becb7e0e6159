/** Checks of arguments. A wrong type is a TypeError, a wrong value a RangeError, and both show what came in. */

/** A short, one-line picture of any value. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return "an array";
  const { name } = value as { name?: unknown };
  return typeof name === "string" ? name : "an object";
}

/** Returns `value` if it is a finite number that passes `accepts`. `wanted` completes "must be …". */
export function checkNumber(
  name: string,
  value: unknown,
  wanted = "a finite number",
  accepts: (value: number) => boolean = () => true,
): number {
  if (typeof value === "number" && Number.isFinite(value) && accepts(value)) return value;
  throw new (typeof value === "number" ? RangeError : TypeError)(`${name} must be ${wanted}: received ${show(value)}`);
}

export function checkInteger(name: string, value: unknown, least: number, most: number): number {
  const wanted = `an integer from ${least} to ${most}`;
  return checkNumber(name, value, wanted, (x) => Number.isInteger(x) && x >= least && x <= most);
}

export function checkChoice<Choice extends string | number>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const message = `${name} must be one of ${choices.map(show).join(", ")}: received ${show(value)}`;
  throw new (typeof value === typeof choices[0] ? RangeError : TypeError)(message);
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== "function") throw new TypeError(`${name} must be a function: received ${show(value)}`);
}

/** Requires an object whose keys are all among `known`, so that a misspelt option cannot pass unseen. */
export function checkKeys(name: string, value: unknown, known: readonly string[]): void {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new TypeError(`${name} must be an object: received ${show(value)}`);
  }
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new TypeError(`${name} may hold ${known.join(", ")}: received the unknown key ${show(unknown)}`);
  }
}

/** The length of an array-like, which must lie between `least` and `most`. */
export function checkLength(name: string, values: unknown, least: number, most: number): number {
  const length = typeof values === "object" ? (values as { length?: unknown } | null)?.length : undefined;
  if (typeof length !== "number") throw new TypeError(`${name} must be an array: received ${show(values)}`);
  return checkInteger(`The length of ${name}`, length, least, most);
}

/** A private copy of an array-like of finite numbers. */
export function copyNumbers(name: string, values: ArrayLike<number>, least: number, most: number): Float64Array {
  const copy = new Float64Array(checkLength(name, values, least, most));
  for (let i = 0; i < copy.length; i++) {
    const value = values[i];
    copy[i] = Number.isFinite(value) ? value : checkNumber(`${name}[${i}]`, value);
  }
  return copy;
}
