/**
 * Build speed and memory, beside mdBook in the same run. Run it on an idle machine.
 * usage: npm run bench -- [--runs N] [--corpus DIR] [--with starlight] [--with tenfold] [--skip edits|check|dev|chapters]
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { withScratchFolder } from '../../src/system/disk/scratch.ts';
import { bytesIn, copy, flatBook, mdbookProjects, starlightProject, tenfold } from './inputs.ts';
import { mdbookCommand } from './mdbook.ts';
import { type Measured, measure } from './measure.ts';
import { against, report } from './report.ts';

const { values: flags } = parseArgs({
  options: {
    runs: { type: 'string', default: '3' },
    corpus: { type: 'string', default: '../shared/corpus' },
    with: { type: 'string', multiple: true, default: [] },
    skip: { type: 'string', multiple: true, default: [] },
  },
});
const SLOW = ['starlight', 'tenfold'];
const PARTS = [...SLOW, 'edits', 'check', 'dev', 'chapters'];
const wants = (part: string): boolean =>
  !flags.skip.includes(part) && (flags.with.includes(part) || !SLOW.includes(part));

let mdbook: string[];
try {
  const unknown = [...flags.with, ...flags.skip].find((part) => !PARTS.includes(part));
  if (unknown) throw new Error(`\`${unknown}\` is no part of the benchmark; the parts are ${PARTS.join(', ')}`);
  mdbook = mdbookCommand();
} catch (cause) {
  console.error(`error: ${(cause as Error).message}`);
  process.exit(1);
}

const corpus = path.resolve(flags.corpus);
const BIN = path.resolve(import.meta.dirname, '../../bin/rulepress.js');
const samples = new Map<string, Measured[]>();

const record = (name: string, sample: Measured): void => void samples.set(name, [...(samples.get(name) ?? []), sample]);
const remove = (...folders: string[]): void => {
  for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true });
};

/** From writing a chapter until the server answers with the new text. */
async function timeDev(sources: string[], chapter: string, env: NodeJS.ProcessEnv): Promise<void> {
  const server = spawn(process.execPath, [BIN, 'dev', ...sources, '--port', '0'], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const page = `${/http\S+/.exec(String(await once(server.stdout, 'data')))?.[0]}reference/keywords.html`;
  const read = async (): Promise<string> => (await fetch(page)).text();
  await read();
  for (let edit = 0; edit < 7; edit++) {
    await sleep(1000);
    const started = performance.now();
    fs.appendFileSync(chapter, `\nLive edit ${edit}.\n`);
    for (let tries = 0; !(await read()).includes(`Live edit ${edit}.`); tries++) {
      if (tries > 2000) throw new Error('dev did not show the edit');
      await sleep(10);
    }
    record('dev, from saving to seeing', { seconds: (performance.now() - started) / 1000, mebibytes: 0, output: '' });
  }
  server.kill();
}

await withScratchFolder(async (root) => {
  const at = (name: string): string => path.join(root, name);
  const sources = ['reference', 'rfcs'].map((name) => copy(path.join(corpus, name), at(name)));
  const chapter = at('reference/src/keywords.md');
  const edited = { 'one chapter changed': chapter, 'one RFC changed': at('rfcs/text/2094-nll.md') };
  const env = { RULEPRESS_CACHE_DIR: at('cache') };
  const rulepress = (...call: string[]): Promise<Measured> => measure([process.execPath, BIN, ...call], root, env);
  const build = (...more: string[]): Promise<Measured> =>
    rulepress('build', ...more, '--site', 'https://example.org', '--timings');
  const starlight = wants('starlight') ? await starlightProject(corpus, at('starlight')) : undefined;
  mdbookProjects(corpus, at('mdbook'));
  const books = { '300 chapters': flatBook(300, at('300')), '3,000 chapters': flatBook(3000, at('3000')) };
  await rulepress('lock', 'reference', '--label', '1.0');
  const clean = (): void => remove(at('cache'), at('site'));

  // The tools take turns, so that a slow minute of the machine touches them alike.
  for (let run = 0; run < Number(flags.runs); run++) {
    if (starlight) {
      remove(...['dist', '.astro', 'node_modules/.astro', 'node_modules/.vite'].map((name) => at(`starlight/${name}`)));
      record('Starlight', { ...(await measure(starlight, at('starlight'))), output: '' });
    }
    remove(at('mdbook/reference/book'), at('mdbook/rfcs/book'));
    const reference = await measure([...mdbook, 'build', 'reference'], at('mdbook'));
    const rfcs = await measure([...mdbook, 'build', 'rfcs'], at('mdbook'));
    record('mdBook, the Reference', reference);
    record('mdBook', {
      seconds: reference.seconds + rfcs.seconds,
      mebibytes: Math.max(reference.mebibytes, rfcs.mebibytes),
      output: '',
    });
    clean();
    record('cold, the Reference', await build('reference'));
    clean();
    record('cold', await build(...sources));
    for (const [name, file] of wants('edits') ? Object.entries(edited) : []) {
      fs.appendFileSync(file, `\nEdit ${run}.\n`);
      record(name, await build(...sources));
    }
    if (wants('check')) {
      record('check, no cache', await rulepress('check', 'reference', '--no-cache'));
      record('check, cached', await rulepress('check', 'reference'));
    }
    for (const [name, book] of wants('chapters') ? Object.entries(books) : []) {
      remove(`${book}-site`);
      record(name, await build(book, '--no-cache', '--out', `${book}-site`));
    }
  }
  if (wants('dev')) await timeDev(sources, chapter, env);
  // Without a cache, which would serve the copies of a page from the first.
  if (wants('tenfold'))
    record('tenfold', await build(...tenfold(corpus, at('tenfold')), '--no-cache', '--out', 'large'));

  report(samples);
  if (wants('chapters')) {
    const [few, many] = [bytesIn(at('300-site')) / 1e6, bytesIn(at('3000-site')) / 1e6];
    const ratio = `${(many / few).toFixed(1)} times${against(many / few, 12)}`;
    console.log(`Output of 3,000 chapters: ${many.toFixed(1)} MB, and of 300: ${few.toFixed(1)} MB; ${ratio}`);
  }
  if (wants('tenfold')) {
    const weigh = (site: string): number => gzipSync(fs.readFileSync(at(`${site}/rfcs/2509-byte-concat.html`))).length;
    console.log(`An RFC's page, gzipped: ${weigh('site')} bytes, and ${weigh('large')} among ten times as many.`);
  }
});
