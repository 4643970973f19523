/** Writes a staged site, in a thread of its own: a site is thousands of small files, and the calls add up. */

import fs from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { codeOf, messageOf, UsageError } from '../../system/diagnostics/diagnostic.ts';
import { MANIFEST } from '../../system/disk/list.ts';
import { giveWay } from '../../system/process-tuning.ts';
import { Draft, type FileJob } from './draft.ts';
import { formatManifest, type Inspection, inspectOutput } from './guard.ts';
import { keepSpare, takeSpare } from './spare.ts';
import { SET_ASIDE, swapIn } from './swap.ts';

export interface WriterSetup {
  out: string;
  folder: string;
  /** Nothing without a cache. */
  spare?: string;
  /** What the last build gave from `retire`. */
  receipts?: string;
}

giveWay();

const { out, folder, spare, receipts = '[]' } = workerData as WriterSetup;
let present: Inspection;
let draft: Draft;
let isCommitted = false;

const steps = {
  /** Refuses an output that is not ours. */
  inspect(): void {
    present = inspectOutput(out);
  },

  /** Gives the keys of the files that are in place already. */
  start(): Map<string, string> {
    // A spare would only be emptied for an output that is not there.
    if (!(spare && present.files.size > 0 && takeSpare(spare, folder))) fs.mkdirSync(folder, { recursive: true });
    draft = new Draft(folder);
    draft.mirror(out, present.files, JSON.parse(receipts));
    return draft.keys();
  },

  keepOnly(names: string[]): void {
    draft.keepOnly(new Set(names));
  },

  write(files: FileJob[]): void {
    for (const file of files) draft.write(file);
  },

  commit(names: string[]): void {
    draft.keepOnly(new Set([...names, MANIFEST]));
    draft.write({ name: MANIFEST, content: formatManifest(new Set(names.map((name) => name.normalize()))) });
    if (!present.isUnchanged()) inspectOutput(out);
    swapIn(folder, out);
    isCommitted = true;
  },

  /** Puts away the previous site, or else the draft. Gives the receipts for the next build. */
  retire(): string {
    const left = [folder, folder + SET_ASIDE].find((each) => fs.existsSync(each));
    if (left && spare) keepSpare(left, spare);
    const mustDelete = left !== undefined && fs.existsSync(left);
    if (mustDelete) fs.rmSync(left, { recursive: true, force: true });
    return spare ? JSON.stringify(draft.receipts(mustDelete || !isCommitted ? out : undefined)) : '';
  },
};

export type Steps = typeof steps;
export type WriterReply = { value: unknown } | { fault: { message: string; code?: string; isRefusal: boolean } };

let failed: WriterReply | undefined;

parentPort?.on('message', ([step, input]: [keyof Steps, never]) => {
  try {
    // Steps are sent ahead of their replies, and none may follow one that failed.
    parentPort?.postMessage(failed ?? { value: steps[step](input) });
  } catch (cause) {
    failed = { fault: { message: messageOf(cause), code: codeOf(cause), isRefusal: cause instanceof UsageError } };
    parentPort?.postMessage(failed);
  }
});
