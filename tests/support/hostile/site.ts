/** A site in a work tree, with a private folder beside it, into which hostile values are put. */
import fs from 'node:fs';
import path from 'node:path';
import { stringify } from 'smol-toml';
import { contents, folder, write } from '../folders.ts';

export const SECRET = 'privatewords';

const PRIVATE = {
  md: `# ${SECRET}\n\nr[${SECRET}]\n${SECRET}\n`,
  toml: `${SECRET} = ${SECRET}\n`,
  svg: `<svg xmlns="http://www.w3.org/2000/svg"><text>${SECRET}</text></svg>`,
  css: `.${SECRET} { color: red }`,
  txt: `${SECRET}\n`,
  lock: `{"version":1}\n{"id":"${SECRET}","page":"a.html","retired":{},"text":"${SECRET}"}\n`,
};

const PAGE = `# A\n\nr[a.one]\nOne, [a.one], [\`std::vec::Vec\`] and [out](../../elsewhere.html).[^n]

\`\`\`rust\n# let a = 1;\n\`\`\`\n\n\`\`\`\nbare\n\`\`\`\n\n> [!NOTE]\n> Note.\n\n[^n]: Foot.\n`;

/** What the places fill in. `settings.sources` has the book, the RFCs and the plain folder, in that order. */
export function draft(outer = folder()) {
  const work = path.join(outer, 'work');
  const site = {
    outer,
    work,
    settings: {
      math: true,
      links: [],
      site: 'https://example.org/',
      tests: { path: 'suite' },
      sources: [{ path: 'book' }, { path: 'rfcs' }, { path: 'notes', 'library-links': 'rust' }],
    },
    book: { book: { title: 'Book' } },
    rfcs: {},
    summary: ['- [A](a.md)'],
    lock: [{ version: 1 }, { release: '1', date: '2030-01-01' }, { release: '2', date: '2030-01-02' }],
    baseline: [],
    links: {},
    files: {
      '.git/HEAD': '',
      'book/src/a.md': PAGE,
      'notes/b.md': PAGE.replaceAll('a.one', 'b.one'),
      'rfcs/0001-first.md': '- Start Date: 2030-01-01\n\n## Summary\n\nFirst.\n',
      'suite/one.rs': '//@ reference: a.one\n',
    },
    /** Makes a private file of this kind, or a folder of every kind, or (`absent`) only names a file. */
    hide(mark, kind) {
      const own = path.join(outer, 'private', mark);
      const all = Object.entries(PRIVATE).map(([extension, text]) => [`p.${extension}`, text]);
      const others = { 'SUMMARY.md': '- [P](p.md)', 'p.rs': `//@ reference: ${SECRET}\n` };
      write(
        own,
        kind === 'folder' ? { ...Object.fromEntries(all), ...others } : { [`p.${kind}`]: PRIVATE[kind] ?? '' },
      );
      return kind === 'folder' ? own : path.join(own, kind === 'absent' ? 'new.lock' : `p.${kind}`);
    },
  };
  return site;
}

const LONG_AGO = new Date('2001-01-01');
const below = (root) => [root, ...fs.readdirSync(root, { recursive: true }).map((name) => path.join(root, name))];

/**
 * Writes the site, and gives a function that lists what has happened outside it since. A read is seen by the time of
 * last access, so the reads of threads and child processes count too.
 */
export function save({ outer, work, settings, book, rfcs, summary, lock, baseline, files, links }) {
  write(work, {
    'rulepress.toml': stringify(settings),
    'book/book.toml': stringify(book),
    'book/src/SUMMARY.md': `${summary.join('\n')}\n`,
    'rfcs/rfcs.toml': stringify(rfcs),
    'rules.lock': lock.map((line) => `${JSON.stringify(line)}\n`).join(''),
    'rulepress.baseline': baseline.join('\n'),
    ...files,
  });
  for (const [name, target] of Object.entries(links)) {
    fs.rmSync(path.join(work, name), { force: true, recursive: true });
    fs.mkdirSync(path.dirname(path.join(work, name)), { recursive: true });
    fs.symlinkSync(target, path.join(work, name));
  }
  const hidden = write(path.join(outer, 'private'), { 'p.txt': SECRET });
  const [before, entries] = [JSON.stringify(contents(hidden)), below(hidden)];
  for (const entry of entries) fs.utimesSync(entry, LONG_AGO, LONG_AGO);
  return () => {
    const touched = (time) =>
      entries.filter((entry) => fs.statSync(entry, { throwIfNoEntry: false })?.[time] > LONG_AGO);
    return [
      ...touched('atime').map((entry) => `read ${path.relative(outer, entry)}`),
      ...touched('mtime').map((entry) => `wrote ${path.relative(outer, entry)}`),
      ...(JSON.stringify(contents(hidden)) === before ? [] : ['changed the private folder']),
      ...fs.readdirSync(outer).flatMap((name) => (['work', 'private', 'out'].includes(name) ? [] : `made ${name}`)),
    ];
  };
}
