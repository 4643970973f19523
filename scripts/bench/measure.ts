import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';

export interface Measured {
  seconds: number;
  /** The most memory that the process and all its children held at one time. Known on Linux only. */
  mebibytes: number;
  output: string;
}

function residentKibibytes(pid: number | string): number {
  try {
    const own = Number(/VmRSS:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
    const children = fs
      .readdirSync(`/proc/${pid}/task`)
      .flatMap((task) => fs.readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? []);
    return children.reduce((sum, child) => sum + residentKibibytes(child), own);
  } catch {
    return 0;
  }
}

/** Runs a command to its end, and throws if it fails. */
export function measure(
  [program = '', ...parameters]: string[],
  cwd: string,
  env: NodeJS.ProcessEnv = {},
): Promise<Measured> {
  // What the previous command wrote must not be flushed on this one's time.
  spawnSync('sync');
  const started = performance.now();
  const child = spawn(program, parameters, { cwd, env: { ...process.env, ASTRO_TELEMETRY_DISABLED: '1', ...env } });
  let [peak, output, errors] = [0, '', ''];
  const sampler = setInterval(() => {
    peak = Math.max(peak, residentKibibytes(child.pid ?? 0));
  }, 100);
  child.stdout.on('data', (chunk) => {
    output += chunk;
  });
  child.stderr.on('data', (chunk) => {
    errors = (errors + chunk).slice(-3000);
  });
  return new Promise<Measured>((resolve, reject) => {
    child.on('error', reject).on('close', (status) => {
      if (status === 0) resolve({ seconds: (performance.now() - started) / 1000, mebibytes: peak / 1024, output });
      else reject(new Error(`${program} ${parameters.join(' ')} failed:\n${output.slice(-1000)}${errors}`));
    });
  }).finally(() => clearInterval(sampler));
}
