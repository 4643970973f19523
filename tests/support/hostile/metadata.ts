/** Places in what is said of an RFC, in the contents and in the lock. */
import { entities, fileName, oneLine } from './strings.ts';
import { chapter, inBook, json, number, once, rfc, set } from './tools.ts';

const RFC_KEYS = ['title', 'date', 'status', 'supersedes', 'superseded-by', 'rules', 'feature', 'abstract', 'other'];
export const RFCS = [
  ...RFC_KEYS.flatMap((key) => [
    {
      name: `RFC header ${key}`,
      put: (site, v, m) => rfc(site, m, `- RFC PR: 1\n- ${key}: ${entities(v)}\n\n## Summary`),
    },
    {
      name: `rfcs.toml ${key}`,
      put(site, v, m) {
        rfc(site, m, '## Summary');
        site.rfcs[number(m)] = { date: '2030-01-02', [key]: v };
      },
    },
  ]),
  ...Object.entries({
    'RFC header link': (v) =>
      `- Start Date: 2030-01-03\n- RFC PR: [x](<${entities(v)}>)\n- Issue: ${oneLine(v)}\n\n## Summary`,
    'RFC header key': (v) => `- Start Date: 2030-01-03\n- ${entities(v)}: x\n\n## Summary`,
    'RFC front matter': (v) => `---\ntitle: ${json(v)}\nissue: ${json(v)}\n${json(v.slice(0, 300))}: x\n---\nText.`,
    'RFC summary': (v) => `- Start Date: 2030-01-03\n\n# ${entities(v)}\n\n## Summary\n\n${entities(v)}`,
  }).map(([name, text]) => ({ name, put: (site, v, m) => rfc(site, m, text(v)) })),
  { name: 'rfcs.toml table', put: (site, v) => set(site.rfcs, [v], { status: 'x' }) },
  { name: 'rfcs.toml key', put: (site, v) => set(site.rfcs, ['1', v], 'x') },
];

const summary = (name, line, more) => ({ name: `SUMMARY.md ${name}`, put: (s, v) => s.summary.push(line(v)), ...more });
export const SUMMARY = [
  summary('part', (v) => `\n# ${entities(v)}\n\n- [Draft]()`),
  summary('draft', (v) => `- [${entities(v)}]()`),
  summary('path', (v) => `- [x](<${entities(v)}>)`, inBook('md')),
  {
    name: 'SUMMARY.md title',
    put(site, v, m) {
      chapter(site, m, 'Text.');
      site.summary.push(site.summary.pop().replace('Page', entities(v)));
    },
  },
];

const locked = (name, lines, more) => ({
  name: `lock ${name}`,
  put(site, v, m) {
    const id = `l${number(m)}`;
    chapter(site, m, `r[${id}]\nNow.`);
    const live = { id, page: `book/p${number(m)}.html`, text: 'Now.' };
    site.lock.push(...[lines(v, live, { ...live, id: `${id}.old`, retired: {} }, m)].flat());
  },
  ...more,
});
export const LOCK = [
  locked('release', (release, live) => [
    { release, date: '2030-02-01' },
    { ...live, history: [{ kind: 'added', release }] },
  ]),
  locked('date', (date) => ({ release: '2', date })),
  ...['id', 'hash', 'text', 'after', 'renamedTo'].map((key) => locked(key, (v, live) => ({ ...live, [key]: v }))),
  locked('page', (v, _, gone) => ({ ...gone, page: `${v}.html` }), { target: 'absent', from: '../out' }),
  locked('formerPages', (v, live) => ({ ...live, formerPages: [`${v}.html`] }), { target: 'absent', from: '../out' }),
  locked('page name', (_, live, __, m) => ({ ...live, page: `${fileName(m).replace(/\p{Cc}/gu, '')}.html` }), once),
  locked('retired text', (text, _, gone) => ({ ...gone, text })),
  locked('retired.release', (v, _, gone) => [
    { release: v, date: '2030-02-01' },
    { ...gone, retired: { release: v } },
  ]),
  locked('lost text', (text, _, { id, page }) => ({ id, page, text })),
  ...['reason', 'successor'].map((k) => locked(`retired.${k}`, (v, _, gone) => ({ ...gone, retired: { [k]: v } }))),
  ...['reworded', 'moved', 'renamed'].map((kind) =>
    locked(`history of a ${kind} rule`, (from, live) => ({ ...live, history: [{ kind, from, release: '2' }] })),
  ),
  locked('unknown field', (v, live) => ({ ...live, [v]: 1 })),
];
