/**
 * Build speed and memory, beside Starlight and mdBook in the same run. Run it on an idle machine.
 * usage: npm run bench -- [--runs N] [--corpus DIR] [--skip starlight] [--skip tenfold]
 */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { withScratchFolder } from '../../src/system/disk/scratch.ts';
import { copy, mdbookProjects, starlightProject, tenfold } from './inputs.ts';
import { type Measured, measure } from './measure.ts';
import { median } from './statistics.ts';

const { values: flags } = parseArgs({
  options: {
    runs: { type: 'string', default: '3' },
    corpus: { type: 'string', default: '../shared/corpus' },
    skip: { type: 'string', multiple: true, default: [] },
  },
});
const corpus = path.resolve(flags.corpus);
const BIN = path.resolve(import.meta.dirname, '../../bin/rulepress.js');
const samples = new Map<string, Measured[]>();

const record = (name: string, sample: Measured): void => void samples.set(name, [...(samples.get(name) ?? []), sample]);
const seconds = (name: string): number => median(samples.get(name)?.map((sample) => sample.seconds) ?? []);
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

function report(): void {
  const RATIOS: Record<string, string[]> = {
    cold: ['Starlight', 'mdBook'],
    'one chapter changed': ['cold'],
    'one RFC changed': ['cold'],
    'check, no cache': ['Starlight'],
    'check, cached': ['Starlight'],
    tenfold: ['cold'],
  };
  console.log(`${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, Node ${process.versions.node}; medians\n`);
  for (const [name, runs] of samples) {
    const peak = Math.max(...runs.map(({ mebibytes }) => mebibytes));
    const ratios = (RATIOS[name] ?? [])
      .filter((other) => samples.has(other))
      .map((other) => `${(seconds(name) / seconds(other)).toFixed(3)} of ${other}`);
    console.log(
      [
        name.padEnd(28),
        `${seconds(name).toFixed(2)} s`.padStart(9),
        (peak ? `${peak.toFixed(0)} MiB` : '').padStart(9),
        ` n=${runs.length} `,
        ratios.join(', '),
      ].join(' '),
    );
    const stages = runs
      .flatMap(({ output }) => /^\{.*\}$/m.exec(output) ?? [])
      .map((line) => JSON.parse(line) as Record<string, number>);
    const times = Object.keys(stages[0] ?? {}).map(
      (stage) => `${stage} ${median(stages.map((each) => each[stage] ?? 0)).toFixed(0)}`,
    );
    if (times.length > 0) console.log(`    ms: ${times.join(', ')}`);
  }
}

await withScratchFolder(async (root) => {
  const at = (name: string): string => path.join(root, name);
  const sources = ['reference', 'rfcs'].map((name) => copy(path.join(corpus, name), at(name)));
  const [chapter, rfc] = [at('reference/src/keywords.md'), at('rfcs/text/2094-nll.md')];
  const env = { RULEPRESS_CACHE_DIR: at('cache') };
  const rulepress = (...call: string[]): Promise<Measured> => measure([process.execPath, BIN, ...call], root, env);
  const build = (...more: string[]): Promise<Measured> =>
    rulepress('build', ...more, '--site', 'https://example.org', '--timings');
  const starlight = flags.skip.includes('starlight') ? undefined : await starlightProject(corpus, at('starlight'));
  const mdbook = spawnSync('mdbook', ['--version']).status === 0 ? mdbookProjects(corpus, at('mdbook')) : undefined;
  if (!mdbook) console.log('mdBook is not on PATH, and is left out.');
  await rulepress('lock', 'reference', '--label', '1.0');

  // The tools take turns, so that a slow minute of the machine touches them alike.
  for (let run = 0; run < Number(flags.runs); run++) {
    remove(
      at('cache'),
      at('site'),
      at('starlight/dist'),
      at('starlight/.astro'),
      at('starlight/node_modules/.astro'),
      at('starlight/node_modules/.vite'),
    );
    if (starlight) record('Starlight', { ...(await measure(starlight, at('starlight'))), output: '' });
    if (mdbook) record('mdBook', await measure(mdbook, at('mdbook')));
    record('cold', await build(...sources));
    for (const [name, file] of [
      ['one chapter changed', chapter],
      ['one RFC changed', rfc],
    ] as const) {
      fs.appendFileSync(file, `\nEdit ${run}.\n`);
      record(name, await build(...sources));
    }
    record('check, no cache', await rulepress('check', 'reference', '--no-cache'));
    record('check, cached', await rulepress('check', 'reference'));
  }
  await timeDev(sources, chapter, env);

  if (!flags.skip.includes('tenfold')) {
    // Without a cache, which would serve the copies of a page from the first.
    record('tenfold', await build(...tenfold(corpus, at('tenfold')), '--no-cache', '--out', 'large'));
    const weigh = (site: string): number => gzipSync(fs.readFileSync(at(`${site}/rfcs/2509-byte-concat.html`))).length;
    console.log(`An RFC's page, gzipped: ${weigh('site')} bytes, and ${weigh('large')} among ten times as many.`);
  }
  report();
});
