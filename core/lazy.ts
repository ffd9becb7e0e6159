/** Calls `compute` once, when its value is first needed. */
export function lazy<Value>(compute: () => Value): () => Value {
  let box: [Value] | undefined;
  return () => (box ??= [compute()])[0];
}
