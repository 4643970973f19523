/** Writes a staged site, in a thread of its own: a site is thousands of small files, and the calls add up. */

import fs from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { codeOf, messageOf, UsageError } from '../../system/diagnostics/diagnostic.ts';
import { MANIFEST } from '../../system/disk/list.ts';
import { giveWay } from '../../system/process-tuning.ts';
import { Draft, type FileJob, type Receipt } from './draft.ts';
import { formatManifest, type Inspection, inspectOutput } from './guard.ts';
import { keepSpare, takeSpare } from './spare.ts';
import { loadExchange, SET_ASIDE, swapIn } from './swap.ts';
import type { Folder } from './tree.ts';

export interface WriterSetup {
  out: string;
  folder: string;
  /** Nothing without a cache. */
  spare?: string;
  /** What the last build gave from `retire`. */
  handover?: Uint8Array;
}

/** What a build tells the next: about the site that it made, and about the one that it left as a spare. */
interface Handover {
  receipts: Receipt[];
  replaced: Folder[];
}

giveWay();

const { out, folder, spare, handover } = workerData as WriterSetup;
let present: Inspection;
let draft: Draft;
let isCommitted = false;
let replaced: Folder[] = [];

const steps = {
  /** Refuses an output that is not ours. */
  inspect(): void {
    present = inspectOutput(out);
  },

  /** Gives the keys of the files that are in place already. */
  start(): Map<string, string> {
    // A spare would only be emptied for an output that is not there.
    if (!(spare && present.files.size > 0 && takeSpare(spare, folder))) fs.mkdirSync(folder, { recursive: true });
    const last: Handover = handover ? deserialize(handover) : { receipts: [], replaced: [] };
    draft = new Draft(folder, last.replaced);
    draft.mirror(out, present.files, last.receipts);
    // At the end, the build would wait for this.
    if (present.files.size > 0) loadExchange();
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
    if (present.isUnchanged()) replaced = present.folders;
    else inspectOutput(out);
    swapIn(folder, out);
    isCommitted = true;
  },

  /** Puts away the previous site, or else the draft. Gives the `Handover`, if there is a cache. */
  retire(): Uint8Array | undefined {
    const left = [folder, folder + SET_ASIDE].find((each) => fs.existsSync(each));
    if (left && spare) keepSpare(left, spare);
    const mustDelete = left !== undefined && fs.existsSync(left);
    if (mustDelete) fs.rmSync(left, { recursive: true, force: true });
    if (!spare) return undefined;
    const isSpare = isCommitted && !mustDelete;
    return serialize({
      receipts: draft.receipts(isSpare ? undefined : out),
      replaced: isSpare ? replaced : [],
    } satisfies Handover);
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
