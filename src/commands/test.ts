import { gather } from '../catalog/catalog.ts';
import { type FoundExample, findExamples } from '../catalog/examples/examples.ts';
import { type Results, readResults, usualResultsFile, writeResults } from '../catalog/examples/results.ts';
import { type ExampleRun, failureOf, runExamples } from '../catalog/examples/run.ts';
import type { ReadOptions } from '../publish/options.ts';
import { loadSite } from '../sources/load.ts';
import { Cache } from '../system/cache.ts';
import type { Outcome } from '../system/diagnostics/collector.ts';
import { Diagnostics } from '../system/diagnostics/collector.ts';
import { UsageError } from '../system/diagnostics/diagnostic.ts';
import { displayPath } from '../system/diagnostics/format.ts';
import type { Permitted } from '../system/disk/boundary.ts';
import { ownPath } from '../system/disk/boundary.ts';

export interface TestOptions extends ReadOptions {
  /** Only examples whose `file:line` or rule id contains this. */
  filter?: string;
  jobs?: number;
  /** Seconds for each compilation and each run. */
  timeout?: number;
  /** Where to write the results, in place of the cache. */
  results?: string;
  /** Find the examples, and run none. */
  list?: boolean;
}

export interface TestResult extends Outcome {
  examples: FoundExample[];
  runs: ExampleRun[];
}

const SECONDS = 60;

export function exampleName({ page, block }: FoundExample): string {
  const { file, line } = page.document.map.place(block);
  return `${displayPath(file)}:${line}${block.rule ? ` (${block.rule})` : ''}`;
}

/** Keeps the stored results of examples that still exist and did not run this time. */
function record(file: Permitted, examples: FoundExample[], runs: ExampleRun[]): void {
  const stored: Results = readResults(file) ?? new Map();
  for (const { example, outcome, compiler } of runs)
    stored.set(example.key, { result: outcome.result, output: outcome.output, compiler });
  writeResults(
    file,
    new Map(
      examples.flatMap(({ key }) => {
        const result = stored.get(key);
        return result ? [[key, result] as const] : [];
      }),
    ),
  );
}

export async function test(options: TestOptions): Promise<TestResult> {
  const { filter, jobs, onProgress, cache: useCache = true } = options;
  const diagnostics = new Diagnostics();
  const report = diagnostics.reportErrors;
  const cache = new Cache({ disk: useCache });
  // MDX is only parsed here, and running a source's examples trusts it far more than that.
  const site = await loadSite({ ...options, trusted: options.trusted ?? true }, report);
  const all = await findExamples(await gather(site, { cache, report }));
  const examples = filter === undefined ? all : all.filter((example) => exampleName(example).includes(filter));
  if (filter !== undefined && examples.length === 0)
    throw new UsageError(`no example's file or rule contains \`${filter}\``);
  if (diagnostics.failed || options.list) return { ...diagnostics.outcome(), examples, runs: [] };

  const runs = await runExamples(site, all, {
    cache,
    selected: new Set(examples),
    jobs,
    seconds: options.timeout ?? site.settings.examples?.timeout ?? SECONDS,
    onProgress: (done, total) => onProgress?.({ stage: 'testing', done, total }),
  });
  cache.save();
  for (const run of runs) if (run.outcome.result === 'failed') report(failureOf(run));
  if (options.results) record(ownPath(options.results), all, runs);
  for (const [source, own] of useCache && !options.results ? Map.groupBy(all, ({ page }) => page.source) : []) {
    try {
      record(usualResultsFile(source), own, runs);
    } catch {
      // As with any cache, a read-only home folder is no failure.
    }
  }
  return { ...diagnostics.outcome(), examples, runs };
}
