/** The claims of `docs/hosts.md` that need no browser. */
import path from 'node:path';
import { expect, test } from 'vitest';
import { contents, folder } from '../support/folders.ts';
import { built } from '../support/site.ts';

function sources({ chapters, rules, rfcs, redirects }) {
  const times = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));
  const text = (page) => `# C${page}\n\n${times(rules, (n) => `r[c${page}.n${n}]\nRule ${n} holds.\n`).join('\n')}`;
  const root = folder({
    'spec/book.toml': `[book]\ntitle = "Spec"\n[output.html.redirect]\n${times(redirects, (n) => `"/old${n}.html" = "c1.html"\n`).join('')}`,
    'spec/src/SUMMARY.md': times(chapters, (n) => `- [C${n}](c${n}.md)\n`).join(''),
    'spec/src/notes.txt': 'Copied.',
    ...Object.fromEntries(times(chapters, (n) => [`spec/src/c${n}.md`, text(n)])),
    ...Object.fromEntries(times(rfcs, (n) => [`rfcs/000${n}-idea.md`, '## Summary\n\nAn idea.\n\n## More\n\nText.'])),
  });
  return ['spec', 'rfcs'].map((name) => path.join(root, name));
}

const SMALL = { chapters: 1, rules: 1, rfcs: 2, redirects: 0 };

test.each([SMALL, { chapters: 7, rules: 12, rfcs: 9, redirects: 5 }])('the count of files, for %o', async (size) => {
  const { chapters, rules, rfcs, redirects } = size;
  const files = Object.keys(contents((await built(sources(size))).out)).map((file) => file.replaceAll('\\', '/'));
  const count = (pattern) => files.filter((file) => pattern.test(file)).length;
  const search = count(/^rulepress-assets\/search\//);
  const [ids, copied] = [chapters * rules, 1];
  expect(files.length - search).toBe(chapters + 2 * rfcs + ids + redirects + copied + 35);

  const [records, pieces, excerpts] = [/\.pf_fragment$/, /\.pf_index$/, /\/excerpts\//].map(count);
  // Each chapter has a heading before its first rule.
  expect(records).toBe(ids + chapters + rfcs);
  expect(excerpts).toBeGreaterThan(chapters);
  expect(excerpts).toBeLessThanOrEqual(chapters + rfcs);
  expect(search - records - pieces - excerpts).toBe(7);
});

test('pages point to the OpenSearch file only if it holds a whole URL, and never to the sitemap', async () => {
  const pointers = ({ out }) =>
    Object.entries(contents(out)).flatMap(([file, text]) =>
      file === '.rulepress-files' ? [] : (text.match(/(?:opensearch|sitemap)\.xml/g) ?? []),
    );
  for (const options of [{}, { base: '/docs/' }]) {
    const site = await built(sources(SMALL), options);
    expect([site.has('sitemap.xml'), site.has('opensearch.xml'), pointers(site)]).toEqual([true, true, []]);
  }
  const site = await built(sources(SMALL), { site: 'https://example.org/docs/' });
  expect(new Set(pointers(site))).toEqual(new Set(['opensearch.xml']));
  expect(site.read('opensearch.xml')).toContain('template="https://example.org/docs/search.html?q={searchTerms}"');
});
