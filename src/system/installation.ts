import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import type { Permitted } from './disk/boundary.ts';
import { ownPath } from './disk/boundary.ts';
import { digest } from './hash.ts';

const CODE = path.resolve(import.meta.dirname, '..');
export const PACKAGE_ROOT = path.dirname(CODE);

/** What `npm run build` compiles for the browser and with Astro. */
export const compiledFile = (name: string): Permitted => ownPath(PACKAGE_ROOT, 'dist', name);

export const require: NodeJS.Require = createRequire(import.meta.url);

interface Manifest {
  version: string;
  dependencies: Record<string, string>;
}

const manifestIn = (folder: string): Manifest => JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));

export const version = (): string => manifestIn(PACKAGE_ROOT).version;

/** The folder of an installed dependency, whatever it exports. */
export function dependencyFolder(name: string): string {
  const folders = (require.resolve.paths(name) ?? []).map((modules) => path.join(modules, name));
  const folder = folders.find((candidate) => fs.existsSync(candidate));
  if (!folder) throw new Error(`the package ${name} is not installed`);
  return folder;
}

/** Compiled code comes with a hash of what it was made from. */
function digestOfCode(): string {
  const stamp = path.join(CODE, '.stamp');
  if (fs.existsSync(stamp)) return fs.readFileSync(stamp, 'utf8');
  const code = fs
    .readdirSync(CODE, { recursive: true, encoding: 'utf8' })
    .filter((name) => /(?<!\.d)\.[jt]s$/.test(name))
    .sort()
    .map((name) => fs.readFileSync(path.join(CODE, name)));
  return digest(Buffer.concat(code));
}

let fingerprint: string | undefined;

/** Changes whenever this code or one of its dependencies does, so that no cache outlives an upgrade. */
export function codeFingerprint(): string {
  if (fingerprint) return fingerprint;
  const { dependencies, version } = manifestIn(PACKAGE_ROOT);
  const versions = Object.keys(dependencies).map((name) => manifestIn(dependencyFolder(name)).version);
  fingerprint = digest(`${digestOfCode()} ${version} ${versions} ${process.versions.unicode}`);
  return fingerprint;
}

/** Starts a compiled script as a thread. V8's usual young generation would cost each thread some 100 MiB. */
export function startWorker(name: string, options: WorkerOptions = {}): Worker {
  return new Worker(compiledFile(name), { execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 12 }, ...options });
}
