// Our prose, examples and grammar are our own: they share no run of ten words with the Rust Reference or the RFCs.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const CORPUS = join(ROOT, '../shared/corpus');
const RUN_LENGTH = 10;
const TEXT_FILE = /\.(mdx?|toml|astro|js|css)$/;

/** Markup and punctuation are dropped, so they cannot disguise a copy. An address is a fact, and counts as one word. */
const WORD = /https?:\/\/[^\s<>()"'`]+|[\p{L}\p{N}]+/gu;

function* runs(text: string): Generator<string> {
  const words = text.toLowerCase().match(WORD) ?? [];
  for (let start = 0; start + RUN_LENGTH <= words.length; start++) {
    yield words.slice(start, start + RUN_LENGTH).join(' ');
  }
}

function* documents(folder: string): Generator<[name: string, text: string]> {
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const path = join(folder, name);
    if (TEXT_FILE.test(name)) yield [relative(ROOT, path), readFileSync(path, 'utf8')];
  }
}

function sharedRuns(ours: Iterable<[string, string]>, theirs: Iterable<[string, string]>): string[] {
  const owners = new Map<string, string>();
  for (const [name, text] of ours) for (const run of runs(text)) owners.set(run, name);

  const shared: string[] = [];
  for (const [name, text] of theirs) {
    for (const run of runs(text)) {
      const owner = owners.get(run);
      if (owner === undefined) continue;
      shared.push(`${owner} and ${name}: ${run}`);
      owners.delete(run);
    }
  }
  return shared;
}

describe('the comparison', () => {
  const original: [string, string] = ['theirs', 'one two three four five six seven eight nine ten'];

  it('sees a copy through markup, case and line breaks', () => {
    const copy = 'One, *two* `three` four\nfive six [seven] eight nine ten!';
    expect(sharedRuns([['ours', copy]], [original])).toEqual([`ours and theirs: ${original[1]}`]);
  });

  it('allows nine words', () => {
    expect(sharedRuns([['ours', 'one two three four five six seven eight nine eleven']], [original])).toEqual([]);
  });
});

describe.skipIf(!existsSync(CORPUS))('against the corpus', () => {
  it('content/ and docs/ share no run of ten words', { timeout: 120_000 }, () => {
    const ours = ['content', 'docs'].flatMap((folder) => [...documents(join(ROOT, folder))]);
    expect(ours).not.toEqual([]);
    expect(sharedRuns(ours, documents(CORPUS))).toEqual([]);
  });
});
