/**
 * Runs Pagefind as a service: each message is JSON in base64, with a comma after it. Its Node library would start it in
 * the working folder and with the whole environment, and it reads settings from both. Its command line would number the
 * records in the order of the file system, and give another index on another machine.
 */

import { createRequire } from 'node:module';
import path from 'node:path';
import { compare } from '../../shared/collections.ts';
import { realPath } from '../../system/disk/paths.ts';
import { dependencyFolder } from '../../system/installation.ts';
import { HUGE_PAGES, type ProcessOptions, runProcess } from '../../system/launch.ts';
import { Answers } from './answers.ts';
import { type PageText, recordsOf } from './records.ts';
import { type IndexFiles, repack } from './repack.ts';

export interface PagefindJob {
  language: string;
  pages: PageText[];
  /** Only a source's first index needs Pagefind's engine beside it. */
  withEngine: boolean;
  /** Many small records share files, since a file costs the build and the host more than a few of them cost a reader. */
  smallRecords: boolean;
}

/** Word positions in each piece that phrases need. With Pagefind's default, a phrase downloads several times as much. */
const CHUNK_SIZE = '5000';
const [MANY_RECORDS, RECORDS_IN_A_FILE] = [500, 6];
const SECONDS = 1800;

function program(): string {
  const own = process.env.PAGEFIND_EXTENDED_BINARY_PATH || process.env.PAGEFIND_BINARY_PATH;
  if (own) return own;
  const [system, extension] = process.platform === 'win32' ? ['windows', '.exe'] : [process.platform, ''];
  const { resolve } = createRequire(path.join(realPath(dependencyFolder('pagefind')), 'package.json'));
  for (const name of ['pagefind_extended', 'pagefind']) {
    try {
      return resolve(`@pagefind/${system}-${process.arch}/bin/${name}${extension}`);
    } catch {
      // A platform's package has one of the two.
    }
  }
  throw new Error(`the package @pagefind/${system}-${process.arch} is not installed`);
}

/** Each becomes bytes at once, so that the collector has no text to move while Pagefind works. */
function requestsFor({ language, pages, smallRecords }: PagefindJob): Buffer[] {
  const encode = (id: number, payload: object): Buffer =>
    Buffer.from(`${Buffer.from(JSON.stringify({ message_id: id, payload })).toString('base64')},`, 'latin1');
  const records = pages
    .values()
    .flatMap(recordsOf)
    .map((record, at) => encode(at + 1, { type: 'AddRecord', index_id: 0, language, ...record }))
    .toArray();
  const config = {
    force_language: language,
    keep_index_url: true,
    max_fragments:
      smallRecords && records.length > MANY_RECORDS ? Math.ceil(records.length / RECORDS_IN_A_FILE) : undefined,
  };
  return [
    encode(0, { type: 'NewIndex', config }),
    ...records,
    encode(records.length + 1, { type: 'GetFiles', index_id: 0 }),
  ];
}

export async function runPagefind(
  job: PagefindJob,
  place: Pick<ProcessOptions, 'cwd' | 'signal'>,
): Promise<IndexFiles> {
  const requests = requestsFor(job);
  const answers = new Answers();
  const finished = await runProcess([program(), '--service'], {
    ...place,
    seconds: SECONDS,
    env: { PAGEFIND_UNSTABLE_INDEX_CHUNK_SIZE: CHUNK_SIZE, ...HUGE_PAGES },
    input: Buffer.concat(requests),
    isAnswered(chunk) {
      answers.add(chunk);
      return answers.count >= requests.length;
    },
  });
  if (answers.count < requests.length)
    throw new Error(finished.output.trim() || (finished.missing ? `\`${program()}\` did not start` : 'it stopped'));
  return repack(answers.files(), job.withEngine).sort((a, b) => compare(a[0], b[0]));
}
