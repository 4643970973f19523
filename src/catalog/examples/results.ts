/** The outcomes that `test` leaves for `build`. They are found by an example's text, so a stale one is never shown. */

import * as z from 'zod';
import type { Site, Source } from '../../sources/model.ts';
import { cacheRoot } from '../../system/cache.ts';
import { UsageError } from '../../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../../system/disk/boundary.ts';
import { ownPath } from '../../system/disk/boundary.ts';
import { readBytes } from '../../system/disk/read.ts';
import { writeAtomically } from '../../system/disk/write.ts';
import { digest } from '../../system/hash.ts';

const result = z.object({
  result: z.enum(['ran', 'compiled', 'rejected', 'panicked', 'failed']),
  output: z.string(),
  compiler: z.string(),
});
const schema = z.object({ version: z.literal(1), results: z.record(z.string(), result) });

export type ExampleResult = z.infer<typeof result>;
export type Results = Map<string, ExampleResult>;

export const usualResultsFile = ({ folder }: Source): Permitted =>
  ownPath(cacheRoot(), 'results', `${digest(folder, 16)}.json`);

/** Nothing if the file is missing or is not a file of results. */
export function readResults(file: Permitted): Results | undefined {
  try {
    return new Map(Object.entries(schema.parse(JSON.parse(readBytes(file).toString())).results));
  } catch {
    return undefined;
  }
}

export function writeResults(file: Permitted, results: Results): void {
  writeAtomically(file, `${JSON.stringify({ version: 1, results: Object.fromEntries(results) })}\n`, false);
}

/** The results in the named file, else those of each source's last `rulepress test`. */
export function resultsFor({ sources }: Site, named: string | undefined): Results {
  if (named === undefined)
    return new Map(sources.flatMap((source) => [...(readResults(usualResultsFile(source)) ?? [])]));
  const results = readResults(ownPath(named));
  if (!results) throw new UsageError(`\`${named}\` is not a file that \`rulepress test --results\` wrote`);
  return results;
}
