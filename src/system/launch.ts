/** The one way to start a program. It must run on Node 20 too, where `bin/` has it fetch a newer Node. */
import { spawn } from 'node:child_process';
import type { Duplex, Readable, Writable } from 'node:stream';
import { withScratchFolder } from './disk/scratch.ts';

export interface Finished {
  /** `null` if a signal ended it. */
  status: number | null;
  output: string;
  timedOut: boolean;
  /** The program could not be started. */
  missing: boolean;
}

export interface ProcessOptions {
  /** Without one, an empty scratch folder: many programs read settings, and even code, from the folder that they are in. */
  cwd?: string;
  seconds: number;
  input?: string | readonly (string | Uint8Array)[];
  /** For a service, which quits when its input ends: takes its standard output, and says when to end the input. */
  isAnswered?: (chunk: Buffer) => boolean;
  /** Takes its standard output, so that `output` holds only its errors. */
  onOutput?: (chunk: Buffer) => void;
  /** Takes two further pipes: the program reads the first as its descriptor 3, and writes the second as 4. */
  onPipes?: (to: Writable, from: Readable) => void;
  /** The names of further variables to pass on. A builder's environment holds tokens that no program here needs. */
  inherits?: RegExp;
  env?: Record<string, string>;
  /** It starts no others, so needs no group of its own, which Linux may schedule without regard to priorities. */
  isAlone?: boolean;
  /** Ends the program early. */
  signal?: AbortSignal;
}

/** What any program needs to start, and to find the home and temporary folders. */
const BASIC =
  /^(?:PATH|HOME|USER|LOGNAME|TMPDIR|TE?MP|TZ|LANG|LC_\w+|(?:DY)?LD_LIBRARY_PATH|PATHEXT|SYSTEM(?:ROOT|DRIVE)|WINDIR|COMSPEC|USERPROFILE|(?:LOCAL)?APPDATA|PROGRAM(?:DATA|FILES.*))$/i;

/** For a Rust program that allocates with jemalloc. It is quicker with huge pages, which it has on Linux alone. */
export const HUGE_PAGES: Record<string, string> =
  process.platform === 'linux' ? { _RJEM_MALLOC_CONF: 'thp:always,narenas:1', MALLOC_CONF: 'thp:always' } : {};

function environmentFor({ inherits, env }: Pick<ProcessOptions, 'inherits' | 'env'>): NodeJS.ProcessEnv {
  const passed = Object.entries(process.env).filter(([name]) => BASIC.test(name) || inherits?.test(name));
  return { ...Object.fromEntries(passed), ...env };
}

const OUTPUT_LIMIT = 64 * 1024;
const running = new Set<() => void>();

/** For a signal handler: the programs run in process groups of their own, which Ctrl-C does not reach. */
export function stopProcesses(): void {
  for (const stop of running) stop();
}

function run(
  [program = '', ...parameters]: readonly string[],
  cwd: string,
  options: ProcessOptions,
): Promise<Finished> {
  return new Promise((resolve) => {
    const grouped = process.platform !== 'win32' && !options.isAlone;
    const child = spawn(program, parameters, {
      cwd,
      env: environmentFor(options),
      detached: grouped,
      stdio: options.onPipes ? ['pipe', 'pipe', 'pipe', 'pipe', 'pipe'] : 'pipe',
      windowsHide: true,
    });
    const result: Finished = { status: null, output: '', timedOut: false, missing: false };
    const stop = (): void => {
      try {
        if (child.pid) process.kill(grouped ? -child.pid : child.pid, 'SIGKILL');
      } catch {
        // It has ended already.
      }
    };
    const timer = setTimeout(() => {
      result.timedOut = true;
      stop();
      for (const stream of child.stdio.slice(1)) stream?.destroy();
    }, options.seconds * 1000);
    running.add(stop);
    options.signal?.addEventListener('abort', stop);
    if (options.signal?.aborted) stop();
    const { input, isAnswered, onOutput } = options;
    if (onOutput) child.stdout.on('data', onOutput);
    for (const stream of isAnswered || onOutput ? [child.stderr] : [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (chunk: string) => {
        if (result.output.length < OUTPUT_LIMIT) result.output += chunk;
      });
    }
    for (const stream of [child.stdin, ...child.stdio.slice(3)]) stream?.on('error', () => undefined);
    options.onPipes?.(child.stdio[3] as Duplex, child.stdio[4] as Duplex);
    for (const piece of [input ?? []].flat()) child.stdin.write(piece);
    if (isAnswered) child.stdout.on('data', (chunk: Buffer) => isAnswered(chunk) && child.stdin.end());
    else child.stdin.end();
    child.on('error', () => {
      result.missing = true;
    });
    child.on('exit', stop);
    child.on('close', (status) => {
      clearTimeout(timer);
      running.delete(stop);
      options.signal?.removeEventListener('abort', stop);
      resolve({ ...result, status });
    });
  });
}

/** Runs a program without a shell. When it ends or its time is up, so does all that it started. */
export function runProcess(command: readonly string[], options: ProcessOptions): Promise<Finished> {
  const { cwd } = options;
  return cwd === undefined
    ? withScratchFolder((scratch) => run(command, scratch, options))
    : run(command, cwd, options);
}

export interface Service {
  write(input: string): void;
  stop(): void;
}

interface ServiceOptions extends Pick<ProcessOptions, 'inherits' | 'env'> {
  cwd: string;
  onOutput: (chunk: Buffer) => void;
  /** Also if it could not be started. */
  onEnd: () => void;
}

/** Starts a program that answers one question after another, starts no others, and quits when its input ends. */
export function startService([program = '', ...parameters]: readonly string[], options: ServiceOptions): Service {
  const env = environmentFor(options);
  const child = spawn(program, parameters, {
    cwd: options.cwd,
    env,
    stdio: ['pipe', 'pipe', 'ignore'],
    windowsHide: true,
  });
  child.stdin.on('error', () => undefined);
  child.stdout.on('data', options.onOutput);
  child.on('error', options.onEnd).on('close', options.onEnd);
  return { write: (input) => void child.stdin.write(input), stop: () => void child.kill('SIGKILL') };
}

/** The first line that a version command prints, or nothing if it fails. */
export async function versionFrom(
  command: readonly string[],
  options: Omit<ProcessOptions, 'seconds'>,
): Promise<string | undefined> {
  const { status, output } = await runProcess(command, { ...options, seconds: 60 });
  return status === 0 ? output.trim().split('\n')[0] : undefined;
}
