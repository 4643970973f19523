/** A repository's commits, tags, trees and files, parsed, with the recent ones kept. */
import { decodeText } from '../disk/decode.ts';
import { digest } from '../hash.ts';
import type { ObjectReader } from './object-reader.ts';
import { UnreadableObject } from './unreadable.ts';

export interface TreeEntry {
  id: string;
  kind: 'file' | 'folder' | 'symlink' | 'submodule';
}

export type Tree = ReadonlyMap<string, TreeEntry>;
export type Decoded = ReturnType<typeof decodeText> & { digest: string };

/** What a commit or an annotated tag says before its message. */
export interface Header {
  id: string;
  type: string;
  /** A commit's tree, or what a tag names. */
  target: string;
  parent?: string;
  date?: string;
}

const KINDS: Record<number, TreeEntry['kind']> = { 4: 'folder', 10: 'symlink', 14: 'submodule' };
const LARGEST_RECORD = 64 * 2 ** 20;
const LARGEST_FILE = 2 ** 30;
const KEPT_BYTES = 16 * 2 ** 20;

function parseTree(bytes: Buffer, idLength: number): Tree {
  const tree = new Map<string, TreeEntry>();
  for (let at = 0; at < bytes.length; ) {
    const [space, end] = [bytes.indexOf(' ', at), bytes.indexOf(0, at)];
    if (space < 0 || end < space || end + idLength >= bytes.length)
      throw new UnreadableObject('its git tree is damaged');
    const kind = KINDS[Number.parseInt(bytes.toString('latin1', at, space), 8) >> 12] ?? 'file';
    const name = bytes.toString('utf8', space + 1, end);
    at = end + 1 + idLength;
    if (/^\.{0,2}$|\//.test(name)) throw new UnreadableObject(`its git tree has an entry named \`${name}\``);
    tree.set(name, { kind, id: bytes.toString('hex', end + 1, at) });
  }
  return tree;
}

/** The day where the commit or tag was made, as git shows it. */
function dateIn(header: string): string | undefined {
  const [, seconds, sign, hours, minutes] =
    /^(?:committer|tagger) .* (\d{1,11}) ([+-])(\d\d)(\d\d)$/m.exec(header) ?? [];
  const offset = (sign === '-' ? -60 : 60) * (Number(hours) * 60 + Number(minutes));
  return seconds && new Date((Number(seconds) + offset) * 1000).toISOString().slice(0, 10);
}

export class Objects {
  readonly #reader: ObjectReader;
  // Two generations: what was not asked for while a whole one filled up is dropped.
  #young = new Map<string, { value: unknown; size: number }>();
  #old = new Map<string, { value: unknown; size: number }>();
  #youngBytes = 0;

  constructor(reader: ObjectReader) {
    this.#reader = reader;
  }

  #kept<Value>(key: string, make: () => { value: Value; size: number }): Value {
    let kept = this.#young.get(key);
    if (!kept) {
      kept = this.#old.get(key) ?? make();
      if (this.#youngBytes > KEPT_BYTES) [this.#old, this.#young, this.#youngBytes] = [this.#young, new Map(), 0];
      this.#young.set(key, kept);
      this.#youngBytes += kept.size;
    }
    return kept.value as Value;
  }

  #bytes(id: string, wanted: string, limit: number): Buffer {
    const { type, size, bytes } = this.#reader.read(id, limit);
    if (type !== wanted) throw new UnreadableObject(`its git object is a ${type}`);
    if (!bytes) throw new UnreadableObject(`its git object has ${size} bytes, which is too many`);
    return bytes;
  }

  /** Asks git each time, as a name can move. */
  header(name: string): Header {
    const { id, type, bytes } = this.#reader.read(name, LARGEST_RECORD);
    if (type === 'tree' || type === 'blob') return { id, type, target: id };
    const [text = ''] = bytes?.toString('latin1').split('\n\n', 1) ?? [];
    const [, target, parent] = /^(?:tree|object) ([0-9a-f]{40,64})\n(?:parent ([0-9a-f]{40,64})\n)?/.exec(text) ?? [];
    if (!target) throw new UnreadableObject(`its git ${type} is damaged`);
    return { id, type, target, parent, date: dateIn(text) };
  }

  rootOf(commit: string): TreeEntry {
    return this.#kept(`root ${commit}`, () => ({
      value: { kind: 'folder', id: this.header(commit).target },
      size: 400,
    }));
  }

  tree(id: string): Tree {
    return this.#kept(id, () => {
      const value = parseTree(this.#bytes(id, 'tree', LARGEST_RECORD), id.length / 2);
      return { value, size: 200 * value.size };
    });
  }

  blob(id: string, limit: number = LARGEST_FILE): Buffer {
    return this.#bytes(id, 'blob', limit);
  }

  /** Only the size, if that is above the limit. */
  text(id: string, limit: number): { size: number; decoded?: Decoded } {
    return this.#kept(`text ${limit} ${id}`, () => {
      const { size, bytes } = this.#reader.read(id, limit);
      const decoded = bytes && { ...decodeText(bytes), digest: digest(bytes) };
      return { value: { size, decoded }, size: 400 + (bytes ? 2 * size : 0) };
    });
  }
}
