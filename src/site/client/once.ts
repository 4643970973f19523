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
