import os from 'node:os';
import { inspect } from 'node:util';
import { CommanderError } from 'commander';
import { codeOf, EnvironmentError, isSystemError, messageOf, UsageError } from '../../system/diagnostics/diagnostic.ts';
import { printable } from '../../system/diagnostics/printable.ts';
import { removeScratchFolders } from '../../system/disk/scratch.ts';
import { tuneEngine } from '../../system/engine-tuning.ts';
import { stopProcesses } from '../../system/launch.ts';
import { program } from './program.ts';
import { clearProgress } from './terminal.ts';

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.once(signal, () => {
    clearProgress();
    stopProcesses();
    removeScratchFolders();
    process.exit(128 + os.constants.signals[signal]);
  });
}

// A launcher that is killed outright cannot pass the signal on.
const launcher = Number(process.env.RULEPRESS_LAUNCHER);
delete process.env.RULEPRESS_LAUNCHER;
if (launcher) setInterval(() => process.ppid === launcher || process.kill(process.pid, 'SIGTERM'), 200).unref();

// A reader such as `head` may close the pipe early.
for (const stream of [process.stdout, process.stderr]) {
  // Otherwise, where both go to one pipe, the summary lands in the middle of a long list of diagnostics.
  (stream as { _handle?: { setBlocking?(blocks: boolean): void } })._handle?.setBlocking?.(true);
  stream.on('error', (cause) => {
    if (codeOf(cause) !== 'EPIPE') throw cause;
  });
}

tuneEngine();

try {
  await program().parseAsync();
} catch (cause) {
  clearProgress();
  const isExpected = cause instanceof UsageError || cause instanceof EnvironmentError || isSystemError(cause);
  if (cause instanceof CommanderError) process.exitCode = cause.exitCode === 0 ? 0 : 2;
  else {
    const lines = isExpected
      ? [`error: ${messageOf(cause)}`]
      : inspect(cause)
          .split('\n')
          .map((line, index) => (index === 0 ? `error: ${line}` : `  | ${line}`));
    console.error(lines.map(printable).join('\n'));
    process.exitCode = cause instanceof UsageError ? 2 : 1;
  }
}
