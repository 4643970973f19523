import fs from 'node:fs';
import path from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildCatalog } from '../../src/catalog/catalog.ts';
import { fateOf } from '../../src/catalog/ledger/former-ids.ts';
import { lock } from '../../src/commands/lock.ts';
import { readSite } from '../../src/sources/site.ts';
import { Cache } from '../../src/system/cache.ts';
import { folder, write } from '../support/folders.ts';
import { built } from '../support/site.ts';

// Few ids and pages, so that ids come back and pages vanish.
const [id, page] = [fc.constantFrom(...'abcdefg').map((letter) => `x.${letter}`), fc.constantFrom('p', 'q', 'd/r')];
const step = fc.record({
  kind: fc.constantFrom('add', 'add', 'edit', 'rename', 'rename', 'move', 'retire', 'lock', 'lock', 'lock'),
  id,
  other: id,
  page,
  explicit: fc.boolean(),
});

/** Plays the steps on a real folder, and gives every id with every page on which a lock recorded it. */
async function play(steps, source, afterLock) {
  const rules = new Map();
  const recorded = new Map();
  let locked = new Map();
  let serial = 0;
  for (const { kind, id, other, page, explicit } of [...steps, { kind: 'lock' }]) {
    const rule = rules.get(id);
    if (kind === 'add' && !rule) rules.set(id, { page, text: `subject${++serial}` });
    if (kind === 'edit' && rule) rule.text += ` word${++serial}`;
    if (kind === 'move' && rule) rule.page = page;
    if (kind === 'retire') rules.delete(id);
    if (kind === 'rename' && rule && !rules.has(other)) rules.set(other, rule).delete(id);
    if (kind !== 'lock') continue;

    for (const name of ['p.md', 'q.md', 'd']) fs.rmSync(path.join(source, name), { recursive: true, force: true });
    for (const [name, own] of Map.groupBy(rules, ([, each]) => each.page))
      write(source, { [`${name}.md`]: own.map(([each, { text }]) => `r[${each}]\n${text}\n`).join('\n') });
    const heirs = [...locked]
      .flatMap(([old, was]) => (rules.has(old) ? [] : [[old, [...rules].find(([, now]) => now === was)?.[0]]]))
      .filter(([, heir]) => heir);
    const decisions = {
      renames: new Map(explicit ? heirs : []),
      retirements: new Map(),
      accept: true,
      release: explicit ? { label: `v${++serial}`, date: '2020-01-02' } : undefined,
    };
    expect((await lock({ sources: [source], cache: false, decisions })).ok).toBe(true);
    const text = fs.readFileSync(path.join(source, 'rules.lock'), 'utf8');
    await lock({ sources: [source], cache: false, decisions });
    expect(fs.readFileSync(path.join(source, 'rules.lock'), 'utf8')).toBe(text);

    for (const [each, { page: name }] of rules)
      recorded.set(each, new Set([...(recorded.get(each) ?? []), `${name}.html`]));
    locked = new Map(rules);
    await afterLock?.(recorded, explicit ? heirs : []);
  }
  return recorded;
}

const steps = fc.array(step, { minLength: 10, maxLength: 60, size: 'max' });
const seed = Number(process.env.SEED ?? 1);

test('after any history, every id ever recorded resolves, and has an anchor on each of its pages', async () => {
  const property = fc.asyncProperty(steps, async (history) => {
    const source = folder({ 'index.md': '# Home' });
    await play(history, source, async (recorded, renames) => {
      const report = ({ severity, message }) => expect(severity, message).not.toBe('error');
      const catalog = await buildCatalog(
        readSite([source], false, report),
        { base: '/' },
        { cache: new Cache({ disk: false }), report },
      );
      for (const [old, heir] of renames) expect(fateOf(catalog, old).rule.id).toBe(heir);
      for (const [each, pages] of recorded) {
        const { rule, retired } = fateOf(catalog, each);
        expect(rule?.id ?? retired.retired).toBeDefined();
        for (const name of pages) {
          const anchors = [
            ...catalog.anchorsOf(catalog.pages.get(name)),
            ...(catalog.signposts.get(name) ?? []).map(({ anchor }) => anchor),
          ];
          expect(anchors).toContain(`r-${each}`);
        }
      }
    });
  });
  await fc.assert(property, { seed, numRuns: Number(process.env.RUNS ?? 60) });
});

test('and in the built site each of those addresses lands', async () => {
  for (const history of await fc.sample(steps, { seed, numRuns: 4 })) {
    const source = folder({ 'index.md': '# Home' });
    const recorded = await play(history, source);
    const site = await built(source);
    const addresses = [...recorded].flatMap(([each, pages]) => [
      `r/${each}/`,
      ...[...pages].map((name) => `${name}#r-${each}`),
    ]);
    expect(addresses.length).toBeGreaterThan(0);
    expect(addresses.filter((address) => !site.follow(address))).toEqual([]);
  }
});
