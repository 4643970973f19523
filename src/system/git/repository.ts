/** A git repository, read without a checkout. */
import fs from 'node:fs';
import path from 'node:path';
import { compare } from '../../shared/collections.ts';
import { EnvironmentError, UsageError } from '../diagnostics/diagnostic.ts';
import { displayPath } from '../diagnostics/format.ts';
import { Boundary, ownPath, type Permitted } from '../disk/boundary.ts';
import { addMount, type Mount, rootOfRevision } from '../disk/mounts.ts';
import { isWithin, realPath } from '../disk/paths.ts';
import { findInRevision } from '../disk/revision-files.ts';
import { runProcess } from '../launch.ts';
import { gitCommand, gitEnvironment } from './command.ts';
import { ObjectReader } from './object-reader.ts';
import { type Header, Objects } from './objects.ts';
import { tagPattern, versionOrder } from './tag-names.ts';
import { UnreadableObject } from './unreadable.ts';

export interface Commit {
  id: string;
  /** The committer's, as YYYY-MM-DD. */
  date: string;
}

export interface Tag {
  name: string;
  commit: string;
  /** An annotated tag's own date, else its commit's. */
  date: string;
}

async function ask(root: string, ...parameters: string[]): Promise<string> {
  const chunks: Buffer[] = [];
  const isAnswered = (chunk: Buffer): boolean => chunks.push(chunk) > 0;
  const options = { ...gitEnvironment(root), seconds: 120, isAnswered };
  const { status, output, missing } = await runProcess(gitCommand(root, ...parameters), options);
  if (missing) throw new EnvironmentError('git is needed to read revisions, and it is not installed');
  if (status !== 0) throw new EnvironmentError(`git cannot read \`${displayPath(root)}\`: ${output.trim()}`);
  return Buffer.concat(chunks).toString();
}

const commitOf = ({ id, date = '1970-01-01' }: Header): Commit => ({ id, date });
const MOST_NESTED_TAGS = 20;

export class Repository {
  readonly root: string;
  readonly isShallow: boolean;
  readonly #reader: ObjectReader;
  readonly #objects: Objects;
  readonly #mount: Mount;

  private constructor(root: string, isShallow: boolean, reader: ObjectReader) {
    this.root = root;
    this.isShallow = isShallow;
    this.#reader = reader;
    this.#objects = new Objects(reader);
    this.#mount = addMount(root, this.#objects);
  }

  /** The work tree that holds `folder`. */
  static async open(folder: Permitted): Promise<Repository> {
    const { root } = Boundary.around(folder);
    if (!fs.existsSync(path.join(root, '.git')))
      throw new UsageError(`\`${displayPath(folder)}\` is not in a git repository`);
    const shallow = await ask(root, 'rev-parse', '--is-shallow-repository');
    return new Repository(root, shallow.trim() === 'true', await ObjectReader.start(root));
  }

  #header(name: string): Header | undefined {
    try {
      return this.#objects.header(name);
    } catch (cause) {
      if (cause instanceof UnreadableObject) return undefined;
      throw cause;
    }
  }

  #peeled(header: Header | undefined): Header | undefined {
    let current = header;
    for (let depth = 0; current?.type === 'tag' && depth < MOST_NESTED_TAGS; depth++)
      current = this.#header(current.target);
    return current;
  }

  async resolve(revision: string): Promise<Commit | undefined> {
    const header = this.#peeled(this.#header(revision));
    return header?.type === 'commit' ? commitOf(header) : undefined;
  }

  /** The path by which `file` (absolute, or from the root) is read as it was in a commit, if it is in the work tree. */
  pathAt(commit: string, file: string): Permitted | undefined {
    const written = path.resolve(this.root, file);
    const inside = isWithin(this.root, written) ? written : realPath(written);
    if (!isWithin(this.root, inside)) return undefined;
    return ownPath(rootOfRevision(this.#mount, commit), path.relative(this.root, inside));
  }

  /** Equal for two commits that have the same below `folders`. */
  #stateOf(commit: string, folders: readonly string[]): string {
    const found = folders.flatMap((folder) => this.pathAt(commit, folder) ?? []).map(findInRevision);
    return found.map(({ entry, unreadable }) => (unreadable ? commit : (entry?.id ?? ''))).join('');
  }

  /**
   * The first-parent history of HEAD, oldest first. `touches` is whether a commit changed anything below one of
   * `folders`, and `cutShort` says why the history does not reach the first commit.
   */
  async history(
    folders: readonly string[],
  ): Promise<{ commits: (Commit & { touches: boolean })[]; cutShort?: string }> {
    const chain = new Map<string, Header>();
    let cutShort: string | undefined;
    for (let next: string | undefined = 'HEAD'; next && !chain.has(next); ) {
      const header = this.#header(next);
      if (header?.type === 'commit') chain.set(header.id, header);
      else if (next === 'HEAD') cutShort = 'HEAD names no commit that can be read';
      else if (this.isShallow)
        cutShort = `this is a shallow clone, which lacks commit ${next.slice(0, 7)} and those before it`;
      else cutShort = `commit ${next.slice(0, 7)} is missing or damaged`;
      next = header?.parent;
    }
    let before = '';
    const commits = [...chain.values()].reverse().map((header) => {
      const state = this.#stateOf(header.id, folders);
      const touches = state !== before;
      before = state;
      return { ...commitOf(header), touches };
    });
    return cutShort ? { commits, cutShort } : { commits };
  }

  /** The tags of commits, by date and then as versions. In `glob`, `*` also matches `/`. */
  async tags(glob: string, onUnreadable?: (name: string) => void): Promise<Tag[]> {
    const pattern = tagPattern(glob);
    const refs = await ask(this.root, 'for-each-ref', '--format=%(objectname) %(refname:lstrip=2)', 'refs/tags');
    const tags = refs.split('\n').flatMap((line) => {
      const [id = '', name] = line.split(' ');
      if (!name || !pattern.test(name)) return [];
      const own = this.#header(id);
      const target = this.#peeled(own);
      if (!target) onUnreadable?.(name);
      return target?.type === 'commit' ? [{ name, commit: target.id, date: own?.date ?? commitOf(target).date }] : [];
    });
    return tags.sort((a, b) => compare(a.date, b.date) || versionOrder(a.name, b.name));
  }

  /** After this, no file of a revision can be read. */
  async close(): Promise<void> {
    this.#mount.objects = undefined;
    await this.#reader.close();
  }
}
