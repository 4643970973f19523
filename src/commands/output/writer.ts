/** Writes a staged site, in a thread of its own: a site is thousands of small files, and the calls add up. */

import fs from 'node:fs';
import path from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import type { Content } from '../../publish/output.ts';
import { codeOf, messageOf } from '../../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../../system/disk/boundary.ts';

export interface WriterSetup {
  folder: string;
  /** The site that is being replaced, if there is one. */
  previous?: string;
}

export type FileJob = { name: string; content: Content } | { name: string; copy: Permitted };
export type WriterJob = { files: FileJob[] } | { remove: string[] };
export type WriterReply = { message: string; code?: string } | null;

const { folder, previous } = workerData as WriterSetup;
const folders = new Set([folder]);
const lowered = new Set<string>();

function makeFolder(wanted: string): void {
  if (folders.has(wanted)) return;
  makeFolder(path.dirname(wanted));
  try {
    fs.mkdirSync(wanted);
  } catch (cause) {
    if (codeOf(cause) !== 'EEXIST') throw cause;
  }
  folders.add(wanted);
}

/** Links an unchanged file from the previous site, which is quicker than to write one copy and delete the other. */
function reuse(name: string, file: string, bytes: Uint8Array): boolean {
  try {
    const stats = previous ? fs.lstatSync(`${previous}/${name}`, { throwIfNoEntry: false }) : undefined;
    if (!stats?.isFile() || stats.size !== bytes.length) return false;
    fs.linkSync(`${previous}/${name}`, file);
  } catch {
    return false;
  }
  // The link is compared, and not its origin, which another build may have replaced by now.
  if (fs.readFileSync(file).equals(bytes)) return true;
  fs.unlinkSync(file);
  return false;
}

function write(job: FileJob): void {
  const file = path.join(folder, job.name);
  makeFolder(path.dirname(file));
  // A file system that ignores case has one file for two names, and the first may be a link into the previous site.
  if (lowered.has(job.name.toLowerCase())) fs.rmSync(file, { force: true });
  lowered.add(job.name.toLowerCase());
  if ('copy' in job) {
    fs.copyFileSync(job.copy, file);
    // A read-only source must not make a read-only site.
    fs.chmodSync(file, 0o644);
    return;
  }
  const bytes = typeof job.content === 'string' ? Buffer.from(job.content) : job.content;
  if (!reuse(job.name, file, bytes)) fs.writeFileSync(file, bytes);
}

parentPort?.on('message', (job: WriterJob) => {
  let reply: WriterReply = null;
  try {
    if ('files' in job) job.files.forEach(write);
    else for (const each of job.remove) fs.rmSync(each, { recursive: true, force: true });
  } catch (cause) {
    reply = { message: messageOf(cause), code: codeOf(cause) };
  }
  parentPort?.postMessage(reply);
});
