/** How git is started: only to read objects and refs, so that nothing which a repository configures is run or fetched. */
import path from 'node:path';
import type { ProcessOptions } from '../launch.ts';

const SETTINGS = ['protocol.allow=never', 'core.fsmonitor=false', 'core.hooksPath=/dev/null'];

export const gitCommand = (root: string, ...parameters: string[]): string[] => [
  ...['git', '-C', root, '--no-pager', '--no-replace-objects'],
  ...SETTINGS.flatMap((setting) => ['-c', setting]),
  ...parameters,
];

export const gitEnvironment = (root: string): Pick<ProcessOptions, 'inherits' | 'env'> => ({
  // The user's own settings say which repositories of other owners may be read.
  inherits: /^(?:XDG_CONFIG_HOME|SUDO_UID|GIT_CONFIG_(?:GLOBAL|SYSTEM|NOSYSTEM|COUNT|KEY_\d+|VALUE_\d+))$/,
  env: {
    GIT_NO_LAZY_FETCH: '1',
    // For an older git. Unlike `protocol.allow`, this outranks what a repository allows for one protocol.
    GIT_ALLOW_PROTOCOL: '',
    GIT_CEILING_DIRECTORIES: path.dirname(root),
    LC_ALL: 'C',
  },
});
