/**
 * Drives Pagefind from a thread of its own, so that its pipe keeps moving while the main thread renders. Its command
 * line would number the records in the order of the file system, and give another index on another machine.
 */
import { serialize } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { close, createIndex } from 'pagefind';
import { compare } from '../shared/collections.ts';
import type { SearchRecord } from './records.ts';

export interface PagefindJob {
  language: string;
  records: SearchRecord[];
  /** Only a source's first index needs Pagefind's script and engine beside it. */
  withEngine: boolean;
}

const { language, records, withEngine } = workerData as PagefindJob;
const unused = withEngine ? /^pagefind-(?!entry)/ : /^pagefind-(?!entry)|^pagefind\.js$|^wasm\./;

function check<Answer extends { errors: string[] }>(answer: Answer): Answer {
  if (answer.errors.length > 0) throw new Error(answer.errors.join('; '));
  return answer;
}

try {
  const { index } = check(await createIndex({ forceLanguage: language, keepIndexUrl: true }));
  if (!index) throw new Error('no index was made');
  for (const answer of await Promise.all(records.map((record) => index.addHTMLFile(record)))) check(answer);
  const files = check(await index.getFiles()).files.filter(({ path }) => !unused.test(path));
  const named = files.map(({ path, content }) => [path.replaceAll('\\', '/'), content] as const);
  parentPort?.postMessage(serialize(named.sort((a, b) => compare(a[0], b[0]))));
} finally {
  await close();
}
