/** Runs a source's regular expression, which may backtrack without end, under a limit on its time. */
import { createContext, Script } from 'node:vm';
import { codeOf } from './diagnostics/diagnostic.ts';

/** The most milliseconds that one text may take. Each text earns a little back, so a large tree does not run out. */
const PATIENCE = 3000;
const earnedBy = (text: string): number => 2 + text.length / 1000;

/** Gives the matches in a text, or nothing once the time is up. Only a script's time-out can stop a match. */
export function boundedMatcher(pattern: RegExp): (text: string) => RegExpExecArray[] | undefined {
  const context = createContext({ work: undefined });
  const script = new Script('work()');
  let left = PATIENCE;
  return (text) => {
    left = Math.min(PATIENCE, left + earnedBy(text));
    const started = performance.now();
    context.work = () => [...text.matchAll(pattern)];
    try {
      return script.runInContext(context, { timeout: Math.max(1, Math.round(left)) });
    } catch (cause) {
      if (codeOf(cause) === 'ERR_SCRIPT_EXECUTION_TIMEOUT' || cause instanceof RangeError) return undefined;
      throw cause;
    } finally {
      left -= performance.now() - started;
    }
  };
}
