export interface Progress {
  stage: string;
  done?: number;
  total?: number;
  /** It may take minutes. */
  isLong?: boolean;
}

/** Reports each page, and now and then lets the event loop turn, so that child processes and signals are served. */
export function pageTicker(
  stage: string,
  total: number,
  onProgress: ((progress: Progress) => void) | undefined,
): () => Promise<void> | undefined {
  let done = 0;
  let lastTurn = performance.now();
  return () => {
    onProgress?.({ stage, done: ++done, total });
    if (performance.now() - lastTurn < 20) return undefined;
    lastTurn = performance.now();
    return new Promise((resolve) => setImmediate(resolve));
  };
}
