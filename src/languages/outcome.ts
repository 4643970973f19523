import type { Finished } from '../system/launch.ts';
import type { Outcome } from './language.ts';

export function timeIsUp({ output }: Finished, seconds: number): Outcome {
  return { result: 'failed', reason: `did not finish within ${seconds} s`, output, transient: true };
}

/** Compares how a program ended with what its fence expects. */
export function judgeRun(finished: Finished, expected: 'ran' | 'panicked' | 'rejected', seconds: number): Outcome {
  const { status, missing, timedOut } = finished;
  const output = finished.output.trim();
  if (timedOut) return timeIsUp(finished, seconds);
  if (missing) return { result: 'failed', reason: 'could not be started', output, transient: true };
  if ((status === 0) === (expected === 'ran'))
    return { result: expected, output: expected === 'rejected' ? output : '' };
  if (status === 0) return { result: 'failed', reason: 'succeeded, but is marked as one that must fail', output };
  return {
    result: 'failed',
    reason: status === null ? 'was ended by a signal' : `ended with status ${status}`,
    output,
  };
}
