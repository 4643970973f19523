/** `rules.lock` as JSON Lines: the version, the releases, then one line to each id and to each address, sorted. */

import * as z from 'zod';
import { isRuleId } from '../../markdown/rules/rule-id.ts';
import { compare } from '../../shared/collections.ts';
import type { Cache, Shelf } from '../../system/cache.ts';
import { error, type Report, startOf } from '../../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../../system/diagnostics/text-file.ts';
import type { Permitted } from '../../system/disk/boundary.ts';
import { readText } from '../../system/disk/read.ts';
import { digest } from '../../system/hash.ts';
import { targetOfAddress } from './addresses.ts';
import type { AddressEntry } from './lock.ts';
import { type Entry, emptyLock, isLive, type Lock, type Release } from './lock.ts';

/** Version 1 had rules alone. */
const VERSION = 2;
const LARGEST = 256 * 1024 * 1024;

const id = z.string().refine(isRuleId, 'not a rule id');
/** A page becomes a file of the site, so it must stay inside it. */
const page = z.string().regex(/^(?!\/)(?!(?:.*\/)?\.\.?\/)[^\\\p{Cc}]+\.html$/u, 'not the address of a page');
const label = z.string().optional();

const releaseLine = z.strictObject({ release: z.string().min(1), date: z.iso.date() });
const entryLine = z
  .strictObject({
    id,
    page,
    formerPages: z.array(page).optional(),
    renamedTo: id.optional(),
    retired: z.strictObject({ release: label, reason: z.string().optional(), successor: id.optional() }).optional(),
    after: id.optional(),
    hash: z.string().optional(),
    history: z
      .array(
        z.strictObject({
          kind: z.enum(['added', 'reworded', 'moved', 'renamed']),
          from: z.string().optional(),
          release: label,
        }),
      )
      .optional(),
    text: z.string().optional(),
  })
  .refine((entry) => !isLive(entry) || entry.text !== undefined, 'a live rule has a text');

const address = z.string().refine((text) => page.safeParse(targetOfAddress(text).path).success, 'not an address');
const addressLine = z.strictObject({
  address,
  movedTo: address.optional(),
  gone: z.strictObject({ date: z.iso.date().optional(), release: label, near: address.optional() }).optional(),
  stated: z.literal(true).optional(),
  title: label,
  under: label,
  after: label,
  hash: label,
  rules: z.array(id).optional(),
  size: z.int().nonnegative().optional(),
  words: label,
  opening: label,
});
const commit = z.string().regex(/^[\da-f]{40,64}$/, 'not the id of a commit');
const gitLine = z.strictObject({ git: z.strictObject({ first: commit, last: commit }) });

/** A page whose name no lock can hold, such as one with a line break, cannot be kept. */
const isStorable = ({ address: own, movedTo, gone }: AddressEntry): boolean =>
  [own, movedTo, gone?.near].every((each) => address.optional().safeParse(each).success);

function addressLines(addresses: Lock['addresses']): AddressEntry[] {
  return [...addresses.values()]
    .filter(isStorable)
    .sort((a, b) => compare(a.address, b.address))
    .map(({ address, movedTo, gone, stated, title, under, after, hash, rules, size, words, opening }) => ({
      address,
      movedTo,
      gone: gone && { date: gone.date, release: gone.release, near: gone.near },
      stated,
      title,
      under,
      after,
      hash,
      rules: rules?.length ? rules : undefined,
      size: size || undefined,
      words: words || undefined,
      opening: opening || undefined,
    }));
}

export function formatLock({ releases, entries, addresses, git }: Lock): string {
  const lines = [...entries.values()]
    .sort((a, b) => compare(a.id, b.id))
    .map(({ id, page, formerPages, renamedTo, retired, after, hash, history, text }) => ({
      id,
      page,
      formerPages: formerPages?.length ? formerPages : undefined,
      renamedTo,
      retired: retired && { release: retired.release, reason: retired.reason, successor: retired.successor },
      after,
      hash,
      history: history?.length ? history.map(({ kind, release, from }) => ({ kind, release, from })) : undefined,
      text,
    }));
  const all = [
    { version: VERSION },
    ...(git ? [{ git }] : []),
    ...releases.map(({ label, date }) => ({ release: label, date })),
    ...lines,
    ...addressLines(addresses),
  ];
  return `${all.map((line) => JSON.stringify(line)).join('\n')}\n`;
}

export interface ParsedLock {
  lock: Lock;
  lineOf: Map<string, number>;
}

function brokenChain(entries: Map<string, Entry>): [id: string, fault: string] | undefined {
  const sound = new Set<string>();
  for (const start of entries.values()) {
    const chain = new Set<string>();
    for (let entry = start; entry.renamedTo !== undefined && !sound.has(entry.id); ) {
      const next = entries.get(entry.renamedTo);
      if (!next) return [entry.id, `\`${entry.renamedTo}\` is not recorded`];
      if (chain.has(entry.id)) return [entry.id, 'its renames go round in a circle'];
      chain.add(entry.id);
      entry = next;
    }
    for (const each of chain) sound.add(each);
  }
  return undefined;
}

function jsonOf(text: string): Record<string, unknown> | undefined {
  try {
    const value = JSON.parse(text);
    return value && typeof value === 'object' ? value : undefined;
  } catch {
    return undefined;
  }
}

export function parseLock(file: TextFile, report: Report): ParsedLock | undefined {
  const damaged = (line: number, reason: string): undefined => {
    const hint = 'mend this line or restore the file from version control; rulepress never overwrites a damaged lock';
    report(error('damaged-lock', { ...startOf(file.file), line }, `this lock is damaged: ${reason}`, hint));
  };
  const lines = file.text.split('\n');
  const conflict = lines.findIndex((text) => /^(?:<{7}|={7}|>{7})/.test(text));
  if (conflict >= 0) return damaged(conflict + 1, 'it has a merge conflict');
  const version = jsonOf(lines[0] ?? '')?.version;
  if (typeof version === 'number' && version > VERSION) {
    const message = `this lock has format version ${version}, which is newer than this rulepress reads (${VERSION})`;
    report(error('newer-lock', file.placeOfLine(1), message, 'upgrade rulepress'));
    return undefined;
  }
  if (version !== 1 && version !== VERSION) return damaged(1, `its first line is not {"version":${VERSION}}`);

  const lock = emptyLock();
  const lineOf = new Map<string, number>();
  for (const [index, text] of lines.entries()) {
    if (index === 0 || text.trim() === '') continue;
    const value = jsonOf(text);
    if (!value) return damaged(index + 1, 'this line is not a JSON object');
    const schema =
      'release' in value ? releaseLine : 'address' in value ? addressLine : 'git' in value ? gitLine : entryLine;
    const { data, error: fault } = schema.safeParse(value);
    if (!data)
      return damaged(index + 1, [fault.issues[0]?.path.join('.'), fault.issues[0]?.message].filter(Boolean).join(': '));
    if ('release' in data) lock.releases.push({ label: data.release, date: data.date });
    else if ('git' in data) lock.git = data.git;
    else if ('address' in data) {
      // Both sides of a merge may have a line for one address. The next `lock` mends whichever is kept.
      if (!lock.addresses.get(data.address)?.stated) lock.addresses.set(data.address, data);
    } else if (lock.entries.has(data.id)) return damaged(index + 1, `\`${data.id}\` is recorded twice`);
    else {
      lock.entries.set(data.id, data);
      lineOf.set(data.id, index + 1);
    }
  }
  const broken = brokenChain(lock.entries);
  return broken ? damaged(lineOf.get(broken[0]) ?? 1, broken[1]) : { lock, lineOf };
}

interface StoredLock {
  releases: Release[];
  entries: Entry[];
  addresses: AddressEntry[];
  git: Lock['git'];
  lines: [id: string, line: number][];
}

/** Checking every line takes several times as long as reading what passed before. */
function parseOnce(file: TextFile, report: Report, shelf: Shelf): ParsedLock | undefined {
  const key = file.digest ?? digest(file.text);
  const known = shelf.get<StoredLock>(key);
  if (known) {
    const entries = new Map(known.entries.map((entry) => [entry.id, entry]));
    const addresses = new Map(known.addresses.map((entry) => [entry.address, entry]));
    return { lock: { releases: known.releases, git: known.git, entries, addresses }, lineOf: new Map(known.lines) };
  }
  const parsed = parseLock(file, report);
  if (!parsed) return undefined;
  const { releases, git, entries, addresses } = parsed.lock;
  shelf.set<StoredLock>(key, {
    releases,
    git,
    entries: [...entries.values()],
    addresses: [...addresses.values()],
    lines: [...parsed.lineOf],
  });
  shelf.keepOnly(new Set([key]));
  return parsed;
}

export function readLock(
  path: Permitted,
  report: Report,
  cache?: Cache,
): (ParsedLock & { file: TextFile }) | undefined {
  const file = readText(path, report, LARGEST);
  const parsed = file && (cache ? parseOnce(file, report, cache.shelf('lock', path)) : parseLock(file, report));
  return parsed && { ...parsed, file };
}
