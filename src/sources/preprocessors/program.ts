/** Runs one preprocessor, and puts what goes wrong into diagnostics. */
import path from 'node:path';
import { error, notice, type Report, UsageError } from '../../system/diagnostics/diagnostic.ts';
import { type Finished, runProcess } from '../../system/launch.ts';
import { LIMITS } from '../../system/limits.ts';
import type { Step } from './plan.ts';
import { RENDERER } from './protocol.ts';
import { splitCommand } from './words.ts';

const TIMEOUT = 'RULEPRESS_PREPROCESSOR_TIMEOUT';

function allowedSeconds(): number {
  const seconds = Number(process.env[TIMEOUT] || LIMITS.preprocessorSeconds);
  if (seconds > 0 && seconds <= 86_400) return seconds;
  throw new UsageError(`${TIMEOUT} is not a number of seconds up to 86400`);
}

/** The program's output; `skipped` if it is not for this renderer, or optional and absent; nothing if it failed. */
export async function runProgram(
  { name, command = '', renderers, optional, place }: Step,
  root: string,
  input: string,
  report: Report,
): Promise<{ output: string; said: string } | 'skipped' | undefined> {
  if (renderers && !renderers.includes(RENDERER)) return 'skipped';
  const fail = (what: string, hint?: string): undefined =>
    void report(error('preprocessor-failed', place, `the preprocessor \`${name}\` ${what}`, hint?.trim() || undefined));
  const [program, ...parameters] = (!command.includes('\0') && splitCommand(command)) || [];
  if (!program) return fail('has a `command` that is empty or malformed', 'is a quote left open?');
  const words = [path.basename(program) === program ? program : path.resolve(root, program), ...parameters];
  const seconds = allowedSeconds();
  // These are the caller's own tools, which may need any variable that they get from mdBook.
  const options = { cwd: root, seconds, inherits: /^/ };

  const unfinished = ({ missing, output }: Finished): 'skipped' | undefined => {
    if (!missing) return fail(`did not finish in ${seconds} s`, `${TIMEOUT} sets the seconds\n${output}`);
    if (!optional) return fail(`cannot be started as \`${program}\``, 'install it, or set `optional = true`');
    report(notice('skipped-preprocessor', place, `the optional \`${name}\` cannot be started as \`${program}\``));
    return 'skipped';
  };

  if (!renderers) {
    const asked = await runProcess([...words, 'supports', RENDERER], options);
    if (asked.missing || asked.timedOut) return unfinished(asked);
    if (asked.status !== 0) {
      // A crash looks the same as a no, so the program's words are passed on.
      const message = `\`${name}\` is not run, because it did not answer \`supports ${RENDERER}\` with status 0`;
      report(notice('skipped-preprocessor', place, message, asked.output.trim() || undefined));
      return 'skipped';
    }
  }

  const chunks: Buffer[] = [];
  const tooMuch = new AbortController();
  let bytes = 0;
  const onOutput = (chunk: Buffer): void => {
    bytes += chunk.length;
    if (bytes > LIMITS.preprocessedBytes) tooMuch.abort();
    else chunks.push(chunk);
  };
  const run = await runProcess(words, { ...options, input, onOutput, signal: tooMuch.signal });
  if (run.missing || run.timedOut) return unfinished(run);
  if (tooMuch.signal.aborted) return fail(`wrote more than ${LIMITS.preprocessedBytes / 2 ** 20} MiB`, run.output);
  const output = Buffer.concat(chunks).toString();
  if (run.status === 0) return { output, said: run.output.trim() };
  const how = run.status === null ? 'was ended by a signal' : `failed with status ${run.status}`;
  return fail(how, run.output.trim() || output.slice(0, 2000));
}
