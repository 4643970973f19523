/**
 * An untrusted source runs nothing and reaches nothing. Each place is first checked by itself, so that no error hides
 * another. Those that pass are then built as one site, and the real command's logs are read in every format.
 */
import fs from 'node:fs';
import path from 'node:path';
import * as fc from 'fast-check';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { check, formatDiagnostic, UsageError } from '../../src/index.ts';
import { ROOT, rulepress } from '../support/command.ts';
import { folder } from '../support/folders.ts';
import { faultsOfLog, judgeSite } from '../support/hostile/inert.ts';
import { PLACES } from '../support/hostile/places.ts';
import { draft, save } from '../support/hostile/site.ts';
import { draws, MARK, markOf, TEXT_FORMS } from '../support/hostile/strings.ts';

const PATH_FORMS = {
  relative: (site, target, from) => path.relative(path.join(site.work, from), target),
  absolute: (_, target) => target,
  symlink(site, target, from, mark) {
    const name = `to-${mark}${path.extname(target)}`;
    if (!from.startsWith('..')) site.links[path.join(from, name)] = target;
    return name;
  },
};

const URL_PLACES = /link|url|redirect|picture|SVG|repository|site|base|math commands/;

function takes({ name, only, target }, form) {
  if (only) return only === form || (only === 'paths' && form in PATH_FORMS);
  if (form === 'plain script') return URL_PLACES.test(name);
  return form in TEXT_FORMS || target !== undefined;
}

function siteWith(places, form, draw) {
  const site = draft();
  for (const place of places) {
    const index = PLACES.indexOf(place);
    const mark = markOf(index);
    const value =
      form in TEXT_FORMS
        ? TEXT_FORMS[form](draw, mark, index)
        : place.target && PATH_FORMS[form](site, site.hide(mark, place.target), place.from ?? '.', mark);
    place.put(site, value, mark);
  }
  return { ...site, out: path.join(site.outer, 'out'), trespasses: save(site) };
}

const BUILD = ['build', '--out', '../out'];
const formats = (call, names) => names.map((name) => [...call, '--format', name]);
const CHECKS = formats(['check'], ['text', 'json', 'github', 'baseline']);
const DIFFS = formats(['diff', 'rules.lock', '.'], ['text', 'json', 'markdown']);
const LOCK = ['lock', '--accept'];

/** Tries one form in every place that takes it. Adds to `seen` the marks that were found. */
async function trial(form, draw, seen) {
  const faults = [];
  const note = (where, found) => faults.push(...found.map((fault) => `${where}: ${fault}`.slice(0, 260)));
  function see(set, text) {
    for (const mark of text.match(MARK) ?? []) set.add(mark);
  }

  function run(where, places, calls) {
    const site = siteWith(places, form, draw);
    const statuses = calls.map((call) => {
      const { status, said } = rulepress([...call, '--no-trusted'], { cwd: site.work });
      note(`${where}, ${call.join(' ')}`, faultsOfLog(said, call.at(-1)));
      if (![0, 1, 2].includes(status)) note(`${where}, ${call.join(' ')}`, [`status ${status}`]);
      see(seen.log, said);
      return { status, said };
    });
    if (fs.existsSync(site.out)) {
      const judged = judgeSite(site.out);
      note(where, judged.faults);
      see(seen.site, judged.text);
    }
    note(where, site.trespasses());
    return statuses;
  }

  const [accepted, refused] = [[], []];
  for (const place of PLACES.filter((each) => takes(each, form))) {
    const site = siteWith([place], form, draw);
    const { ok, log } = await check({ sources: [site.work], trusted: false, cache: false }).then(
      ({ ok, diagnostics }) => ({ ok, log: diagnostics.map((each) => formatDiagnostic(each)).join('') }),
      (cause) => ({ ok: false, log: cause instanceof UsageError ? '' : cause.stack }),
    );
    note(place.name, [...faultsOfLog(log), ...site.trespasses()]);
    see(seen.log, log);
    if (!ok) seen.refused.add(markOf(PLACES.indexOf(place)));
    (ok ? accepted : refused).push(place);
    fs.rmSync(site.outer, { recursive: true });
  }

  const isText = form === 'text';
  const shared = accepted.filter(({ alone }) => !alone);
  const calls = isText ? [BUILD, ...CHECKS, ...DIFFS, ['test', '--list'], LOCK] : [BUILD];
  const [{ status, said }] = run('all that pass', shared, calls);
  if (status !== 0) note('all that pass', [`not built: ${said.slice(said.search(/^error/m))}`]);
  for (const place of accepted.filter(({ alone }) => alone))
    run(place.name, [place], place.name.startsWith('setting lock') ? [BUILD, LOCK] : [BUILD]);

  // An error in one of these files ends the reading, so each file's places get a site of their own.
  const groups = Map.groupBy(
    refused,
    ({ name }) => /^(?:setting|book\.toml|lock|symlink)\b/.exec(name)?.[0] ?? 'pages',
  );
  for (const [name, places] of isText ? groups : []) run(`refused ${name}`, places, [BUILD, ...CHECKS.slice(1, 3)]);
  return [...new Set(faults)].map((fault) => fault.replace(MARK, (mark) => `«${PLACES[/\d+/.exec(mark)[0]]?.name}»`));
}

const seen = { site: new Set(), log: new Set(), refused: new Set() };
// Without rustdoc, links to the library are made from `library-url` alone.
beforeAll(() => void vi.stubEnv('RUSTDOC', path.join(folder(), 'absent')));
afterAll(() => void vi.unstubAllEnvs());

const RUNS = Number(process.env.RUNS ?? 1);
const DRAWS = await fc.sample(draws, { seed: Number(process.env.SEED ?? 1), numRuns: RUNS });

test.for([...Object.keys(TEXT_FORMS), ...Object.keys(PATH_FORMS)])(
  'a hostile value is inert in every place: %s',
  { timeout: 240_000 * RUNS },
  async (form) => {
    for (const draw of DRAWS) expect(await trial(form, draw, seen), form).toEqual([]);
  },
);

/** These are accepted, and then only steer the build or are not used. */
const NEVER_SHOWN =
  /authors|site-url|cname|hidelines|rust\.edition|search\.chapter|example-language|highlight-keywords|sources\.terms-|exclude|runners|lock hash|pagefind|symlink suite\//;
/** These are there to be shown, so a site without their mark has not tried them. */
const SHOWN =
  /prose$|^code|^heading$|title|^link$|^fence|^footnote|^(?:YAML|TOML|RFC) front|^math( text)?$|^Mermaid|^grammar (?:suffix$|comment|category)|status$|strings|reason|^lock release|^name of|^copied \.(?:html|svg)/;

test('in those runs, every mark reached the site or the log, or was refused', () => {
  const missing = (...sets) =>
    PLACES.filter((_, index) => !sets.some((set) => set.has(markOf(index)))).map(({ name }) => name);
  expect(missing(seen.site).filter((name) => SHOWN.test(name))).toEqual([]);
  expect(missing(seen.site, seen.log, seen.refused).filter((name) => !NEVER_SHOWN.test(name))).toEqual([]);
});

test('every setting in the manual has a place', () => {
  const manual = fs.readFileSync(path.join(ROOT, 'docs/settings.md'), 'utf8');
  const keys = manual.match(/^\| `[^|]+/gm).flatMap((cell) => cell.match(/(?<=`\[?)[a-z][\w-]*(?=\]?`)/g));
  const placed = PLACES.flatMap(({ name }) => (name.startsWith('setting ') ? name.split(/[ .]/) : []));
  expect(keys.length).toBeGreaterThan(25);
  expect(keys.filter((key) => !placed.includes(key))).toEqual([]);
});

test('a read of a private file is seen', ({ skip }) => {
  const site = draft();
  const trespasses = save(site);
  fs.readFileSync(path.join(site.outer, 'private/p.txt'));
  const found = trespasses();
  skip(found.length === 0, 'this file system keeps no times of access');
  expect(found).toEqual(['read private/p.txt']);
});
