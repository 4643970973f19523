/** An argument that names a git revision: `REV` or `REV:path`. */
import path from 'node:path';
import { UsageError } from '../system/diagnostics/diagnostic.ts';
import { displayPath } from '../system/diagnostics/format.ts';
import { Boundary, ownPath, type Permitted, resolved } from '../system/disk/boundary.ts';
import { isFile, isWithin, statOf } from '../system/disk/paths.ts';
import { type Commit, Repository } from '../system/git/repository.ts';

/** At the first colon, but not one in `HEAD@{10:30}` or at the start of `:/words`. */
function split(argument: string): { revision: string; written?: string } {
  const [, revision = argument, written] = /^((?:\{[^{}]*\}|[^:{])+):(.*)$/s.exec(argument) ?? [];
  return { revision, written };
}

/** A source's `rulepress.toml` or `book.toml` stands for its folder. */
const sourceAt = (written: string): Permitted =>
  ownPath(/(?:rulepress|book)\.toml$/.test(written) ? path.dirname(written) : written);

const isWorkTree = (root: string): boolean => statOf(path.join(root, '.git')) !== undefined;

/** A revision without a path is compared like with like: at the source that `other` names, if it can be the same. */
function impliedBy(other: string): Permitted {
  const here = ownPath('.');
  const written = statOf(other) ? other : split(other).written;
  if (written === undefined || /\.lock$/.test(written) || isFile(sourceAt(written))) return here;
  const { root } = Boundary.around(here);
  const folder = resolved(sourceAt(written));
  return !isWorkTree(root) || Boundary.around(folder).root === root ? folder : here;
}

export interface Revision {
  repository: Repository;
  commit: Commit;
  /** The source or lock in the work tree, and where that is in the commit. */
  inWorkTree: Permitted;
  file: Permitted | undefined;
}

/** Opens the revision for as long as `work` takes. `other` is what it is compared with. */
export async function withRevision<Result>(
  argument: string,
  other: string,
  work: (revision: Revision) => Promise<Result>,
): Promise<Result> {
  const { revision, written } = split(argument);
  const inWorkTree = written === undefined ? impliedBy(other) : sourceAt(written);
  const here = Boundary.around(ownPath('.')).root;
  // What has since become a symlink or a submodule is still looked for in the working folder's repository.
  const holder = isWorkTree(here) && isWithin(here, inWorkTree) ? ownPath('.') : inWorkTree;
  if (!isWorkTree(Boundary.around(holder).root)) {
    const where = holder === ownPath('.') ? 'the working folder' : `\`${displayPath(holder)}\``;
    throw new UsageError(`there is no folder or file \`${argument}\`, and ${where} is in no git repository`);
  }
  const repository = await Repository.open(holder);
  try {
    const commit = await repository.resolve(revision);
    if (!commit) {
      const hint = '; this clone is shallow, so run `git fetch --unshallow`, or give actions/checkout `fetch-depth: 0`';
      throw new UsageError(
        `there is no folder, file or git revision \`${argument}\`${repository.isShallow ? hint : ''}`,
      );
    }
    return await work({ repository, commit, inWorkTree, file: repository.pathAt(commit.id, inWorkTree) });
  } finally {
    await repository.close();
  }
}
