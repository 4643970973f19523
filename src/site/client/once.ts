/** Remembers a success, and tries again after a failure. */
export function once<Value>(load: () => Promise<Value>): () => Promise<Value> {
  let known: Promise<Value> | undefined;
  return () => {
    known ??= load().catch((cause) => {
      known = undefined;
      throw cause;
    });
    return known;
  };
}

/** Remembers the results of a pure function, up to a bound. */
export function memoised<Value>(compute: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    const value = known.get(text) ?? compute(text);
    if (known.size > 50_000) known.clear();
    known.set(text, value);
    return value;
  };
}
