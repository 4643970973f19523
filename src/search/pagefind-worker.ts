/** Drives Pagefind from a thread of its own, so that its pipe keeps moving while the main thread renders. */
import { serialize } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { close, createIndex } from 'pagefind';
import type { SearchRecord } from './records.ts';

export interface PagefindJob {
  language: string;
  records: SearchRecord[];
}

/** Pagefind's own interfaces, its worker and its fallback engine are not used. */
const UNUSED = /^pagefind-(?!entry)/;

const { language, records } = workerData as PagefindJob;
const check = <Answer extends { errors: string[] }>(answer: Answer): Answer => {
  if (answer.errors.length > 0) throw new Error(answer.errors.join('; '));
  return answer;
};

try {
  const { index } = check(await createIndex({ forceLanguage: language, keepIndexUrl: true }));
  if (!index) throw new Error('no index was made');
  for (const answer of await Promise.all(records.map((record) => index.addHTMLFile(record)))) check(answer);
  const files = check(await index.getFiles()).files.filter(({ path }) => !UNUSED.test(path));
  const sorted = files
    .map(({ path, content }) => [path.replaceAll('\\', '/'), content] as const)
    .sort((a, b) => (a[0] < b[0] ? -1 : 1));
  parentPort?.postMessage(serialize(sorted));
} finally {
  await close();
}
