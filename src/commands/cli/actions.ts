/** What each command does with its flags. Each loads only the code that it needs. */

import type { ReadOptions, SiteOptions } from '../../publish/options.ts';
import { count } from '../../shared/text.ts';
import { type Diagnostic, UsageError } from '../../system/diagnostics/diagnostic.ts';
import { displayPath, formatJson, shellWord, tally } from '../../system/diagnostics/format.ts';
import { expectBuild } from '../../system/engine-tuning.ts';
import type { BuildOptions } from '../build.ts';
import type { CheckOptions } from '../check.ts';
import type { PdfOptions } from '../pdf.ts';
import type { ListenOptions } from '../server/http.ts';
import type { TestOptions } from '../test.ts';
import { annotate, conclude, elapsed, say, sayTable, showDiagnostics, showProgress } from './terminal.ts';

/** `SOURCE_DATE_EPOCH` fixes the date, as in other tools that build reproducibly. */
function today(): string {
  const fixed = Number(process.env.SOURCE_DATE_EPOCH || Number.NaN);
  const local = Date.now() - new Date().getTimezoneOffset() * 60_000;
  return new Date(Number.isFinite(fixed) ? fixed * 1000 : local).toISOString().slice(0, 10);
}

const sizeOf = ({ pages, rules }: { pages: number; rules: number }): string =>
  `${count(pages, 'page')} and ${count(rules, 'rule')}`;

const foundIn = ({ proposals }: { proposals: number }): string =>
  proposals ? `; found ${count(proposals, 'proposal')}` : '';

export async function build(sources: string[], flags: BuildOptions & { timings?: boolean }): Promise<void> {
  expectBuild();
  (await import('../../system/process-tuning.ts')).tuneProcess();
  const result = await (await import('../build.ts')).build({ ...flags, sources, onProgress: showProgress });
  const out = displayPath(result.out);
  conclude(
    result,
    result.ok
      ? `Built ${sizeOf(result)} into ${out} in ${elapsed()}${foundIn(result)}`
      : `Not built; ${out} stays as it was`,
  );
  if (flags.timings) say(JSON.stringify(result.timings));
}

export async function check(sources: string[], flags: CheckOptions & { format: string }): Promise<void> {
  const result = await (await import('../check.ts')).check({ ...flags, sources, onProgress: showProgress });
  if (flags.format === 'text') return conclude(result, `Checked ${sizeOf(result)} in ${elapsed()}${foundIn(result)}`);
  process.exitCode = result.ok ? 0 : 1;
  if (flags.format === 'json') say(formatJson(result.diagnostics));
  else if (flags.format === 'github') {
    annotate(result.diagnostics);
    say(`Checked ${sizeOf(result)}`);
  } else {
    showDiagnostics(result.diagnostics.filter(({ severity }) => severity === 'error'));
    sayTable((await import('../../catalog/links/baseline.ts')).baselineRows(result.deadLinks));
  }
}

export async function pdf(sources: string[], flags: PdfOptions): Promise<void> {
  const result = await (await import('../pdf.ts')).pdf({ ...flags, sources, onProgress: showProgress });
  const out = displayPath(result.out);
  const size = `${(result.bytes / 1e6).toFixed(result.bytes < 1e6 ? 2 : 1)} MB`;
  conclude(
    result,
    result.ok
      ? `Printed ${sizeOf(result)} into ${out} (${size}) in ${elapsed()}`
      : `Not printed; ${out} stays as it was`,
  );
}

export async function dev(sources: string[], flags: SiteOptions & ListenOptions): Promise<void> {
  const [{ liveSite }, { listen }] = await Promise.all([import('../server/live.ts'), import('../server/http.ts')]);
  let shown: Set<string> | undefined;
  const identity = ({ file, message }: Diagnostic): string => `${file} ${message}`;
  const site = await liveSite({ ...flags, sources }, (diagnostics, milliseconds) => {
    showDiagnostics(diagnostics.filter((each) => each.severity === 'error' || !shown?.has(identity(each))));
    const counts = tally(diagnostics).join(', ');
    if (shown) say(`Updated in ${Math.round(milliseconds)} ms${counts && ` (${counts})`}`);
    shown = new Set(diagnostics.map(identity));
  });
  const { url } = await listen(site.handle, flags).catch((cause) => {
    site.close();
    throw cause;
  });
  say(`Live preview at ${url}`);
}

export async function serve(folder: string, flags: ListenOptions & { base?: string }): Promise<void> {
  const [{ staticHandler }, { listen }, options] = await Promise.all([
    import('../server/static.ts'),
    import('../server/http.ts'),
    import('../../publish/options.ts'),
  ]);
  options.requireFolder(folder);
  const base = options.normalBase(flags.base ?? '/');
  const { url } = await listen(staticHandler(folder, base), flags);
  say(`Serving ${folder} at ${url}${base.slice(1)}`);
}

export interface LockFlags extends ReadOptions {
  lock?: string;
  label?: string;
  rename?: string[];
  retire?: string[];
  reason?: string;
  successor?: string;
  accept?: boolean;
  fromGit?: boolean;
  tags?: string;
}

export async function lock(source: string, flags: LockFlags): Promise<void> {
  const { label, reason, rename = [], retire = [] } = flags;
  if (retire.length === 0 && (reason ?? flags.successor) !== undefined)
    throw new UsageError('--reason and --successor go with --retire');
  if (flags.tags !== undefined && !flags.fromGit) throw new UsageError('--tags goes with --from-git');
  if (label?.trim() === '') throw new UsageError('--label needs a name');
  const pairs = rename.map((pair): [string, string] => {
    const [from, to, extra] = pair.split('=');
    if (!from || !to || extra !== undefined) throw new UsageError(`--rename takes OLD=NEW, not \`${pair}\``);
    return [from, to];
  });
  const renames = new Map(pairs);
  const conflict = pairs.find(([from, to]) => renames.get(from) !== to);
  if (conflict) throw new UsageError(`\`${conflict[0]}\` is renamed in two ways`);
  const retirements = new Map(
    retire.map((each) => each.split('=')).map(([id = '', successor = flags.successor]) => [id, { reason, successor }]),
  );
  const release = label === undefined ? undefined : { label: label.trim(), date: today() };
  const decisions = { renames, retirements, accept: flags.accept ?? false, release, date: today() };

  const result = await (await import('../lock.ts')).lock({
    ...flags,
    sources: [source],
    decisions,
    onProgress: showProgress,
  });
  const { update, written, rules, added } = result;
  const file = displayPath(result.file);
  for (const [from, to] of update?.renamed ?? []) say(`renamed ${from} -> ${to}`);
  for (const id of update?.retired ?? []) say(`retired ${id}`);
  for (const { address, movedTo } of update?.followed ?? [])
    say(movedTo ? `moved ${address} -> ${movedTo}` : `gone ${address}`);
  if (update && result.commits !== undefined) {
    const { releases, entries, addresses } = update.lock;
    const held = [
      count(releases.length, 'release'),
      count(entries.size, 'id'),
      count(addresses.size, 'address', 'addresses'),
    ];
    say(`Read ${count(result.commits, 'new commit')} in ${elapsed()}; the lock has ${held.join(', ')}`);
  }
  if (!update) return conclude(result, `${file} stays as it was`);
  if (update.unsettled.size > 0) {
    const state = written ? `Recorded these in ${file}` : `${file} stays as it was`;
    return conclude(
      result,
      `${state}; settle ${count(update.unsettled.size, 'lost id')} with --rename, --retire or --accept`,
    );
  }
  const changes = `${count(added, 'new id')}, ${update.renamed.size} renamed, ${update.retired.length} retired`;
  conclude(
    result,
    written
      ? `Recorded ${count(rules, 'rule')} in ${file}: ${changes}`
      : `${file} is up to date with ${count(rules, 'rule')}`,
  );
}

export async function diff(
  older: string,
  newer: string,
  flags: ReadOptions & { format: 'text' | 'json' | 'markdown' },
): Promise<void> {
  const [command, formats] = await Promise.all([import('../diff.ts'), import('../../catalog/ledger/diff-format.ts')]);
  const result = await command.diff(older, newer, flags);
  if (!result.ok) return conclude(result, 'Not compared');
  showDiagnostics(result.diagnostics);
  say(
    { text: formats.diffAsText, json: formats.diffAsJson, markdown: formats.diffAsMarkdown }[flags.format](result.diff),
  );
}

export async function test(sources: string[], flags: TestOptions): Promise<void> {
  const command = await import('../test.ts');
  const result = await command.test({ ...flags, sources, onProgress: showProgress });
  const { examples, runs } = result;
  if (!result.ok && runs.length === 0) return conclude(result, 'No example was run');
  if (flags.list)
    return say([
      ...examples.map((each) => command.exampleName(each) + (each.ignored ? ' ignored' : '')),
      count(examples.length, 'example'),
    ]);
  const failed = runs.filter(({ outcome }) => outcome.result === 'failed').length;
  const compilers = [...new Set(runs.map(({ compiler }) => compiler))].join(', ');
  const tallies = `${runs.length - failed} passed, ${examples.length - runs.length} ignored, ${failed} failed`;
  showDiagnostics(result.diagnostics);
  say(
    `${count(examples.length, 'example')}: ${tallies} in ${elapsed()}${compilers && ` (${compilers}; ${runs.filter(({ cached }) => cached).length} cached)`}`,
  );
  process.exitCode = result.ok ? 0 : 1;
}

export async function init(folder: string): Promise<void> {
  await (await import('../init.ts')).init(folder, today());
  const name = shellWord(folder);
  say([
    `Created a site in ${folder}. Next:`,
    `  rulepress dev ${name}      to write, with a live preview`,
    `  rulepress build ${name}    to publish into site/`,
    'To publish on GitHub Pages, see the comments in its .github/workflows/pages.yml.',
  ]);
}

export async function newRfc(words: string[], flags: { source: string }): Promise<void> {
  const diagnostics: Diagnostic[] = [];
  const file = (await import('../new-rfc.ts')).newRfc(words.join(' '), flags.source, today(), (each) =>
    diagnostics.push(each),
  );
  showDiagnostics(diagnostics);
  say(`Created ${displayPath(file)}`);
}
