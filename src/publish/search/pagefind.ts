/**
 * Runs Pagefind as a service. Its Node library would start it in the working folder and with the whole environment, and
 * it reads settings from both. Its command line would number the records in the order of the file system, and give
 * another index on another machine.
 */

import { createRequire } from 'node:module';
import path from 'node:path';
import { compare } from '../../shared/collections.ts';
import { realPath } from '../../system/disk/paths.ts';
import { dependencyFolder } from '../../system/installation.ts';
import { HUGE_PAGES, type ProcessOptions, runProcess } from '../../system/launch.ts';
import { Answers } from './answers.ts';
import { countMessages, message } from './messages.ts';
import { type IndexFiles, repack } from './repack.ts';

export interface PagefindJob {
  language: string;
  /** The messages of each. */
  pages: Uint8Array[];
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

export async function runPagefind(
  { language, pages, withEngine, smallRecords }: PagefindJob,
  place: Pick<ProcessOptions, 'cwd' | 'signal'>,
): Promise<IndexFiles> {
  const records = pages.reduce((sum, page) => sum + countMessages(page), 0);
  const config = {
    force_language: language,
    keep_index_url: true,
    max_fragments: smallRecords && records > MANY_RECORDS ? Math.ceil(records / RECORDS_IN_A_FILE) : undefined,
  };
  const [first, last] = [message({ type: 'NewIndex', config }), message({ type: 'GetFiles', index_id: 0 })];
  const answers = new Answers();
  const isComplete = (): boolean => answers.count >= records + 2;
  const finished = await runProcess([program(), '--service'], {
    ...place,
    seconds: SECONDS,
    isAlone: true,
    env: { PAGEFIND_UNSTABLE_INDEX_CHUNK_SIZE: CHUNK_SIZE, ...HUGE_PAGES },
    input: [first, ...pages, last],
    isAnswered(chunk) {
      answers.add(chunk);
      return isComplete();
    },
  });
  if (!isComplete())
    throw new Error(finished.output.trim() || (finished.missing ? `\`${program()}\` did not start` : 'it stopped'));
  return repack(answers.files(), withEngine).sort((a, b) => compare(a[0], b[0]));
}
