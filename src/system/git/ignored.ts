import fs from 'node:fs';
import path from 'node:path';
import { relativePath } from '../disk/paths.ts';
import { PACKAGE_ROOT } from '../installation.ts';
import { runProcess } from '../launch.ts';
import { gitCommand, gitEnvironment } from './command.ts';

/**
 * What git ignores and does not track in `folder`, with a wholly ignored folder as one path. Only names are compared,
 * so no filter runs. Without git or a work tree at `root`, that is nothing.
 */
export async function ignoredPaths(root: string, folder: string): Promise<Set<string>> {
  if (!fs.existsSync(path.join(root, '.git'))) return new Set();
  const chunks: Buffer[] = [];
  const flags = ['-z', '--others', '--ignored', '--exclude-standard', '--directory'];
  const command = gitCommand(
    root,
    '--literal-pathspecs',
    'ls-files',
    ...flags,
    '--',
    relativePath(root, folder) || '.',
  );
  const { status } = await runProcess(command, {
    ...gitEnvironment(root),
    cwd: PACKAGE_ROOT,
    seconds: 10,
    onOutput: (chunk) => void chunks.push(chunk),
  });
  const names = status === 0 ? Buffer.concat(chunks).toString().split('\0') : [];
  return new Set(names.filter(Boolean).map((name) => path.resolve(root, name)));
}
