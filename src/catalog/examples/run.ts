import os from 'node:os';
import type { Outcome } from '../../languages/language.ts';
import { unique } from '../../shared/collections.ts';
import type { Site } from '../../sources/model.ts';
import type { Cache } from '../../system/cache.ts';
import { type Diagnostic, error } from '../../system/diagnostics/diagnostic.ts';
import { withScratchFolder } from '../../system/disk/scratch.ts';
import { digest } from '../../system/hash.ts';
import { type FoundExample, runnerFor } from './examples.ts';

export interface ExampleRun {
  example: FoundExample;
  outcome: Outcome;
  compiler: string;
  cached: boolean;
}

export interface RunOptions {
  cache: Cache;
  /** Only these run. The cached outcomes of the others are kept. */
  selected: ReadonlySet<FoundExample>;
  jobs?: number;
  seconds: number;
  onProgress?: (done: number, total: number) => void;
}

export async function runExamples(site: Site, examples: FoundExample[], options: RunOptions): Promise<ExampleRun[]> {
  const { cache, selected, seconds, jobs = os.availableParallelism() } = options;
  const wanted = examples.filter((example) => selected.has(example) && !example.ignored);
  const compilers = new Map<string, string>();
  for (const language of unique(wanted.map((example) => example.language))) {
    compilers.set(language, await runnerFor(site, language).version());
  }
  const shelfOf = ({ page }: FoundExample) => cache.shelf('examples', page.source.folder);
  const keyOf = ({ language, key }: FoundExample): string => digest(`${compilers.get(language)} ${key}`);
  for (const example of examples) shelfOf(example).retain(keyOf(example));

  const runs: ExampleRun[] = [];
  const queue = wanted.entries();
  let done = 0;
  const work = async (): Promise<void> => {
    for (const [index, example] of queue) {
      const known = shelfOf(example).get<Outcome>(keyOf(example));
      const outcome =
        known ??
        (await withScratchFolder((scratch) => runnerFor(site, example.language).run(example, { scratch, seconds })));
      if (!known && !outcome.transient) shelfOf(example).set(keyOf(example), outcome);
      runs[index] = { example, outcome, compiler: compilers.get(example.language) ?? '', cached: known !== undefined };
      options.onProgress?.(++done, wanted.length);
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
  return runs;
}

const SHOWN_LINES = 40;

export function failureOf({ example: { page, block }, outcome }: ExampleRun): Diagnostic {
  const { map, text } = page.document;
  const fence = map.place({ offset: block.offset, length: 3 });
  // If the fence only wraps an include, the code to edit is in the included file.
  const firstLine = map.place({ offset: text.indexOf('\n', block.offset) + 1 });
  const lines = outcome.output.split('\n');
  const output =
    lines.length > SHOWN_LINES
      ? [...lines.slice(0, SHOWN_LINES), `... and ${lines.length - SHOWN_LINES} more lines`]
      : lines;
  const subject = block.rule ? `the example of \`${block.rule}\`` : 'this example';
  const included = firstLine.file !== fence.file;
  const notes = [
    included ? `it is included at ${fence.file.split(/[\\/]/).at(-1)}:${fence.line}` : '',
    outcome.output && `its output, with lines counted from the example's first:\n${output.join('\n')}`,
  ];
  return error(
    'example-failed',
    included ? firstLine : fence,
    `${subject} ${outcome.reason}`,
    notes.filter(Boolean).join('; ') || undefined,
  );
}
