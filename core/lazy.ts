/** Calls `compute` once, when its value is first needed. */
export function lazy<Value>(compute: () => Value): () => Value {
  let box: [Value] | undefined;
  return () => (box ??= [compute()])[0];
}

/** Keeps the value for the last argument. */
export function lastOf<Value>(compute: (argument: number) => Value): (argument: number) => Value {
  let last: readonly [number, Value] | undefined;
  return (argument) => (last = last?.[0] === argument ? last : [argument, compute(argument)])[1];
}
