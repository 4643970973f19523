/**
 * Drives Pagefind from a process of its own, since it reads settings from the working folder and the environment. Its
 * command line would number the records in the order of the file system, and give another index on another machine.
 */

import fs from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { close, createIndex } from 'pagefind';
import { compare } from '../../shared/collections.ts';
import { messageOf } from '../../system/diagnostics/diagnostic.ts';
import type { SearchRecord } from './records.ts';

export interface PagefindJob {
  language: string;
  records: SearchRecord[];
  /** Only a source's first index needs Pagefind's script and engine beside it. */
  withEngine: boolean;
}

const [jobFile = '', indexFile = ''] = process.argv.slice(2);
const { language, records, withEngine } = deserialize(fs.readFileSync(jobFile)) as PagefindJob;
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
  fs.writeFileSync(indexFile, serialize(named.sort((a, b) => compare(a[0], b[0]))));
} catch (cause) {
  console.error(messageOf(cause));
  process.exitCode = 1;
} finally {
  await close();
}
