/** Places in `book.toml` and `rulepress.toml`. */
import { STRINGS } from '../../../src/shared/strings.ts';
import { FOREIGN, fileName } from './strings.ts';
import { inBook, once, set } from './tools.ts';

const HTML_KEYS = `smart-punctuation curly-quotes definition-lists mathjax-support no-section-label git-repository-url
  edit-url-template site-url cname fold.enable fold.level print.enable playground.runnable playground.copyable
  playground.editable
  playpen.runnable code.hidelines.rust search.enable search.use-boolean-and`;
const inToml = (key, more, wrap = (v) => v) => ({
  name: `book.toml ${key}`,
  put: (site, v) => set(site.book, key.split('.'), wrap(v)),
  ...more,
});
export const BOOK = [
  ...['title', 'description', 'language', 'text-direction', 'multilingual'].map((key) => inToml(`book.${key}`)),
  ...HTML_KEYS.split(/\s+/).map((key) => inToml(`output.html.${key}`)),
  inToml('book.authors', {}, (v) => [v]),
  inToml('book.src', { target: 'folder', from: 'book', alone: true }),
  inToml('output.html.theme', { target: 'folder', from: 'book' }),
  inToml('rust.edition'),
  inToml('output.html.input-404', inBook('md')),
  inToml('output.html.additional-css', { target: 'css', from: 'book' }, (v) => [v]),
  inToml('output.html.search.chapter', {}, (v) => ({ [v]: { enable: false } })),
  inToml('preprocessor', {}, (v) => ({ [v]: { command: v } })),
  { name: 'book.toml redirect to', put: (site, v) => set(site.book, ['output', 'html', 'redirect', '/old.html'], v) },
  {
    name: 'book.toml redirect of a fragment',
    put: (site, v) => set(site.book, ['output', 'html', 'redirect', `/a.html#${v}`], v),
  },
  {
    name: 'book.toml redirect from',
    put: (site, v) => set(site.book, ['output', 'html', 'redirect', v], 'a.html'),
    ...inBook('absent'),
  },
];

const setting = (key, more, wrap = (v) => v) => ({
  name: `setting ${key}`,
  put: (site, v) => set(site.settings, key.split('.'), wrap(v)),
  ...more,
});
/** On the plain folder, where they do not override what `book.toml` was given. */
const ofSource = (key, more) => ({ ...setting(`sources.2.${key}`, more), name: `setting sources.${key}` });
const SOURCE_KEYS = `title description language smart-punctuation math playground playground-url playground-run
  search edition example-language repository
  edit-url published-url library-links library-url outside-url check-template rules grammar terms terms-always terms-never exclude proposals proposal-prefix`;
export const SETTINGS = [
  ...['title', 'description', 'trusted', 'accent', 'accent-dark', 'examples.timeout', 'tests.url'].map((k) =>
    setting(k),
  ),
  ...SOURCE_KEYS.split(/\s+/).map((key) => ofSource(key)),
  {
    name: 'setting badges',
    put(site, v) {
      site.settings.badges = { [v]: v, slow: v };
      site.files['notes/badges.md'] = '# Badges\n\n```text,slow\ncode\n```\n';
    },
  },
  setting('highlight-grammars', { target: 'txt', alone: true }, (v) => [v]),
  setting('highlight-keywords'),
  setting('site', { alone: true }),
  setting('base', { alone: true }),
  // The 404 page names its scripts from the base, which could make them another host's, or a copied file.
  ...Object.entries({
    'base as a host': { base: `//${FOREIGN}/@/` },
    'base with a backslash': { base: `/\\${FOREIGN}/@/` },
    'base with a query': { base: '/@.js?' },
    'site with a host in its path': { site: `https://example.org//${FOREIGN}/@/` },
  }).map(([name, value]) => ({
    name: `setting ${name}`,
    put: (site, _, mark) => Object.assign(site.settings, JSON.parse(JSON.stringify(value).replace('@', mark))),
    only: 'web',
    alone: true,
  })),
  setting('home', { target: 'md' }),
  setting('logo', { target: 'svg' }),
  setting('scripts', { target: 'txt' }, (v) => [v]),
  setting('head'),
  setting('css', { target: 'css' }, (v) => [v]),
  setting('lock', { target: 'lock', alone: true }),
  { ...setting('lock', { target: 'absent', alone: true, only: 'paths' }), name: 'setting lock, not yet written' },
  setting('baseline', { target: 'txt', alone: true }),
  setting('tests.path', { target: 'folder', alone: true }),
  ...['remark-plugins', 'rehype-plugins'].map((key) => setting(key, { alone: true }, (v) => [v])),
  setting('versions', { alone: true }, (v) => [v]),
  { ...setting('versions', { alone: true }, (name) => [{ ref: 'HEAD', name }]), name: 'setting versions.name' },
  setting('tests.pattern', { alone: true }),
  setting('examples.runners', {}, (v) => ({ [v]: { command: [v], version: [v] } })),
  setting('strings', {}, (v) => Object.fromEntries(Object.keys(STRINGS).map((key) => [key, v]))),
  { name: 'setting links.title', put: (s, title) => s.settings.links.push({ title, url: 'index.html' }) },
  { name: 'setting links.url', put: (s, url) => s.settings.links.push({ title: 'x', url }) },
  { ...setting('sources.1.rfc-metadata', { target: 'toml', alone: true }), name: 'setting sources.rfc-metadata' },
  { name: 'setting sources.path', put: (site, path) => site.settings.sources.push({ path }), target: 'folder' },
  {
    name: 'setting sources.name',
    put: (s, _, m) => set(s.settings.sources, [2, 'name'], fileName(m)),
    ...once,
    alone: true,
  },
  { name: 'an unknown setting', put: (site, v) => set(site.settings, [v], 1) },
];
