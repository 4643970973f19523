/**
 * Search in a real browser: which queries land, what a cold search downloads, and how long a key press takes.
 * usage: npm run bench:search -- [--site BUILT_SITE] [--queries FILE.jsonl] [--least N] [--hits-only]
 *   [--phrases FILE.jsonl] [--least-first N] [--least-in-three N]
 */
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { type Browser, chromium, type Page } from '@playwright/test';
import { build } from '../../src/commands/build.ts';
import { listen } from '../../src/commands/server/http.ts';
import { staticHandler } from '../../src/commands/server/static.ts';
import { findChromium } from '../../src/system/chromium.ts';
import { withScratchFolder } from '../../src/system/disk/scratch.ts';
import { median, percentile } from './statistics.ts';

interface Case {
  kind: string;
  query: string;
  top: number;
  accept: string[];
}

const MEDIAN_KB = 230;
const DONE = '[data-results][aria-busy="false"]';
const { values: flags } = parseArgs({
  options: {
    site: { type: 'string' },
    queries: { type: 'string', default: '../shared/expected/queries.jsonl' },
    least: { type: 'string', default: '0' },
    phrases: { type: 'string', default: '../shared/expected/link-queries.jsonl' },
    'least-first': { type: 'string', default: '0' },
    'least-in-three': { type: 'string', default: '0' },
    'hits-only': { type: 'boolean' },
  },
});
const casesIn = (file: string): Case[] =>
  fs
    .readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const cases = casesIn(flags.queries);

function lands({ kind, top, accept }: Case, hits: string[]): boolean {
  const matches = (hit: string, wanted: string): boolean =>
    wanted.includes('#')
      ? hit === wanted || (kind === 'prose' && hit.startsWith(`${wanted}.`))
      : hit.split('#')[0] === wanted;
  return hits.slice(0, top).some((hit) => accept.some((wanted) => matches(hit, wanted)));
}

async function open(page: Page, root: string, query: string): Promise<string[]> {
  await page.goto(`${root}search.html?q=${encodeURIComponent(query)}`);
  await page.waitForSelector(DONE, { state: 'attached' });
  const urls = await page
    .locator('a[data-result]')
    .evaluateAll((links) => links.map((link) => (link as HTMLAnchorElement).href));
  return urls.map((url) => decodeURIComponent(url.slice(root.length)));
}

async function reportHits(page: Page, root: string): Promise<number> {
  let total = 0;
  for (const [kind, group] of Map.groupBy(cases, (each) => each.kind)) {
    let found = 0;
    for (const each of group) {
      const hits = await open(page, root, each.query);
      if (lands(each, hits)) found++;
      else
        console.log(
          `  missed ${JSON.stringify(each.query)}; first: ${hits.slice(0, each.top).join(', ') || 'nothing'}`,
        );
    }
    console.log(`${kind}: ${found} of ${group.length}`);
    total += found;
  }
  console.log(`all: ${total} of ${cases.length}`);
  return total;
}

/** The ranking is tuned on the even lines. The odd ones check it, so their misses are not shown. */
async function reportPhrases(page: Page, root: string): Promise<{ first: number; inThree: number }> {
  const results: { half: string; first: boolean; inThree: boolean }[] = [];
  for (const [index, each] of casesIn(flags.phrases).entries()) {
    const hits = await open(page, root, each.query);
    const half = index % 2 === 1 ? 'even' : 'odd';
    const first = lands({ ...each, top: 1 }, hits);
    if (!first && half === 'even')
      console.log(`  not first: ${JSON.stringify(each.query)}; first: ${hits[0] ?? 'nothing'}`);
    results.push({ half, first, inThree: lands({ ...each, top: 3 }, hits) });
  }
  const report = (name: string, group: typeof results): { first: number; inThree: number } => {
    const [first, inThree] = [group.filter((each) => each.first).length, group.filter((each) => each.inThree).length];
    console.log(`link phrases, ${name}: ${first} of ${group.length} first, ${inThree} in the first three`);
    return { first, inThree };
  };
  for (const [half, group] of Map.groupBy(results, (each) => each.half)) report(`${half} lines`, group);
  return report('all', results);
}

/** Every response to a browser with an empty cache, gzipped. */
async function coldKilobytes(browser: Browser, root: string, query: string): Promise<number> {
  const page = await browser.newPage();
  const bodies: Promise<Buffer>[] = [];
  page.on('response', (response) => bodies.push(response.body()));
  await open(page, root, query);
  const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  await page.close();
  return bytes / 1000;
}

/** Types every query twice, a key at a time, and times the second pass from each key press to the frame with its results. */
async function keyPressTimes(page: Page, root: string): Promise<number[]> {
  await open(page, root, '');
  await page.evaluate(() => {
    const results = document.querySelector('[data-results]') as HTMLElement;
    addEventListener('keydown', ({ timeStamp }) => {
      const answered = new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          if (results.ariaBusy !== 'false') return;
          observer.disconnect();
          requestAnimationFrame(() => resolve(performance.now() - timeStamp));
        });
        observer.observe(results, { attributeFilter: ['aria-busy'] });
      });
      Object.assign(self, { answered });
    });
  });
  let times: number[] = [];
  for (const _ of ['warming', 'timing']) {
    times = [];
    for (const { query } of cases) {
      await page.getByRole('combobox').fill('');
      for (const key of query) {
        await page.keyboard.type(key);
        times.push(await page.evaluate('answered'));
      }
    }
  }
  return times;
}

async function measure(site: string): Promise<void> {
  const server = await listen(staticHandler(site), { port: 0 });
  const browser = await chromium.launch({ executablePath: findChromium() });
  const page = await browser.newPage();
  if ((await reportHits(page, server.url)) < Number(flags.least)) process.exitCode = 1;
  const { first, inThree } = await reportPhrases(page, server.url);
  if (first < Number(flags['least-first']) || inThree < Number(flags['least-in-three'])) process.exitCode = 1;

  const sizes: number[] = [];
  for (const { query } of cases.filter((each) => each.query.split(' ').length === 3))
    sizes.push(await coldKilobytes(browser, server.url, query));
  console.log(
    `cold search, ${sizes.length} three-word queries: median ${median(sizes).toFixed(0)} KB, most ${Math.max(...sizes).toFixed(0)} KB gzipped`,
  );
  if (median(sizes) > MEDIAN_KB) process.exitCode = 1;

  if (!flags['hits-only']) {
    const times = await keyPressTimes(page, server.url);
    console.log(
      `key press to results, ${times.length} presses: median ${median(times).toFixed(0)} ms, 95th percentile ${percentile(times, 0.95).toFixed(0)} ms`,
    );
  }
  await browser.close();
  await server.close();
}

if (flags.site) await measure(flags.site);
else {
  await withScratchFolder(async (folder) => {
    const { ok, out } = await build({
      sources: ['../shared/corpus/reference', '../shared/corpus/rfcs'],
      out: `${folder}/site`,
    });
    if (!ok) throw new Error('the corpus does not build');
    await measure(out);
  });
}
