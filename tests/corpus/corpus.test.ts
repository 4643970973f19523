/** What the real Reference and RFCs must give, beyond the parity that `.ci/run` checks. Needs `CORPUS_SOURCES`. */
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { hasRust, rulepress } from '../support/command.ts';
import { folder } from '../support/folders.ts';
import { built } from '../support/site.ts';

const corpus = (name) => path.resolve(process.env.CORPUS_SOURCES, name);
const expected = (name) => fs.readFileSync(corpus(`../expected/${name}`), 'utf8');

describe.skipIf(!process.env.CORPUS_SOURCES)('the corpus', () => {
  test('every id of 2025 survives into the Reference of today', async () => {
    const { gone, renamed, moved } = JSON.parse(expected('rule-changes.json'));
    const lock = path.join(folder(), 'rules.lock');
    rulepress(['lock', corpus('reference-2025'), '--lock', lock]);
    const ids = fs.readFileSync(lock, 'utf8').match(/(?<=^\{"id":")[^"]+/gm);
    const failed = await built(corpus('reference'), { lock });
    expect(
      failed.diagnostics
        .filter(({ code }) => code === 'lost-rule')
        .map(({ message }) => message.split('`')[1])
        .sort(),
    ).toEqual(gone.toSorted());

    expect(rulepress(['lock', corpus('reference'), '--lock', lock, '--accept']).status).toBe(0);
    const site = await built(corpus('reference'), { lock });
    const urls = new Map(
      site.json('rules.json').rules.flatMap(({ id, url, formerIds }) => [id, ...formerIds].map((each) => [each, url])),
    );
    const leadsTo = (id) => /url=\.\.\/\.\.\/([^"]+)/.exec(site.read(`r/${id}/index.html`))?.[1];
    expect(ids).toHaveLength(2775);
    for (const id of ids)
      expect(leadsTo(id) ?? site.text(`r/${id}/index.html`), id).toEqual(
        urls.get(id) ?? expect.stringContaining('was retired'),
      );
    for (const [from, to] of Object.entries(renamed)) expect(leadsTo(from)).toContain(`#r-${to}`);
    for (const [id, page] of Object.entries(moved)) expect(leadsTo(id)).toBe(`${page.replace('.md', '.html')}#r-${id}`);

    const diff = JSON.parse(
      rulepress(['diff', corpus('reference-2025'), corpus('reference'), '--format', 'json']).stdout,
    );
    expect(Object.fromEntries(diff.renamed.map(({ from, to }) => [from, to]))).toMatchObject(renamed);
  });

  test('the RFCs have titles and dates, and as many dead links as their published book', async () => {
    const site = await built(corpus('rfcs'));
    const { rfcs } = site.json('rfcs.json');
    expect([rfcs.length, rfcs.filter(({ title }) => title === 'Summary').length]).toEqual([639, 0]);
    expect(rfcs.filter(({ date }) => date).length).toBeGreaterThanOrEqual(636);
    // A link's fragment may be written in any case.
    const lands = (target) => site.follow(target) ?? site.follow(target.replace(/#.*/, (hash) => hash.toLowerCase()));
    const stillDead = expected('rfcs-dead-links.tsv')
      .trim()
      .split('\n')
      .filter((line) => !lands(line.split('\t')[1]));
    const dead = new Set((await check({ sources: [corpus('rfcs')] })).deadLinks);
    // The published book's list has no link that leaves the book.
    expect(dead.delete('text/0002-rfc-process.md\t../README.md#active-rfc-list')).toBe(true);
    expect(dead.size).toBe(stillDead.length);
  });

  test.skipIf(!hasRust)("the Reference's examples are those that rustdoc finds", () => {
    const { stdout } = rulepress(['test', corpus('reference'), '--list']);
    expect([stdout.split('\n').at(-2), stdout.match(/ ignored$/gm).length]).toEqual(['755 examples', 65]);
  });
});
