import { spawn } from 'node:child_process';

export interface Finished {
  /** `null` if a signal ended it. */
  status: number | null;
  output: string;
  timedOut: boolean;
  /** The program could not be started. */
  missing: boolean;
}

export interface ProcessOptions {
  cwd: string;
  seconds: number;
  input?: string;
  env?: NodeJS.ProcessEnv;
}

const OUTPUT_LIMIT = 64 * 1024;
const running = new Set<() => void>();

/** For a signal handler: the programs run in process groups of their own, which Ctrl-C does not reach. */
export function stopProcesses(): void {
  for (const stop of running) stop();
}

/** Runs a program without a shell. When it ends or its time is up, so does all that it started. */
export function runProcess(
  [program = '', ...parameters]: readonly string[],
  options: ProcessOptions,
): Promise<Finished> {
  return new Promise((resolve) => {
    const grouped = process.platform !== 'win32';
    const child = spawn(program, parameters, {
      cwd: options.cwd,
      env: { ...process.env, ...options.env },
      detached: grouped,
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
      child.stdout.destroy();
      child.stderr.destroy();
    }, options.seconds * 1000);
    running.add(stop);
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (chunk: string) => {
        if (result.output.length < OUTPUT_LIMIT) result.output += chunk;
      });
    }
    child.stdin.on('error', () => undefined).end(options.input);
    child.on('error', () => {
      result.missing = true;
    });
    child.on('exit', stop);
    child.on('close', (status) => {
      clearTimeout(timer);
      running.delete(stop);
      resolve({ ...result, status });
    });
  });
}

/** The first line that a version command prints, or nothing if it fails. */
export async function versionFrom(
  command: readonly string[],
  cwd: string,
  env?: NodeJS.ProcessEnv,
): Promise<string | undefined> {
  const { status, output } = await runProcess(command, { cwd, env, seconds: 60 });
  return status === 0 ? output.trim().split('\n')[0] : undefined;
}
